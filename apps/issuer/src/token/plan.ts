import type { DelegateOptions } from '@hwt/delegation'
import { chainOf, type Claims, type Constraints } from '@hwt/hwtr'
import type { Resource } from '../settings/settings.js'
import type { Grant } from '../store/grants.js'
import type { Party } from '../store/premises.js'
import type { Facts } from '../store/record.js'
import type { Change } from '../store/writer.js'
import type { TokenRequest } from './request.js'

/** All that one token needs. Making a plan changes nothing. */
export interface Plan {
  /** The new token's `sub`. */
  agent: string
  resource: Resource
  roles: string[]
  constraints?: Constraints
  /** The DPoP key that the agent has proved. */
  jkt?: string
  notAfter: number
  /** Whose rights it carries, unless they are the agent's own. */
  subject?: DelegateOptions['subject']
  /** Those who came with a JWT. The rest of the chain is checked for blocks too. */
  vouched?: Party[]
  /** The partner through which the chain came to us, whether or not a link is named for it. */
  partner?: Party
  /** Where a token that continues a partner's may be passed on to. */
  onward?: string[]
  /** Whose rate it counts against, if not the agent's for this subject. */
  rate?: string
  /** Stored in the same commit as the token's record, or not at all. */
  change?: Change
  /** The grant is opened by `change`, and so cannot be looked up yet. */
  isNewGrant?: boolean
  facts?: Pick<Facts, 'provider' | 'workload'>
  /** More members for the answer. */
  answer?: Record<string, string | undefined>
}

/**
 * Checks who is asking, once, and gives the function that makes the plan. That is called again if
 * another replica has changed what it read.
 */
export type GrantType = (request: TokenRequest) => Promise<() => Plan | Promise<Plan>>

export const rbac = (roles: string[]) => ({ scheme: 'RBAC/1.0.2', roles })
export const scopeOf = (roles: string[]): string => roles.map((role) => `roles:${role}`).join(' ')

/** The roles that a scope names, if it names any. `openid` and the like mean nothing here. */
export function rolesIn(scope: string | null | undefined): string[] | undefined {
  const roles = Array.from((scope ?? '').matchAll(/(?:^| )roles:([^ ]*)/g), ([, role = '']) => role)
  return roles.length ? roles : undefined
}

/** The first link of a grant's tokens. No token of the user alone is ever signed, so none can leak. */
export const userLink = (iss: string, grant: Grant, roles: string[]): Claims => ({
  iss,
  sub: grant.user,
  tid: grant.id,
  authz: rbac(roles),
})

/**
 * A user's link comes first, and its `tid` is the grant's id. Another issuer chooses its own `sub`s and
 * `tid`s, so its link is never one of our users or grants.
 */
export function rootOf(origin: string, claims: Claims): { user?: string; grant?: string } {
  const [{ iss, sub, tid }] = chainOf(claims)
  return iss === origin && sub.startsWith('user:') ? { user: sub, grant: tid } : {}
}
