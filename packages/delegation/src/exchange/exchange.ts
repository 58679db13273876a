import type { Authz, Claims, ExchangeErrorCode, Failure } from '@hwt/core'
import {
  fail,
  FUNCTION,
  HwtError,
  isFunction,
  isPast,
  isRecord,
  isSchemeReference,
  quote,
  required,
  toFailure,
  type Payload,
  type Policy,
  type Rule,
} from '@hwt/core/internal'
import { checkChain, toLink } from '../chain.js'
import { absolute, attenuate, RBAC, type SubsetRule } from './attenuate.js'
import { derivedBinding, proveActor } from './binding.js'
import { equal } from './equal.js'
import { readRequest, type ExchangeRequest } from './request.js'
import { applyScope } from './scope.js'

export type ExchangeResult =
  | { readonly ok: true; readonly token: string; readonly expires: number }
  | Failure<ExchangeErrorCode>

export type Exchange = (request: ExchangeRequest) => Promise<ExchangeResult>

export interface ExchangePolicy<Custom = unknown> {
  /**
   * Whether this actor may act for this subject at this audience. Only `true` allows. Check the
   * `iss` of both: the new token bears the subject's rights and the actor's `sub` under your name,
   * and any issuer that your verifier trusts can sign either token.
   */
  authorize: (exchange: {
    subject: Claims & Custom
    actor: Claims & Custom
    audience: string
    /** What the new token would grant. */
    authz: Authz
  }) => boolean | Promise<boolean>
  /** Subset rules for your own schemes. A path as a name is relative to your issuer. */
  schemes?: Record<string, SubsetRule>
}

export const EXCHANGE_POLICY: Record<keyof ExchangePolicy, Rule> = {
  authorize: required(FUNCTION),
  schemes: [
    'an object of functions by scheme',
    (value) => isRecord(value) && Object.values(value).every(isFunction),
  ],
}

export interface Verified {
  data: Claims
  expires: number
  policy: Policy
}

/** What an exchange needs of an issuer and a verifier. */
export interface Parties {
  origin: string
  policy: Policy
  maxDelegationDepth: number
  allowHttpLoopback: boolean
  now: () => number
  /** The two halves of verification. Each rejects with its refusal. */
  checkProtocol(token: unknown): Promise<Verified>
  checkState(data: Claims, expires: number): Promise<void>
  issue(
    claims: Payload,
    options: { expiresInSeconds?: number; notAfter: number },
  ): Promise<{ token: string; expires: number; data: Claims }>
}

/** §8.1 */
export function buildExchange(parties: Parties, { authorize, schemes }: ExchangePolicy): Exchange {
  const { origin, policy, allowHttpLoopback } = parties
  const rules = readRules(schemes ?? {}, parties)
  const maxDepth = Math.min(parties.maxDelegationDepth, policy.max_delegation_depth)

  async function checkCurrent(token: unknown): Promise<Verified> {
    const verified = await parties.checkProtocol(token)
    // Leeway is for clocks that differ. It gives no time in which to mint a token.
    if (isPast(verified.expires, parties.now())) fail('expired', 'it has expired')
    return verified
  }

  function narrow(subject: Verified, { authz, scope }: ReturnType<typeof readRequest>): Authz {
    const from = { iss: subject.data.iss, evaluation: subject.policy.authz_evaluation }
    const to = { iss: origin, evaluation: policy.authz_evaluation }
    const wanted = authz ?? subject.data.authz
    return attenuate(
      subject.data.authz,
      scope ? applyScope(wanted, scope, from.evaluation) : wanted,
      from,
      to,
      rules,
    )
  }

  async function checkAuthorized(facts: Parameters<ExchangePolicy['authorize']>[0]) {
    let answer: unknown
    try {
      // A copy, so that `authorize` cannot change what is then signed.
      answer = await authorize(structuredClone(facts))
    } catch {
      fail('exchange_denied', 'authorize threw an exception')
    }
    if (answer !== true) fail('exchange_denied', 'this actor may not act for this subject there')
  }

  return async (given) => {
    try {
      const request = readRequest(given, allowHttpLoopback)
      const { audience, expiresInSeconds, proveKey } = request
      const actor = await blame('actor', checkCurrent(request.actorToken))
      await blame('actor', proveActor(actor.data, proveKey))
      const subject = await blame('subject', checkCurrent(request.subjectToken))
      const binding = derivedBinding(subject.data, actor.data)
      const { sub } = actor.data
      const del = [...(subject.data.del ?? []), toLink(subject.data)]
      checkChain({ iss: origin, sub, del }, maxDepth, allowHttpLoopback)
      const authz = narrow(subject, request)
      // State comes as late as it can, since it uses up a single-use token.
      await blame('actor', parties.checkState(actor.data, actor.expires))
      await blame('subject', parties.checkState(subject.data, subject.expires))
      await checkAuthorized({ subject: subject.data, actor: actor.data, audience, authz })
      const claims = { sub, aud: audience, authz, del, ...binding }
      const { token, expires, data } = await parties.issue(claims, {
        expiresInSeconds,
        notAfter: subject.expires,
      })
      if (!equal(data.authz, authz))
        fail('exchange_denied', "our codec would change the subject's authz")
      return { ok: true, token, expires }
    } catch (error) {
      return toFailure(asExchangeError(error))
    }
  }
}

/** Makes a refusal that of the actor's or the subject's token, unless it is an outage. */
const blame = <T>(role: 'actor' | 'subject', check: Promise<T>): Promise<T> =>
  check.catch((cause: unknown) => {
    const { code, status, error } = toFailure(cause)
    const outage =
      code === 'state_unavailable' || code === 'internal_error' ? code : 'issuer_unreachable'
    fail(status === 503 ? outage : `invalid_${role}_token`, `the ${role} token: ${error}`)
  })

/** Our issuer's refusals have codes of their own, which an exchange does not answer with. */
function asExchangeError(error: unknown): unknown {
  if (!(error instanceof HwtError)) return error
  const recode = (code: ExchangeErrorCode) =>
    new HwtError(code, `the new token cannot be issued: ${error.message}`)
  switch (error.code) {
    case 'expired':
      return recode('invalid_subject_token')
    case 'too_large':
    case 'invalid_payload':
    case 'invalid_claims':
    case 'delegation_invalid':
      return recode('exchange_denied')
    case 'signing_failed':
    case 'invalid_key':
    case 'invalid_config':
      return recode('internal_error')
    default:
      return error
  }
}

function readRules(schemes: Record<string, SubsetRule>, { origin, allowHttpLoopback }: Parties) {
  return new Map(
    Object.entries(schemes).map(([scheme, rule]) => {
      if (scheme === RBAC || !isSchemeReference(scheme, allowHttpLoopback)) {
        fail(
          'invalid_config',
          `schemes: ${quote(scheme)} must be a scheme reference other than ${RBAC}`,
        )
      }
      return [absolute(scheme, origin), rule]
    }),
  )
}
