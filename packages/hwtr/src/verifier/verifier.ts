import { checkAudience, checkExpiry, checkSchema, DEFAULT_POLICY } from '@hwt/core'
import { readIssuer, toFailure } from '@hwt/core'
import type { Claims, Failure } from '@hwt/core'
import { ANY, checkOptions, FUNCTION, REFERENCE, systemClock } from '@hwt/core/internal/options'
import { checkBinding, createProofChecker, runStateChecks, validateChain } from '@hwt/delegation'
import { DEFAULT_STATE_TIMEOUT_MS } from '@hwt/delegation'
import type { ProveKey, VerifierSettings, VerifierSteps } from '@hwt/delegation'
import type { TrustedIssuer } from '@hwt/keys'
import { createKeyResolver } from '@hwt/keys/internal/lean'
import { withJson } from '../codecs.js'
import { withCache } from './cache.js'
import { namingChain } from './chain.js'
import { checkVerifierOptions, type VerifierOptions } from './options.js'
import { textSteps } from './text-steps.js'

export interface VerifyOptions {
  /** The value that the issuer signed beside the payload. */
  hidden?: unknown
  /**
   * Is asked about the `cnf.jkt` of a bound token, before the state checks. Without it, `cnf` is
   * not enforced. `authenticate` of `@hwt/http` supplies it from the DPoP header.
   */
  proveKey?: ProveKey
  /** Stands for one request. Calls with the same object are one use of a single-use token. */
  request?: object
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
  /** The options that an exchange or a handler shares, with the defaults applied. */
  readonly settings: VerifierSettings
  /** The two halves of `verify`, which an exchange runs apart. */
  readonly steps: VerifierSteps
}

/** A token may wait for a revocation list as long as it would for its issuer's keys. */
const LIST_WAIT_MS = 5000

const VERIFY_OPTIONS = {
  hidden: ANY,
  proveKey: FUNCTION,
  request: REFERENCE,
} as const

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
  const discovery = checkVerifierOptions(options)
  const { schema, proofs, allowHttpLoopback, leewaySeconds, maxTokenSizeBytes } = options
  const {
    now = systemClock,
    stateTimeoutMs = DEFAULT_STATE_TIMEOUT_MS + (discovery.revocationLists ? LIST_WAIT_MS : 0),
    maxDelegationDepth = DEFAULT_POLICY.max_delegation_depth,
    signatureCache = 1000,
  } = options
  const audience = [options.audience].flat()
  const codecs = withJson(options.codecs)
  const stateChecks = [...(options.stateChecks ?? [])]
  const checkProofs = proofs && createProofChecker({ ...proofs, allowHttpLoopback })
  const resolver = await createKeyResolver(discovery)
  const clock = { now, leewaySeconds }
  const reading = { codecs, maxTokenSizeBytes, allowHttpLoopback, findKey: resolver.key }
  const cachedSteps = withCache(textSteps(reading), signatureCache)

  /** §12, and then our own additions. Each step throws its refusal. */
  const checkToken: VerifierSteps['checkToken'] = async (text, { hidden, skipProofs } = {}) => {
    // Hidden data is not part of a token's text, so a check with it is never remembered.
    const steps = hidden === undefined ? cachedSteps(text) : textSteps({ ...reading, hidden })

    const fields = steps.parse(text)
    checkExpiry(fields, clock)
    const payload = steps.decode(fields)
    const issuer = await resolver.issuer(readIssuer(payload, reading))
    const key = await issuer.key(fields.kid)
    const claims = await steps.authenticate(fields, key, payload)
    try {
      const policy = await issuer.metadata()
      checkAudience(claims, audience, policy)
      const maxDepth = Math.min(maxDelegationDepth, policy.max_delegation_depth)
      validateChain(claims, { maxDepth, delegatesFor: issuer.delegatesFor, allowHttpLoopback })

      let proofs
      if (checkProofs && !skipProofs) {
        const [{ expires }, evaluation] = [fields, policy.authz_evaluation]
        proofs = await checkProofs(claims, { expires, evaluation, findKey: steps.proofKeys() })
      }
      const data = schema ? await checkSchema(claims, schema) : claims
      return { fields, claims, data, policy, proofs }
    } catch (error) {
      throw namingChain(error, claims)
    }
  }

  const checkState: VerifierSteps['checkState'] = async ({ data, fields }, request) => {
    if (!stateChecks.length) return
    const state = { ...clock, timeoutMs: stateTimeoutMs, revocationList: resolver.revoked, request }
    try {
      await runStateChecks(stateChecks, { data, expires: fields.expires }, state)
    } catch (error) {
      throw namingChain(error, data)
    }
  }

  async function verify<Asserted>(
    token: unknown,
    given?: VerifyOptions,
  ): Promise<VerifyResult<Asserted>> {
    let checked
    try {
      if (given) checkOptions('verify', given, VERIFY_OPTIONS)
      const { hidden, proveKey, request } = given ?? {}
      checked = await checkToken(token, { hidden })
      if (proveKey) await checkBinding(checked.claims, proveKey)
      if (stateChecks.length) await checkState(checked, request)
      const { expires, kid } = checked.fields
      return { ok: true, data: checked.data as Claims & Asserted, expires, kid }
    } catch (error) {
      return toFailure(checked ? namingChain(error, checked.claims) : error)
    }
  }

  return {
    verify,
    addIssuer: resolver.addIssuer,
    removeIssuer: resolver.removeIssuer,
    settings: Object.freeze({ maxDelegationDepth, stateTimeoutMs, proofs, now }),
    steps: { checkToken, checkState, verify },
  }
}
