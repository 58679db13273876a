import { json } from '@hwt/codec-json'
import { checkClaimsToIssue, encodePayload, importKeys, signToken } from '@hwt/core'
import type { Claims, Codec, CryptoBackend, GivenAuthz, Key, KeyConfig, Link } from '@hwt/core'
import { prepare, writeJson } from '@hwt/core/internal/codecs'
import {
  ANY,
  BACKEND,
  BOOLEAN,
  checkOptions,
  CLOCK,
  CODEC,
  integer,
  lifetime,
  OBJECT,
  required,
  systemClock,
  UNIX_TIME,
} from '@hwt/core/internal/options'
import {
  checkInSeconds,
  isPast,
  readKeyConfig,
  signingKey,
  withoutUnset,
} from '@hwt/core/internal/tokens'
import { fail, isList, isRecord } from '@hwt/core/internal/values'
import { signProof, validateChain, validateConstraints } from '@hwt/delegation'
import type { DeriveOptions, IssuerSettings } from '@hwt/delegation'
import type { Jwks, Metadata } from '@hwt/keys'
import { writeKeySet, writeMetadata } from '@hwt/keys/internal/lean'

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
  /** UNIX seconds: the token expires no later. Give the expiry of the login that it stands for. */
  notAfter?: number
  /** Signed but not carried: the verifier must supply the same value. */
  hidden?: unknown
  /** Adds a proof that lets `aud` pass these rights on, to these audiences and no others. */
  onward?: readonly string[]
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
  /** The public half of a current key. A verifier that lists this issuer asks it for each token. */
  publicKey(kid: string): Key | undefined
  /**
   * The last step of an exchange: like `issue`, for claims whose `del` and `prf` come from a token
   * that you have verified. `data` is what a verifier will decode.
   */
  derive(
    claims: Record<string, unknown>,
    options: DeriveOptions,
  ): Promise<{ token: string; expires: number; data: Claims }>
  /** The options that an exchange or a handler shares, with the defaults applied. */
  readonly settings: IssuerSettings
}

/** What is checked is what a verifier will read, after any `toJSON` or getter has had its say. */
function roundTrip(codec: Codec, value: unknown) {
  if (codec === json) {
    // JSON reads back exactly the copy that it writes from, which saves a parse.
    const decoded = prepare(value, json)
    return { encoded: writeJson(decoded), decoded }
  }
  const encoded = encodePayload(value, codec)
  return { encoded, decoded: codec.decode(encoded) }
}

/**
 * @example
 * const issuer = await createIssuer({ issuer: 'https://auth.example.com', keys })
 * const token = await issuer.issue({ sub: 'user:4503', authz: 'RBAC/1.0.2' })
 */
export async function createIssuer(options: IssuerOptions): Promise<Issuer> {
  const lifetimeRule = lifetime(() => (options.now ?? systemClock)())
  checkOptions('createIssuer', options, {
    issuer: ANY,
    keys: required(ANY),
    now: CLOCK,
    expiresInSeconds: lifetimeRule,
    maxTokenSizeBytes: integer(1),
    codec: CODEC,
    metadata: OBJECT,
    allowHttpLoopback: BOOLEAN,
    crypto: BACKEND,
  })
  const { codec = json, allowHttpLoopback = false, now = systemClock, crypto: backend } = options
  const { expiresInSeconds: usualLifetime = 900, maxTokenSizeBytes } = options
  const { document, policy } = writeMetadata(options.issuer, options.metadata, {
    allowHttpLoopback,
  })
  const settings = Object.freeze({ origin: document.issuer, policy, allowHttpLoopback, now })
  let serials = 0
  let loaded = await load(options.keys)

  async function load(config: KeyConfig) {
    const serial = ++serials
    readKeyConfig(config)
    // `publicKeys` may be other parties' keys, which must not speak for this origin.
    const keys = await importKeys({ ...config, publicKeys: undefined }, { crypto: backend })
    const jwks = writeKeySet(keys)
    signingKey(keys)
    const halves = Array.from(
      keys.keys,
      ([kid, key]) => [kid, { ...key, sign: undefined }] as const,
    )
    return { keys, jwks, publicKeys: new Map(halves), serial }
  }

  function encode(draft: Record<string, unknown>) {
    const { encoded, decoded } = roundTrip(codec, draft)
    const data = checkClaimsToIssue(decoded, settings)
    validateChain(data, { maxDepth: policy.max_delegation_depth, allowHttpLoopback })
    validateConstraints(data, { evaluation: policy.authz_evaluation })
    return { encoded, data }
  }

  async function sign(claims: unknown, given: IssueOptions, derived: boolean) {
    const { expiresInSeconds = usualLifetime, notAfter = Infinity, hidden, onward } = given
    if (!isRecord(claims)) fail('invalid_claims', 'the claims must be a plain object')
    checkInSeconds('notAfter', notAfter, 'invalid_config')
    if (isPast(notAfter, now()))
      fail('expired', 'notAfter has passed, so what the token stands for has expired')
    const { keys } = loaded
    const iat = Math.floor(now() / 1000)
    const expires = Math.min(iat + expiresInSeconds, Math.floor(notAfter))
    const draft = withoutUnset({ iss: settings.origin, ...claims, iat })
    if (draft.iss === undefined) draft.iss = settings.origin
    if (draft.tid === undefined || draft.tid === '') draft.tid = crypto.randomUUID()
    // As they were given, since a codec would leave out a limit that is `undefined`.
    if (draft.authz) validateConstraints(draft as Claims)
    let { encoded, data } = encode(draft)

    if (onward !== undefined) {
      const evaluation = policy.authz_evaluation
      // The `authz` as it was given, since the codec may have turned a date in it into text.
      const proven = { ...data, authz: draft.authz as Claims['authz'] }
      const proof = await signProof(proven, { keys, expires, onward, evaluation, derived, hidden })
      const prf = [...(isList(data.prf) ? data.prf : []), proof]
      ;({ encoded, data } = encode({ ...data, authz: proof.authz, prf }))
    }
    const token = await signToken(encoded, { keys, codec, expires, hidden, maxTokenSizeBytes })
    return { token, expires, data }
  }

  const shared = { expiresInSeconds: lifetimeRule, onward: ANY }
  const issueRules = { ...shared, hidden: ANY, notAfter: UNIX_TIME }
  const deriveRules = { ...shared, notAfter: required(integer(0, Infinity)) }
  return {
    async issue(claims, issueOptions) {
      if (issueOptions !== undefined) checkOptions('issue', issueOptions, issueRules)
      return (await sign(claims, issueOptions ?? {}, false)).token
    },
    async derive(claims, deriveOptions) {
      checkOptions('derive', deriveOptions, deriveRules)
      return sign(claims, deriveOptions, true)
    },
    jwks: () => structuredClone(loaded.jwks),
    metadata: () => structuredClone(document),
    async setKeys(config) {
      const next = await load(config)
      if (next.serial > loaded.serial) loaded = next
    },
    publicKey: (kid) => loaded.publicKeys.get(kid),
    settings,
  }
}
