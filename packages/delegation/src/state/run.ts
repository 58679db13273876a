import type { Claims, Link } from '@hwt/core'
import { fail, HwtError, quote, reason, withDeadline } from '@hwt/core/internal'
import { toLink } from '../chain.js'

export type State = 'active' | 'revoked' | 'replayed'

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
  readonly revocationList: (iss: string) => Promise<ReadonlySet<string> | undefined>
}

/** Asked about each link of a verified token. Anything but a `State` refuses the token. */
export type StateCheck = (link: Link, context: StateContext) => State | Promise<State>

export const DEFAULT_STATE_TIMEOUT_MS = 2000

/** Runs the checks in order, each over all links at once, within one time limit. */
export function runStateChecks(
  checks: readonly StateCheck[],
  token: Omit<StateContext, 'presented' | 'signal'>,
  timeoutMs: number,
): Promise<void> {
  const links = [...(token.data.del ?? []), token.data].map((link) => Object.freeze(toLink(link)))
  const last = links.length - 1
  const name = (link: Link) => {
    const place = link === links[last] ? 'the token' : `del[${links.indexOf(link)}]`
    const tid = link.tid === undefined ? 'no tid' : `tid ${quote(link.tid)}`
    return `${place} (${quote(link.sub)} at ${quote(link.iss)}, ${tid})`
  }
  const late = () => new HwtError('state_unavailable', `state checks took over ${timeoutMs} ms`)

  return withDeadline(timeoutMs, late, async (signal) => {
    for (const check of checks) {
      // After a time-out, a later check must not use up a token that was refused.
      signal.throwIfAborted()
      const answers = await Promise.all(
        links.map(async (link, i) => {
          try {
            const state: unknown = await check(link, { ...token, signal, presented: i === last })
            return { link, state, why: 'a check gave an answer that is no State' }
          } catch (error) {
            return { link, state: undefined, why: reason(error, 'a check threw an exception') }
          }
        }),
      )
      for (const { link, state } of answers) {
        if (state === 'revoked' || state === 'replayed')
          fail(state, `${name(link)} counts as ${state}`)
      }
      for (const { link, state, why } of answers) {
        if (state !== 'active')
          fail('state_unavailable', `the state of ${name(link)} is unknown: ${why}`)
      }
    }
  })
}
