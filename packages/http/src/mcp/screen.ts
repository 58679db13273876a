// The rules about which MCP messages a token may send and see. They know nothing of the SDK.
import { BOOLEAN, checkOptions, type Rule } from '@hwt/core/internal/options'
import { isList, isRecord, isString, reason } from '@hwt/core/internal/values'
import type { Claims } from '@hwt/hwtr'
import { isKnown, screenFromHost, type Rules } from './from-host.js'
import { screenFromServer } from './from-server.js'
import { FORBIDDEN, METHOD_NOT_FOUND, refusalOf, type McpMessage } from './messages.js'
import { rightsOf, type McpRole, type McpRoles } from './rights.js'

export interface McpScreenOptions {
  /** What each role reaches. Without it, only a token's constraints are applied. */
  roles?: McpRoles
  /** Lets a host tell the server its roots, which some servers take for their allowed folders. */
  allowRoots?: boolean
}

export type McpVerdict =
  /** Pass on this `message`, and not the one that was given. */
  | { readonly ok: true; readonly message: McpMessage }
  /** Pass on nothing. A request has an `answer`, for its sender. */
  | { readonly ok: false; readonly error: string; readonly answer?: McpMessage }

export interface McpScreen {
  fromHost(claims: Claims, message: McpMessage): McpVerdict
  fromServer(claims: Claims, message: McpMessage): McpVerdict
}

const ROLE: Record<keyof McpRole, Rule> = {
  tools: {
    expected: 'a list of names, or "*"',
    test: (tools) => tools === '*' || (isList(tools) && tools.every(isString)),
  },
  resources: BOOLEAN,
  prompts: BOOLEAN,
}
const OPTIONS: Record<keyof McpScreenOptions, Rule> = {
  roles: {
    expected: 'an object of roles',
    test: (roles) => isRecord(roles) && Object.values(roles).every(isRecord),
  },
  allowRoots: BOOLEAN,
}

/**
 * Judges parsed JSON-RPC messages by verified claims, for a relay in front of an MCP server. Give
 * its guard the option `screened`, so that tokens with constraints reach it.
 *
 * @example
 * const screen = mcpScreen({ roles: { reader: { tools: ['read_file'] } } })
 * const verdict = screen.fromHost(claims, message)
 * if (verdict.ok) toServer(verdict.message)
 * else if (verdict.answer) toHost(verdict.answer)
 */
export function mcpScreen(options: McpScreenOptions = {}): McpScreen {
  checkOptions('mcpScreen', options, OPTIONS)
  for (const role of Object.values(options.roles ?? {})) checkOptions('mcpScreen', role, ROLE)
  const { roles, allowRoots = false } = options
  const fixed = { allowRoots, allowOtherNotifications: !roles }

  const judging =
    (screen: (message: McpMessage, rules: Rules) => McpMessage) =>
    (claims: Claims, message: McpMessage): McpVerdict => {
      try {
        return { ok: true, message: screen(message, { ...fixed, rights: rightsOf(claims, roles) }) }
      } catch (thrown) {
        const error = reason(thrown, 'the message could not be judged')
        if (message.id === undefined || message.method === undefined) return { ok: false, error }
        const code = isKnown(message) ? FORBIDDEN : METHOD_NOT_FOUND
        return { ok: false, error, answer: refusalOf(message, error, code) }
      }
    }
  return { fromHost: judging(screenFromHost), fromServer: judging(screenFromServer) }
}
