// §8.1's construction of a delegated token, from parties that have been verified already.
import type { Authz, Claims } from '@hwt/core'
import { ANY, checkOptions, NAME, required, withMethods } from '@hwt/core/internal/options'
import { fail, isRecord } from '@hwt/core/internal/values'
import { toSignedLink, validateChain } from '../chain.js'
import { equal } from '../equal.js'
import { attenuate } from '../rights/attenuate.js'
import { readRules, SCHEMES, type SubsetRule } from '../rights/subset.js'
import { handOn } from './hand-on.js'
import { checkExactNumbers } from './numbers.js'
import type { CheckedToken, ExchangeIssuer } from './parties.js'
import { asExchangeError } from './refusals.js'
import { readTerms, type Terms } from './request.js'

/** The first link of a chain, for which your issuer vouches with no token, as after a login. */
export interface VouchedSubject {
  /** Its `iss` must be your issuer's. */
  readonly claims: Claims
  /** The new token expires no later, in UNIX seconds. */
  readonly expires: number
}

export interface DelegateOptions extends Terms {
  /** Signs the new token. */
  issuer: ExchangeIssuer
  /** Whose rights are delegated. A token comes from `verifier.steps.checkToken`. */
  subject: CheckedToken | VouchedSubject
  /** Who will act with them. `jkt` binds the new token to a key. */
  actor: { readonly sub: string; readonly jkt?: string }
  /** The new token expires no later than this, in UNIX seconds. It never outlives the subject. */
  notAfter?: number
  /** Subset rules for your own schemes. A path as a name is relative to your issuer. */
  schemes?: Record<string, SubsetRule>
}

/** What an exchange takes from its verifier. */
interface VerifierRules {
  maxDepth: number
  schemes?: Record<string, SubsetRule>
}

export interface Delegation {
  /** What the new token will grant. */
  authz: Authz
  sign(extra?: object): ReturnType<ExchangeIssuer['derive']>
}

/** Makes every check that needs no state. An exchange asks its policy before it calls `sign`. */
export function prepareDelegation(options: DelegateOptions, verifier?: VerifierRules): Delegation {
  const { issuer, subject, actor, audience: aud, onward, expiresInSeconds } = options
  const { origin, policy, allowHttpLoopback } = issuer.settings
  const { sub, jkt } = actor
  const token = 'fields' in subject ? subject : undefined
  const expires = 'fields' in subject ? subject.fields.expires : subject.expires
  const exp = Math.min(expires, options.notAfter ?? expires)
  const evaluation = policy.authz_evaluation
  const schemes = { ...verifier?.schemes, ...options.schemes }
  if (subject.claims.cnf !== undefined && !jkt) {
    fail('exchange_denied', 'a bound subject token is exchanged only for a bound actor')
  }

  const del = [...(subject.claims.del ?? []), toSignedLink(subject.claims)]
  const maxDepth = Math.min(verifier?.maxDepth ?? Infinity, policy.max_delegation_depth)
  validateChain({ iss: origin, sub, del }, { maxDepth, allowHttpLoopback })
  const authz = attenuate(subject.claims, {
    authz: options.authz,
    scope: options.scope,
    constraints: options.constraints,
    issuer: origin,
    subjectEvaluation: token?.policy.authz_evaluation ?? evaluation,
    issuerEvaluation: evaluation,
    schemes,
  })
  checkExactNumbers({ authz, del }, token ? [token.fields] : [])
  const proven =
    token?.proofs &&
    handOn(
      token,
      token.proofs,
      { iss: origin, aud, authz, evaluation, exp, onward },
      { exchange: readRules(schemes, origin), verifier: readRules(verifier?.schemes) },
    )

  async function sign(extra?: object) {
    const signed = await issuer.derive(
      { sub, aud, authz, del, ...proven, ...(jkt && { cnf: { jkt } }), ...extra },
      { notAfter: exp, expiresInSeconds, onward },
    )
    if (!equal(signed.data.authz, authz)) {
      fail('exchange_denied', "our codec would change the subject's authz")
    }
    return signed
  }
  return { authz, sign }
}

const SUBJECT = {
  expected: 'a checked token, or claims and expires',
  test: (subject: unknown) =>
    isRecord(subject) &&
    isRecord(subject.claims) &&
    ('fields' in subject ? isRecord(subject.fields) : Number.isSafeInteger(subject.expires)),
}

function checkParties({ issuer, subject, actor, schemes, notAfter }: DelegateOptions): void {
  checkOptions(
    'delegate',
    { issuer, subject, actor, schemes, notAfter },
    {
      issuer: required(withMethods('an Issuer; is an await missing?', 'derive')),
      subject: required(SUBJECT),
      actor: required(ANY),
      schemes: SCHEMES,
      notAfter: { expected: 'a time in whole UNIX seconds', test: Number.isSafeInteger },
    },
  )
  checkOptions("delegate's actor", actor, { sub: required(NAME), jkt: NAME })
  // Claims alone do not show a token's policy, proofs or exact numbers.
  const { iss, del, prf } = subject.claims
  if (!('fields' in subject) && (iss !== issuer.settings.origin || del || prf)) {
    fail('invalid_config', 'delegate: a subject that is a token must come from steps.checkToken')
  }
}

/**
 * Signs a delegated token (§8.1). It verifies nobody and reads no state: the caller has checked
 * both parties, any proof of a key, and revocation. It throws an `HwtError` with an exchange's code.
 *
 * @example
 * const { token } = await delegate({
 *   issuer,
 *   subject: await verifier.steps.checkToken(subjectToken),
 *   actor: { sub: 'svc:reports' },
 *   audience: 'https://api.example.com',
 *   scope: 'roles:reader',
 * })
 */
export async function delegate(
  options: DelegateOptions,
): Promise<{ token: string; expires: number; data: Claims }> {
  checkParties({ ...options })
  const { issuer, subject, actor, schemes, notAfter, ...given } = options
  const terms = readTerms('delegate', given, issuer.settings)
  if (terms.onward && 'fields' in subject && !subject.proofs) {
    fail('invalid_request', 'onward needs a subject from a verifier that has the proofs option')
  }
  try {
    return await prepareDelegation({ issuer, subject, actor, schemes, notAfter, ...terms }).sign()
  } catch (error) {
    throw asExchangeError(error)
  }
}
