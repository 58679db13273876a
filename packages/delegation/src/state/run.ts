import { checkExpiry, HwtError, type Claims, type ExpiryOptions, type Link } from '@hwt/core'
import { withDeadline } from '@hwt/core/internal/network'
import {
  checkOption,
  EXPIRES,
  FUNCTION,
  LEEWAY,
  listOf,
  MILLISECONDS,
  required,
  systemClock,
  type Rule,
} from '@hwt/core/internal/options'
import { fail, isList, isName, isString, quote, reason } from '@hwt/core/internal/values'
import { chainOf } from '../chain.js'

export type State = 'active' | 'revoked' | 'replayed'

export interface StaleOptions {
  /**
   * How long an expired list goes on serving while its issuer cannot answer. A token that is revoked
   * meanwhile works for that much longer. Default: 0. At most 86,400.
   */
  staleIfErrorSeconds?: number
}

export interface StateContext {
  /** The verified claims of the presented token. */
  readonly data: Claims
  /** Its expiry, in UNIX seconds. */
  readonly expires: number
  /** Whether the link is the presented token, and not a record of its `del`. */
  readonly presented: boolean
  /** The verifier's time, in milliseconds. */
  readonly now: number
  /** Aborts at `stateTimeoutMs`. */
  readonly signal: AbortSignal
  /** The ids on an origin's revocation list, or `undefined` if it declares none. */
  readonly revocationList: (
    iss: string,
    options?: StaleOptions,
  ) => Promise<ReadonlySet<string> | undefined>
  /** The `request` option of `verify`: the same object for each verification within one request. */
  readonly request?: object
}

/** Asked about each link of a verified token. Anything but a `State` refuses the token. */
export type StateCheck = ((link: Link, context: StateContext) => State | Promise<State>) & {
  /** Tells a verifier to load its listed issuers' revocation lists with their keys. */
  readonly readsRevocationLists?: boolean
}

export const DEFAULT_STATE_TIMEOUT_MS = 2000

export interface StateOptions extends ExpiryOptions {
  /** For all checks together. Default: 2000. */
  timeoutMs?: number
  /** Needed by `revocationListCheck`. `resolver.revoked` of `@hwt/keys` is one. */
  revocationList?: (
    iss: string,
    namedBy: string,
    options?: StaleOptions,
  ) => Promise<ReadonlySet<string> | undefined>
  request?: object
}

const CHECKS = /* @__PURE__ */ required(/* @__PURE__ */ listOf('functions', FUNCTION))
const NOW = /* @__PURE__ */ required(MILLISECONDS)

const isLink = (link: unknown) => {
  const { iss, tid } = (link ?? {}) as Partial<Link>
  return isName(iss) && isString(tid ?? '')
}

// Anything else would have no `tid` that could match, and so count as never revoked.
const CLAIMS: Rule = {
  expected: "the token's claims",
  test(data) {
    const del = (data as Partial<Claims> | null)?.del ?? []
    return isLink(data) && isList(del) && del.every(isLink)
  },
  required: true,
}

const noLists = () => fail('invalid_config', 'revocationListCheck needs the revocationList option')

/**
 * Asks each check in turn about every link of a verified token's chain. It throws `revoked` or
 * `replayed`, or `state_unavailable` if a check fails or is too slow.
 *
 * @example
 * await runStateChecks([revocationCheck(store)], { data: claims, expires: token.expires })
 */
export async function runStateChecks(
  checks: readonly StateCheck[],
  { data, expires }: Pick<StateContext, 'data' | 'expires'>,
  options: StateOptions = {},
): Promise<void> {
  const { timeoutMs = DEFAULT_STATE_TIMEOUT_MS, now = systemClock, request } = options
  checkOption('runStateChecks', 'checks', checks, CHECKS)
  checkOption('runStateChecks', 'data', data, CLAIMS)
  checkOption('runStateChecks', 'timeoutMs', timeoutMs, MILLISECONDS)
  // Before a check can use the token up, or file it under an expiry that is none.
  checkOption('runStateChecks', 'expires', expires, EXPIRES)
  checkOption('runStateChecks', 'leewaySeconds', options.leewaySeconds, LEEWAY)
  const revocationList: StateContext['revocationList'] = (iss, ...stale) =>
    (options.revocationList ?? noLists)(iss, data.iss, ...stale)
  const token = { data, expires, now: now(), revocationList, ...(request && { request }) }
  checkOption('runStateChecks', 'what now gives', token.now, NOW)
  const links = chainOf(data).map((link) => Object.freeze(link))
  const last = links.length - 1
  const name = (link: Link) => {
    const place = link === links[last] ? 'the token' : `del[${links.indexOf(link)}]`
    const tid = link.tid === undefined ? 'no tid' : `tid ${quote(link.tid)}`
    return `${place} (${quote(link.sub)} at ${quote(link.iss)}, ${tid})`
  }
  const late = () => new HwtError('state_unavailable', `state checks took over ${timeoutMs} ms`)

  await withDeadline(timeoutMs, late, async (signal) => {
    for (const check of checks) {
      // After a time-out, a later check must not use up a token that was refused.
      signal.throwIfAborted()
      const answers = await Promise.all(
        links.map(async (link, i) => {
          try {
            const state: unknown = await check(link, { ...token, signal, presented: i === last })
            return { link, state, why: 'a check gave an answer that is no State' }
          } catch (cause) {
            return { link, why: reason(cause, 'a check threw an exception'), cause }
          }
        }),
      )
      for (const { link, state } of answers) {
        if (state === 'revoked' || state === 'replayed') {
          fail(state, `${name(link)} counts as ${state}`)
        }
      }
      for (const { link, state, why, cause } of answers) {
        if (state !== 'active') {
          fail('state_unavailable', `the state of ${name(link)} is unknown: ${why}`, cause)
        }
      }
    }
  })
  // A store forgets a token once it has expired, which it may have done while we waited.
  checkExpiry({ expires }, options)
}
