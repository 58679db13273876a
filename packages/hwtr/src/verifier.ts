import { json } from '@hwt/codec-json'
import type { Claims, Codec, Failure } from '@hwt/core'
import {
  ANY,
  asPayload,
  AUDIENCE,
  checkAudience,
  checkClaims,
  checkExpiry,
  checkOptions,
  checkSchema,
  CODEC,
  codecsById,
  configuredAudience,
  decodePayload,
  DEFAULT_LEEWAY_SECONDS,
  DEFAULT_MAX_ACCEPTED_BYTES,
  DEFAULT_POLICY,
  findCodec,
  FUNCTION,
  integer,
  LEEWAY,
  listOf,
  readIssuer,
  required,
  SCHEMA,
  signatureCache,
  systemClock,
  toFailure,
  type StandardSchema,
} from '@hwt/core/internal'
import type { StateCheck } from '@hwt/delegation'
import {
  checkChain,
  checkDelegatesFor,
  DEFAULT_STATE_TIMEOUT_MS,
  runStateChecks,
} from '@hwt/delegation/internal'
import type { DiscoveryOptions, TrustedIssuer } from '@hwt/keys'
import { createRegistry, DISCOVERY_OPTIONS } from '@hwt/keys/internal'
import { BEFORE_STATE, withParts, type BeforeState } from './parts.js'

export interface VerifierOptions<Custom = unknown> extends DiscoveryOptions {
  /** This service's identifier, usually its origin. A token with `aud` must name it. */
  audience: string | readonly string[]
  /** Codecs beside JSON. */
  codecs?: readonly Codec[]
  /** Any Standard Schema (zod, valibot). It validates the claims and types `data`. */
  schema?: StandardSchema<Custom>
  /** Run in order, after every step of the protocol. */
  stateChecks?: readonly StateCheck[]
  /** For all state checks together. Default: 2000. */
  stateTimeoutMs?: number
  /** Default: 1. At most 300. */
  leewaySeconds?: number
  /** Default: 10. An issuer's metadata can lower it. */
  maxDelegationDepth?: number
  /** Default: 8192. */
  maxTokenSizeBytes?: number
  /** How many good signatures to remember; 0 for none. Every other check still runs. Default: 1000. */
  signatureCache?: number
}

export interface VerifyOptions {
  /** The value that the issuer signed beside the payload. */
  hidden?: unknown
}

export type VerifyResult<Custom = unknown> =
  | {
      readonly ok: true
      readonly data: Claims & Custom
      readonly expires: number
      readonly kid: string
    }
  | Failure

export interface Verifier<Custom = unknown> {
  /** Never throws. A type argument asserts your own claims; `schema` checks them. */
  verify: <Asserted = Custom>(
    token: unknown,
    options?: VerifyOptions,
  ) => Promise<VerifyResult<Asserted>>
  /** Trusts an issuer from now on, or replaces its settings, and loads its keys. */
  addIssuer(issuer: TrustedIssuer): Promise<void>
  /** Whether it was listed. */
  removeIssuer(origin: string): boolean
}

/**
 * Resolves once the listed issuers have been asked for their keys. One that is down does not stop it.
 *
 * @example
 * const verifier = await createVerifier({
 *   audience: 'https://api.example.com',
 *   issuers: ['https://auth.example.com'],
 * })
 * const result = await verifier.verify(token)
 * if (result.ok) console.log(result.data.sub)
 */
export async function createVerifier<Custom = unknown>(
  options: VerifierOptions<Custom>,
): Promise<Verifier<Custom>> {
  checkOptions('createVerifier', options, {
    audience: required(AUDIENCE),
    ...DISCOVERY_OPTIONS,
    codecs: listOf('codecs', CODEC),
    schema: SCHEMA,
    stateChecks: listOf('functions', FUNCTION),
    stateTimeoutMs: integer(1, 600_000),
    leewaySeconds: LEEWAY,
    maxDelegationDepth: integer(0, 100),
    maxTokenSizeBytes: integer(1),
    signatureCache: integer(0, 10_000_000),
  })
  const {
    schema,
    allowHttpLoopback = false,
    now = systemClock,
    stateTimeoutMs = DEFAULT_STATE_TIMEOUT_MS,
    leewaySeconds = DEFAULT_LEEWAY_SECONDS,
    maxDelegationDepth = DEFAULT_POLICY.max_delegation_depth,
    maxTokenSizeBytes = DEFAULT_MAX_ACCEPTED_BYTES,
  } = options
  const audience = configuredAudience(options.audience)
  const codecs = codecsById([json, ...(options.codecs ?? [])])
  const stateChecks = [...(options.stateChecks ?? [])]
  const signatures = signatureCache(options.signatureCache ?? 1000, maxTokenSizeBytes)
  const registry = await createRegistry(options)

  /** §12. Each step throws its refusal, and awaits only what it does not have. */
  async function checkProtocol(text: unknown, hidden?: unknown) {
    const token = signatures.parse(text)
    const { fields } = token
    checkExpiry(fields, now(), leewaySeconds)
    const codec = findCodec(codecs, fields.format)
    const payload = asPayload(decodePayload(fields, codec))
    const iss = readIssuer(payload, allowHttpLoopback)
    const issuer = registry.listed(iss) ?? (await registry.acceptUnknown(iss))
    const key = issuer.heldKey(fields.kid) ?? (await issuer.fetchKey(fields.kid))
    if (!signatures.holds(token, key, hidden)) await signatures.check(token, key, codec, hidden)
    checkClaims(payload, allowHttpLoopback)
    const policy = issuer.heldPolicy() ?? (await issuer.fetchPolicy())
    checkAudience(payload.aud, audience, policy)
    const maxDepth = Math.min(maxDelegationDepth, policy.max_delegation_depth)
    checkChain(payload, maxDepth, allowHttpLoopback)
    checkDelegatesFor(payload.del, issuer.delegatesFor)
    const data = schema ? await checkSchema(payload, schema) : payload
    return { data, expires: fields.expires, kid: fields.kid, policy }
  }

  async function checkState(data: Claims, expires: number) {
    if (!stateChecks.length) return
    const revocationList = (iss: string) => registry.revoked(iss, data.iss)
    await runStateChecks(stateChecks, { data, expires, now: now(), revocationList }, stateTimeoutMs)
    // A store forgets a token once it has expired, which it may have done while we waited.
    checkExpiry({ expires }, now(), leewaySeconds)
  }

  const verifier: Verifier<Custom> = {
    async verify<Asserted>(
      token: unknown,
      given?: VerifyOptions & { [BEFORE_STATE]?: BeforeState },
    ): Promise<VerifyResult<Asserted>> {
      try {
        if (given) checkOptions('verify', given, { hidden: ANY })
        const { data, expires, kid } = await checkProtocol(token, given?.hidden)
        if (given?.[BEFORE_STATE]) await given[BEFORE_STATE](data)
        if (stateChecks.length) await checkState(data, expires)
        return { ok: true as const, data: data as Claims & Asserted, expires, kid }
      } catch (error) {
        return toFailure(error)
      }
    },
    addIssuer: (issuer) => registry.add(issuer),
    removeIssuer: (origin) => registry.remove(origin),
  }
  return withParts('verifier', verifier, {
    maxDelegationDepth,
    stateTimeoutMs,
    now,
    verify: verifier.verify,
    checkProtocol,
    checkState,
  })
}
