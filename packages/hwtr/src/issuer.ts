import { json } from '@hwt/codec-json'
import type { Codec, CryptoBackend, KeyConfig, Link } from '@hwt/core'
import {
  ANY,
  asPayload,
  BACKEND,
  BOOLEAN,
  checkClaims,
  checkIssuable,
  checkOptions,
  CLOCK,
  CODEC,
  configuredOrigin,
  DEFAULT_MAX_ISSUED_BYTES,
  encodeValue,
  fail,
  importKeyRing,
  integer,
  isPast,
  isRecord,
  OBJECT,
  prepare,
  readKeyConfig,
  required,
  signingKey,
  systemClock,
  utf8,
  writeToken,
  type GivenAuthz,
} from '@hwt/core/internal'
import { checkChain } from '@hwt/delegation/internal'
import type { Jwks, Metadata } from '@hwt/keys'
import { writeKeySet, writeMetadata } from '@hwt/keys/internal'
import { withParts } from './parts.js'

export interface IssuerOptions {
  /** Your origin, such as `https://auth.example.com`. */
  issuer: string
  /** Ed25519 or ECDSA keys. Every one of `keys.keys` is published; `publicKeys` are not. */
  keys: KeyConfig
  /** Default: 900. */
  expiresInSeconds?: number
  /** Default: 4096. */
  maxTokenSizeBytes?: number
  /** Default: JSON. */
  codec?: Codec
  /** The fields of your `hwt.json`, by their names on the wire. */
  metadata?: Partial<Metadata>
  /** For development: admits `http://localhost` and loopback addresses. */
  allowHttpLoopback?: boolean
  crypto?: CryptoBackend
  /** The time in milliseconds. */
  now?: () => number
}

interface DefinedClaims {
  sub: string
  authz: GivenAuthz
  aud?: string | readonly string[]
  /** Default: a random one. */
  tid?: string
  del?: readonly Link[]
}

/** The protocol's claims and any others. The union admits an interface as well as a literal. */
export type ClaimsToIssue = DefinedClaims | (DefinedClaims & Record<string, unknown>)

export interface IssueOptions {
  expiresInSeconds?: number
  /** Signed but not carried: the verifier must supply the same value. */
  hidden?: unknown
}

export interface Issuer {
  /** Adds `iss`, `iat` and, unless given, `tid`. Throws on claims that a verifier must refuse. */
  issue(claims: ClaimsToIssue, options?: IssueOptions): Promise<string>
  /** The document for `/.well-known/hwt-keys.json`. */
  jwks(): Jwks
  /** The document for `/.well-known/hwt.json`. */
  metadata(): Metadata
  /** Takes a new key config without a restart. If it is bad, the old one stays. */
  setKeys(keys: KeyConfig): Promise<void>
}

const ISSUE_OPTIONS = { expiresInSeconds: /* @__PURE__ */ integer(1), hidden: ANY }

/** What is checked is what a verifier will read, after any `toJSON` or getter has had its say. */
function roundTrip(codec: Codec, value: unknown) {
  if (codec === json) {
    // JSON reads back exactly the copy that it writes from, which saves a parse.
    const decoded = prepare(value, json)
    return { encoded: utf8(JSON.stringify(decoded)), decoded }
  }
  const encoded = encodeValue(codec, value)
  return { encoded, decoded: codec.decode(encoded) }
}

/**
 * @example
 * const issuer = await createIssuer({ issuer: 'https://auth.example.com', keys })
 * const token = await issuer.issue({ sub: 'user:4503', authz: 'RBAC/1.0.2' })
 */
export async function createIssuer(options: IssuerOptions): Promise<Issuer> {
  checkOptions('createIssuer', options, {
    issuer: ANY,
    keys: required(ANY),
    expiresInSeconds: ISSUE_OPTIONS.expiresInSeconds,
    maxTokenSizeBytes: integer(1),
    codec: CODEC,
    metadata: OBJECT,
    allowHttpLoopback: BOOLEAN,
    crypto: BACKEND,
    now: CLOCK,
  })
  const { codec = json, allowHttpLoopback = false, now = systemClock, crypto: backend } = options
  const {
    expiresInSeconds: lifetime = 900,
    maxTokenSizeBytes: maxBytes = DEFAULT_MAX_ISSUED_BYTES,
  } = options
  const origin = configuredOrigin('issuer', options.issuer, allowHttpLoopback)
  const { document, policy } = writeMetadata(origin, options.metadata ?? {}, allowHttpLoopback)
  let serials = 0
  let keys = await load(options.keys)

  async function load(config: KeyConfig) {
    const serial = ++serials
    readKeyConfig(config)
    // `publicKeys` may be other parties' keys, which must not speak for this origin.
    const ring = await importKeyRing({ ...config, publicKeys: undefined }, { crypto: backend })
    const jwks = writeKeySet(ring)
    signingKey(ring)
    return { ring, jwks, serial }
  }

  async function issue(claims: unknown, issueOptions: IssueOptions & { notAfter?: number }) {
    const { expiresInSeconds = lifetime, notAfter = Infinity, hidden } = issueOptions
    if (!isRecord(claims)) fail('invalid_claims', 'the claims must be a plain object')
    const issuedAt = now()
    if (isPast(notAfter, issuedAt)) fail('expired', 'the token that it derives from has expired')
    const iat = Math.floor(issuedAt / 1000)
    const draft: Record<string, unknown> = { iss: origin, ...claims, iat }
    if (draft.iss === undefined) draft.iss = origin
    if (draft.tid === undefined) draft.tid = crypto.randomUUID()
    const { encoded, decoded } = roundTrip(codec, draft)

    const payload = asPayload(decoded)
    checkClaims(payload, allowHttpLoopback)
    checkIssuable(payload, origin, policy)
    checkChain(payload, policy.max_delegation_depth, allowHttpLoopback)

    const expires = Math.min(iat + expiresInSeconds, notAfter)
    const token = await writeToken(keys.ring, encoded, { codec, expires, hidden, maxBytes })
    return { token, expires, data: payload }
  }

  const issuer: Issuer = {
    async issue(claims, issueOptions) {
      if (issueOptions !== undefined) checkOptions('issue', issueOptions, ISSUE_OPTIONS)
      return (await issue(claims, issueOptions ?? {})).token
    },
    jwks: () => structuredClone(keys.jwks),
    metadata: () => structuredClone(document),
    async setKeys(config) {
      const loaded = await load(config)
      if (loaded.serial > keys.serial) keys = loaded
    },
  }
  return withParts('issuer', issuer, { origin, policy, allowHttpLoopback, now, issue })
}
