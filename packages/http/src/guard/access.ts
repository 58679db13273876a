// What a guard asks of a token that the verifier has accepted.
import { HwtError } from '@hwt/core'
import { fail, isRecord, quote } from '@hwt/core/internal/values'
import { checkAction, hasConstraints, hasRole, withoutConstraints } from '@hwt/delegation'
import type { Claims } from '@hwt/hwtr'
import type { Incoming } from '../transport/incoming.js'
import type { Call, GuardOptions } from './options.js'
import { addresseeChecker, ROLE_PREFIX } from './resource.js'

/** The one refusal that a token with a wider scope would cure. */
export class MissingScope extends HwtError {
  /** All that the request needs. */
  readonly scopes: readonly string[]

  constructor(scope: string, scopes: readonly string[]) {
    super('access_denied', `the token is good, but it lacks the scope ${quote(scope)}`)
    this.scopes = scopes
  }
}

/** For a guard that sees no calls. It throws unless something behind the guard will judge them. */
export type DeferConstraints = (incoming: Incoming) => void

function readCall(given: unknown): Call {
  if (given === undefined || given === null) {
    fail('access_denied', 'the token has constraints, and this request is no action')
  }
  if (!isRecord(given) || typeof given.action !== 'string') {
    fail(
      'invalid_config',
      'action must give { action, args } with a string as action, or undefined',
    )
  }
  // `args: request.body` is undefined until a parser has run, and must not count as no arguments.
  return { action: given.action, args: 'args' in given ? (given.args ?? null) : {} }
}

/** Gives a function that throws unless verified claims may make a request. */
export function accessChecker<Custom, Native>(
  { action, roles, authorize, protectedResource }: GuardOptions<Custom, Native>,
  defer?: DeferConstraints,
) {
  const checkAddressee = protectedResource && addresseeChecker(protectedResource.resource)
  const required = protectedResource?.requiredScopes ?? []

  /** Gives what the roles of a constrained token are read from. */
  async function applyConstraints(claims: Claims & Custom, incoming: Incoming, native: Native) {
    if (defer) {
      defer(incoming)
      return { claims: withoutConstraints(claims) }
    }
    if (!action) {
      fail('access_denied', 'the token has constraints, and this guard has no action option')
    }
    const call = readCall(await action(native))
    checkAction(claims, call.action, call.args)
    return { claims, call }
  }

  return async (verified: Claims & Custom, incoming: Incoming, native: Native): Promise<void> => {
    checkAddressee?.(verified)
    const { claims, call } = hasConstraints(verified)
      ? await applyConstraints(verified, incoming, native)
      : { claims: verified }
    const scopes = roles
      ? [...required, ...roles(native).map((role) => ROLE_PREFIX + role)]
      : required
    const lacking = scopes.find((scope) => !hasRole(claims, scope.slice(ROLE_PREFIX.length), call))
    if (lacking) throw new MissingScope(lacking, scopes)
    if (!authorize) return
    const allowed: unknown = await (call
      ? authorize(claims, native, call)
      : authorize(claims, native))
    if (allowed !== true) {
      fail('access_denied', 'the token is good, but it does not allow this request')
    }
  }
}
