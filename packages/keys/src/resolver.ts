import type { CryptoBackend, Key } from '@hwt/core'
import { configuredOrigin, isOrigin } from '@hwt/core/internal/network'
import {
  ANY,
  BACKEND,
  BOOLEAN,
  checkOptions,
  CLOCK,
  FUNCTION,
  integer,
  listOf,
  shielded,
  STALE_SECONDS,
  systemClock,
  withMethods,
} from '@hwt/core/internal/options'
import { fail, quote } from '@hwt/core/internal/values'
import type { DocumentStore } from './cache/store.js'
import type { IssuerPolicy } from './documents/metadata.js'
import type { DiscoveryEvent } from './events.js'
import type { TrustedIssuer } from './issuers/entry.js'
import type { Environment } from './issuers/environment.js'
import { listedIssuers } from './issuers/listed.js'
import { strangers } from './issuers/strangers.js'
import { createNetwork } from './network/network.js'

export interface DiscoveryOptions {
  issuers?: readonly TrustedIssuer[]
  /** Accepts tokens from origins that are not listed: all, or those that get `true`. */
  allowUnknownIssuers?: boolean | ((origin: string) => boolean | Promise<boolean>)
  /** For development: admits `http://localhost` and loopback addresses. */
  allowHttpLoopback?: boolean
  /** How long expired keys may serve while their issuer is down, whatever it says. Default: 0. */
  staleIfErrorSeconds?: number
  /**
   * Loads listed issuers' revocation lists with their keys. `createVerifier` sets it when it is given
   * `revocationListCheck()`.
   */
  revocationLists?: boolean
  /** The size of a listed issuer's revocation list, after decompression. Default: 32 MiB. */
  maxRevocationListBytes?: number
  /** Shares listed issuers' documents between processes. Whoever can write to it can publish keys. */
  documentStore?: DocumentStore
  fetch?: (url: string, init: RequestInit) => Promise<Response>
  /** Told of fetches, failures, skipped keys and stale use. What it throws is ignored. */
  onEvent?: (event: DiscoveryEvent) => unknown
  crypto?: CryptoBackend
  /** The time in milliseconds. */
  now?: () => number
}

/** One trusted issuer. What is in the cache is given without a promise. */
export interface ResolvedIssuer {
  key(kid: string): Key | Promise<Key>
  metadata(): IssuerPolicy | Promise<IssuerPolicy>
  /** From its entry in `issuers`, for `validateChain` of `@hwt/delegation`. */
  readonly delegatesFor?: readonly string[]
}

/** Each method that finds something rejects with an `HwtError` if it cannot. */
export interface KeyResolver {
  /** §12 steps 5 and 6: the key with this id, from this issuer's own key set. */
  key: (iss: string, kid: string) => Promise<Key>
  /** §12 step 8: the issuer's policy, with the defaults applied. */
  metadata: (iss: string) => Promise<IssuerPolicy>
  /** Both of the above, for one decision on whether `iss` is trusted. */
  issuer: (iss: string) => Promise<ResolvedIssuer>
  /**
   * The ids on an origin's revocation list, or `undefined` if it declares none. The origin need not
   * be trusted: it may be a link in the chain of a verified token, whose issuer is `namedBy`. With
   * `staleIfErrorSeconds`, an expired list serves for that long while its issuer cannot answer.
   */
  revoked: (
    iss: string,
    namedBy?: string,
    options?: { staleIfErrorSeconds?: number },
  ) => Promise<ReadonlySet<string> | undefined>
  /** Trusts an issuer from now on, or replaces its settings, and loads its keys. */
  addIssuer: (issuer: TrustedIssuer) => Promise<void>
  /** Whether it was listed. */
  removeIssuer: (origin: string) => boolean
}

/**
 * Finds and caches issuers' keys and metadata. It resolves once the listed issuers have been asked
 * for theirs, or after five seconds and five more for revocation lists. An issuer that is down does
 * not stop it.
 *
 * @example
 * const resolver = await createKeyResolver({ issuers: ['https://auth.example.com'] })
 * await checkSignature(token, await resolver.key(iss, token.kid))
 */
export async function createKeyResolver(options: DiscoveryOptions): Promise<KeyResolver> {
  checkOptions('key discovery', options, {
    issuers: listOf('issuers', ANY),
    allowUnknownIssuers: {
      expected: 'true, false or a function',
      test: (value) => typeof value === 'boolean' || typeof value === 'function',
    },
    allowHttpLoopback: BOOLEAN,
    staleIfErrorSeconds: STALE_SECONDS,
    revocationLists: BOOLEAN,
    maxRevocationListBytes: integer(1),
    documentStore: withMethods('an object with get and set', 'get', 'set'),
    fetch: FUNCTION,
    onEvent: FUNCTION,
    crypto: BACKEND,
    now: CLOCK,
  })
  const { issuers, allowUnknownIssuers = false, allowHttpLoopback = false } = options
  const environment: Environment = {
    network: createNetwork(options.fetch, allowHttpLoopback),
    isListed: (origin) => listed.get(origin) !== undefined,
    allowHttpLoopback,
    staleIfErrorSeconds: options.staleIfErrorSeconds,
    revocationLists: options.revocationLists,
    maxRevocationListBytes: options.maxRevocationListBytes,
    crypto: options.crypto,
    documentStore: options.documentStore,
    now: options.now ?? systemClock,
    emit: shielded(options.onEvent),
  }
  if (!issuers && !allowUnknownIssuers) {
    fail('invalid_config', 'issuers must list the origins whose tokens are accepted')
  }
  if (allowUnknownIssuers && !environment.network.canGuard) {
    fail(
      'invalid_config',
      'this runtime cannot check addresses, so allowUnknownIssuers needs a fetch option that does',
    )
  }
  const listed = listedIssuers(environment)
  // Two pools, so that strangers cannot crowd out the origins in a listed issuer's chains.
  const [unknown, named] = [strangers(environment), strangers(environment)]

  const checkedOrigin = (iss: string) =>
    isOrigin(iss, allowHttpLoopback)
      ? iss
      : fail('invalid_issuer', 'an issuer must be an HTTPS origin in canonical form')

  async function admitUnknown(origin: string): Promise<ResolvedIssuer> {
    let allowed: unknown = allowUnknownIssuers
    if (typeof allowUnknownIssuers === 'function') {
      allowed = await (async () => allowUnknownIssuers(origin))().catch(() => false)
    }
    if (allowed !== true) fail('untrusted_issuer', `the issuer ${quote(origin)} is not trusted`)
    return unknown(origin)
  }

  const issuer = async (iss: string) => listed.get(iss) ?? admitUnknown(checkedOrigin(iss))

  await listed.addAll(issuers ?? [])
  return {
    key: async (iss, kid) => (await issuer(iss)).key(kid),
    metadata: async (iss) => (await issuer(iss)).metadata(),
    issuer,
    async revoked(iss, namedBy = iss, given) {
      if (given) checkOptions('revoked', given, { staleIfErrorSeconds: STALE_SECONDS })
      const pool = listed.get(namedBy) ? named : unknown
      return (listed.get(iss) ?? pool(checkedOrigin(iss))).revoked(given?.staleIfErrorSeconds)
    },
    addIssuer: (entry) => listed.add(entry),
    removeIssuer: (origin) => listed.remove(configuredOrigin('issuer', origin, allowHttpLoopback)),
  }
}
