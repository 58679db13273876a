import {
  BOOLEAN,
  checkOptions,
  MILLISECONDS,
  required,
  STALE_SECONDS,
  systemClock,
  withMethods,
} from '@hwt/core/internal/options'
import { fail, isList, isString } from '@hwt/core/internal/values'
import { memoryStore } from './memory.js'
import { useOnce } from './once.js'
import type { StaleOptions, State, StateCheck } from './run.js'
import { STORE, storedOrigin, strictly, type StateStore } from './store.js'

export interface RevocationOptions {
  /** Refuses a link without a `tid`, which nobody could ever revoke. Default: false. */
  requireTid?: boolean
}

/** An issuer's public list. Times are UNIX seconds. */
export interface RevocationList {
  issuer: string
  updated: number
  revoked: { tid: string; at: number }[]
}

function stateWithoutTid(name: string, options: RevocationOptions, moreRules = {}): State {
  checkOptions(name, options, { requireTid: BOOLEAN, ...moreRules })
  return options.requireTid ? 'revoked' : 'active'
}

/**
 * Refuses a token if it, or any link that it derives from, is revoked in `store`.
 *
 * @example
 * const store = memoryStore()
 * const verifier = await createVerifier({ audience, issuers, stateChecks: [revocationCheck(store)] })
 * await store.revoke({ iss, tid, expires })
 */
export function revocationCheck(store: StateStore, options: RevocationOptions = {}): StateCheck {
  checkOptions('revocationCheck', { store }, { store: required(STORE) })
  const withoutTid = stateWithoutTid('revocationCheck', options)
  return async ({ iss, tid }, { now }) => {
    if (!tid) return withoutTid
    return strictly(await store.isRevoked({ iss, tid }, now)) ? 'revoked' : 'active'
  }
}

/** Accepts the presented token once, and refuses one without a `tid`. List it last. */
export function singleUseCheck(store: StateStore = memoryStore()): StateCheck {
  checkOptions('singleUseCheck', { store }, { store: STORE })
  return async ({ iss, tid }, { presented, expires, now, request }) => {
    if (!presented) return 'active'
    const first = tid && (await useOnce(store, { iss, tid, expires }, { now, request }))
    return first ? 'active' : 'replayed'
  }
}

/** Asks each link's own issuer, through the list that it declares as `endpoints.revocation`. */
export function revocationListCheck(options: RevocationOptions & StaleOptions = {}): StateCheck {
  const withoutTid = stateWithoutTid('revocationListCheck', options, {
    staleIfErrorSeconds: STALE_SECONDS,
  })
  const { staleIfErrorSeconds } = options
  const stale = staleIfErrorSeconds ? { staleIfErrorSeconds } : undefined
  const check: StateCheck = async ({ iss, tid }, context) => {
    if (!tid) return withoutTid
    const list = await context.revocationList(iss, stale)
    // Only `undefined` means that there is no list. Anything else that is no set throws.
    return list !== undefined && strictly(list.has(tid)) ? 'revoked' : 'active'
  }
  return Object.assign(check, { readsRevocationLists: true })
}

const LISTING = /* @__PURE__ */ withMethods('a state store, such as memoryStore()', 'listRevoked')

const hasId = (entry: { tid?: unknown } | null) => isString(entry?.tid)

/** The document that `revocationListCheck` reads. `wellKnown` of `@hwt/http` serves it for you. */
export async function revocationList(
  store: StateStore,
  issuer: string,
  now: number = systemClock(),
): Promise<RevocationList> {
  // Only this method is called, so a store that does nothing but list will do.
  checkOptions('revocationList', { store, now }, { store: required(LISTING), now: MILLISECONDS })
  const revoked = await store.listRevoked(issuer, now)
  // A verifier would skip an entry without its id, and accept the token.
  if (!isList(revoked) || !revoked.every(hasId)) {
    fail('state_unavailable', 'listRevoked must give a list of { tid, at }, each tid a string')
  }
  return { issuer: storedOrigin(issuer), updated: Math.floor(now / 1000), revoked }
}
