// Who is calling, as either line of the MCP SDK tells it.
import { hasConstraints } from '@hwt/delegation'
import type { Claims } from '@hwt/hwtr'

export type Extra = { claims: Claims }
export type Report = (error: unknown, extra: Extra) => void

/** Where version 1 and version 2 put the `AuthInfo`. */
export interface Context {
  authInfo?: { extra?: Partial<Extra> }
  http?: Context
}

export const NO_CALLER = "the MCP server was not given the guard's authInfo for this request"

/** The caller, or `'free'` if its token has no constraints. An unknown caller's might have. */
export function constrainedCaller(context?: Context): Extra | 'free' | undefined {
  const extra = (context?.authInfo ?? context?.http?.authInfo)?.extra
  if (!extra?.claims) return undefined
  return hasConstraints(extra.claims) ? (extra as Extra) : 'free'
}
