import { toFailure, type Claims, type ExchangeErrorCode, type Failure } from '@hwt/core'
import {
  BOOLEAN,
  checkOptions,
  FUNCTION,
  hasMethods,
  required,
  withMethods,
} from '@hwt/core/internal/options'
import { isPast } from '@hwt/core/internal/tokens'
import { fail, withChain } from '@hwt/core/internal/values'
import { checkBinding } from '../binding.js'
import { chainOf } from '../chain.js'
import { readRules, SCHEMES } from '../rights/subset.js'
import { prepareDelegation } from './delegate.js'
import { checkExactNumbers } from './numbers.js'
import type { CheckedToken, ExchangeIssuer, ExchangeVerifier } from './parties.js'
import { checkAuthorized, extraClaims, type ExchangePolicy } from './policy.js'
import { asExchangeError, blame } from './refusals.js'
import { readRequest, type ExchangeRequest } from './request.js'

export type ExchangeResult =
  | {
      readonly ok: true
      readonly token: string
      readonly expires: number
      /** The new token's claims, for a log. An exchange from `createExchange` always gives them. */
      readonly data?: Claims
    }
  | Failure<ExchangeErrorCode>

/** What a handler needs to know of an exchange. An application's own function may lack it. */
export interface ExchangeSettings {
  /** The issuer's `endpoints.token_exchange`. */
  readonly endpoint?: string
  readonly stateTimeoutMs: number
  readonly now: () => number
}

export type Exchange = ((request: ExchangeRequest) => Promise<ExchangeResult>) & {
  readonly settings?: ExchangeSettings
}

export interface ExchangeOptions<Custom = unknown> extends ExchangePolicy<Custom> {
  /** Signs the new token. */
  issuer: ExchangeIssuer
  /** Checks the subject's and the actor's tokens, state checks included. */
  verifier: ExchangeVerifier
}

function checkUnwrapped({ verify, steps }: ExchangeVerifier): void {
  if (verify !== steps.verify) {
    fail('invalid_config', 'an exchange would bypass the wrapper around verify; use stateChecks')
  }
}

function checkConfiguration(options: ExchangeOptions): void {
  checkOptions('createExchange', options, {
    issuer: required(withMethods('an Issuer; is an await missing?', 'derive')),
    verifier: {
      expected: 'a Verifier; is an await missing?',
      test: (verifier) =>
        hasMethods(
          (verifier as Partial<ExchangeVerifier> | null)?.steps,
          'checkToken',
          'checkState',
        ),
      required: true,
    },
    authorize: required(FUNCTION),
    schemes: SCHEMES,
    claims: FUNCTION,
    allowOnward: BOOLEAN,
  })
  checkUnwrapped(options.verifier)
  readRules(options.schemes, options.issuer.settings.origin)
  if (options.allowOnward && !options.verifier.settings.proofs) {
    fail('invalid_config', 'allowOnward needs a verifier that has the proofs option')
  }
}

/** Token exchange (§8.1). `createExchange` of `@hwt/hwtr` has an example. */
export function createExchange<Custom = unknown>(given: ExchangeOptions<Custom>): Exchange {
  // The verifier's schema is what makes the claims `Custom`.
  checkConfiguration(given as ExchangeOptions)
  const options = { ...given } as ExchangeOptions
  const { issuer, verifier, allowOnward } = options
  const { steps } = verifier
  const { policy, now } = issuer.settings
  const { maxDelegationDepth, stateTimeoutMs, proofs } = verifier.settings
  const schemes = { ...options.schemes }
  const rules = { maxDepth: maxDelegationDepth, schemes: { ...proofs?.schemes } }

  async function checkCurrent(token: unknown, skipProofs: boolean): Promise<CheckedToken> {
    const checked = await steps.checkToken(token, { skipProofs })
    // Leeway is for clocks that differ. It gives no time in which to mint a token.
    if (isPast(checked.fields.expires, now())) fail('expired', 'it has expired')
    return checked
  }

  async function perform(request: ExchangeRequest): Promise<ExchangeResult> {
    if (request.onward && !allowOnward)
      fail('invalid_request', 'this exchange does not allow onward')
    // The actor's token only says who is asking, so its chain needs no proofs.
    const actor = await blame('actor', checkCurrent(request.actorToken, true))
    const jkt = await blame('actor', checkBinding(actor.claims, request.proveKey))
    const subject = await blame('subject', checkCurrent(request.subjectToken, false))
    return authorizeAndSign(subject, actor, jkt, request).catch((error: unknown) => {
      throw withChain(error, chainOf(subject.claims))
    })
  }

  /** `jkt` is the key that the actor has proved. */
  async function authorizeAndSign(
    subject: CheckedToken,
    actor: CheckedToken,
    jkt: string | undefined,
    request: ExchangeRequest,
  ): Promise<ExchangeResult> {
    const { audience, onward } = request
    const parties = { issuer, subject, actor: { sub: actor.claims.sub, jkt }, schemes }
    const delegation = prepareDelegation({ ...request, ...parties }, rules)
    const { authz } = delegation

    // State comes as late as it can, since it uses up a single-use token.
    await blame('actor', steps.checkState(actor))
    await blame('subject', steps.checkState(subject))
    const facts = {
      subject: subject.data,
      actor: actor.data,
      audience,
      authz,
      ...(onward && { onward }),
    }
    await checkAuthorized(options, facts)
    const extra = await extraClaims(options, facts)
    if (options.claims) checkExactNumbers(extra, [subject.fields, actor.fields])
    const { token, expires, data } = await delegation.sign(extra)
    return { ok: true, token, expires, data }
  }

  async function exchange(request: ExchangeRequest): Promise<ExchangeResult> {
    try {
      // A wrapper may have been put in place since we were made.
      checkUnwrapped(verifier)
      return await perform(readRequest(request, issuer.settings))
    } catch (error) {
      return toFailure(asExchangeError(error))
    }
  }

  const settings = { endpoint: policy.endpoints?.token_exchange, stateTimeoutMs, now }
  return Object.assign(exchange, { settings })
}
