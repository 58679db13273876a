import {
  ANY,
  BACKEND,
  BOOLEAN,
  checkOptions,
  CLOCK,
  configuredOrigin,
  DEFAULT_POLICY,
  fail,
  FUNCTION,
  integer,
  isFunction,
  isString,
  listOf,
  OBJECT,
  quote,
  reason,
  required,
  shielded,
  systemClock,
  type CryptoBackend,
  type Rule,
} from '@hwt/core/internal'
import { MAX_SECONDS } from '../cache/freshness.js'
import { readKeySet } from '../documents/key-set.js'
import { configuredPolicy, type Metadata } from '../documents/metadata.js'
import type { DiscoveryEvent } from '../events.js'
import { createNetwork } from '../network/network.js'
import { knownIssuer, skipReporter, type Environment, type KnownIssuer } from './issuer.js'
import { strangers } from './strangers.js'

/** An origin whose keys are discovered, or one with settings. */
export type TrustedIssuer =
  | string
  | {
      issuer: string
      /** Pins the keys: nothing is then discovered for this issuer. */
      jwks?: { keys: readonly object[] }
      /** Stands in for the issuer's `hwt.json`. */
      metadata?: Partial<Metadata>
      /** The origins, beside its own, that it may name in `del`. Default: any. */
      delegatesFor?: readonly string[]
    }

export interface DiscoveryOptions {
  issuers?: readonly TrustedIssuer[]
  /** Accepts tokens from origins that are not listed: all, or those that get `true`. */
  allowUnknownIssuers?: boolean | ((origin: string) => boolean | Promise<boolean>)
  /** For development: admits `http://localhost` and loopback addresses. */
  allowHttpLoopback?: boolean
  /** How long expired keys may serve while their issuer is down, whatever it says. Default: 0. */
  staleIfErrorSeconds?: number
  fetch?: (url: string, init: RequestInit) => Promise<Response>
  /** Told of fetches, failures, skipped keys and stale use. What it throws is ignored. */
  onEvent?: (event: DiscoveryEvent) => unknown
  crypto?: CryptoBackend
  /** The time in milliseconds. */
  now?: () => number
}

export const DISCOVERY_OPTIONS: Record<keyof DiscoveryOptions, Rule> = {
  issuers: listOf('issuers', ANY),
  allowUnknownIssuers: [
    'true, false or a function',
    (value) => BOOLEAN[1](value) || isFunction(value),
  ],
  allowHttpLoopback: BOOLEAN,
  staleIfErrorSeconds: integer(0, MAX_SECONDS),
  fetch: FUNCTION,
  onEvent: FUNCTION,
  crypto: BACKEND,
  now: CLOCK,
}

export interface AcceptedIssuer extends KnownIssuer {
  readonly delegatesFor?: ReadonlySet<string>
}

export interface Registry {
  listed(origin: string): AcceptedIssuer | undefined
  /** Refuses an origin that is not listed, unless `allowUnknownIssuers` admits it. */
  acceptUnknown(origin: string): Promise<AcceptedIssuer>
  /** The revocation list of an origin in the chain of a token that `namedBy` signed. */
  revoked(origin: string, namedBy: string): Promise<ReadonlySet<string> | undefined>
  add(issuer: TrustedIssuer): Promise<void>
  remove(origin: string): boolean
}

export async function createRegistry(options: DiscoveryOptions): Promise<Registry> {
  const { issuers, allowUnknownIssuers = false, allowHttpLoopback = false } = options
  const listed = new Map<string, AcceptedIssuer>()
  const environment: Environment = {
    network: createNetwork(options.fetch, allowHttpLoopback),
    isListed: (origin) => listed.has(origin),
    allowHttpLoopback,
    staleIfErrorSeconds: options.staleIfErrorSeconds ?? 0,
    crypto: options.crypto,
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
  // Two pools, so that strangers cannot crowd out the origins in a listed issuer's chains.
  const [unknown, named] = [strangers(environment), strangers(environment)]
  const toOrigin = (origin: unknown) => configuredOrigin('issuer', origin, allowHttpLoopback)
  const originOf = (entry: TrustedIssuer) => toOrigin(readEntry(entry).issuer)

  async function acceptUnknown(origin: string): Promise<AcceptedIssuer> {
    let allowed: unknown = allowUnknownIssuers
    if (typeof allowUnknownIssuers === 'function') {
      allowed = await (async () => allowUnknownIssuers(origin))().catch(() => false)
    }
    if (allowed !== true) fail('untrusted_issuer', `the issuer ${quote(origin)} is not trusted`)
    return unknown(origin)
  }

  // The latest call wins: an issuer that is removed while its keys are imported stays removed.
  const changedBy = new Map<string, number>()
  let calls = 0

  async function add(entry: TrustedIssuer): Promise<void> {
    const [origin, call] = [originOf(entry), ++calls]
    const issuer = await listedIssuer(origin, readEntry(entry), environment)
    if ((changedBy.get(origin) ?? 0) > call) return
    changedBy.set(origin, call)
    listed.set(origin, issuer)
    await issuer.preload()
  }

  const origins = (issuers ?? []).map(originOf)
  const twice = origins.find((origin, i) => origins.indexOf(origin) < i)
  if (twice) fail('invalid_config', `issuers lists ${twice} twice; merge the two entries`)
  await Promise.all((issuers ?? []).map(add))

  return {
    listed: (origin) => listed.get(origin),
    acceptUnknown,
    async revoked(origin, namedBy) {
      return (listed.get(origin) ?? (listed.has(namedBy) ? named : unknown)(origin)).revoked()
    },
    add,
    remove(origin) {
      changedBy.set(toOrigin(origin), ++calls)
      return listed.delete(toOrigin(origin))
    },
  }
}

function readEntry(entry: TrustedIssuer): Exclude<TrustedIssuer, string> {
  if (isString(entry)) return { issuer: entry }
  checkOptions('an entry of issuers', entry, {
    issuer: required(ANY),
    jwks: OBJECT,
    metadata: OBJECT,
    delegatesFor: listOf('origins', ANY),
  })
  return entry
}

async function listedIssuer(
  origin: string,
  { jwks, metadata, delegatesFor }: Exclude<TrustedIssuer, string>,
  environment: Environment,
): Promise<AcceptedIssuer> {
  const policy = metadata ? configuredPolicy(metadata, origin) : jwks && DEFAULT_POLICY
  const others = delegatesFor?.map((other) =>
    configuredOrigin('delegatesFor', other, environment.allowHttpLoopback),
  )
  return {
    ...knownIssuer(origin, environment, {
      policy,
      keys: jwks && (await pin(origin, jwks, environment)),
    }),
    delegatesFor: others && new Set([origin, ...others]),
  }
}

async function pin(origin: string, jwks: object, environment: Environment) {
  let why = 'it is empty'
  const onSkip = (kid: string, skipped: string) => {
    why = `key ${quote(kid)}: ${skipped}`
    skipReporter(origin, environment)(kid, skipped)
  }
  const keys = await readKeySet(jwks, onSkip, environment.crypto).catch((error: unknown) => {
    why = reason(error, why)
  })
  if (!keys?.size) fail('invalid_config', `the jwks of ${origin} has no usable key (${why})`)
  return keys
}
