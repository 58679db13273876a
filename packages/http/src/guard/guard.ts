// The decision behind `authenticate` on every framework, and behind `mcpAuth`.
import { toFailure } from '@hwt/core'
import { checkOptions, shielded } from '@hwt/core/internal/options'
import { fail, isRecord, withChain } from '@hwt/core/internal/values'
import { chainOf, checkBinding } from '@hwt/delegation'
import type { Claims, Verifier, VerifyResult } from '@hwt/hwtr'
import { accessChecker, MissingScope, type DeferConstraints } from './access.js'
import { challenge } from './challenge.js'
import { readCredentials, type Credentials } from './credentials.js'
import { proofChecker } from '../dpop/check.js'
import { GUARD_OPTIONS, type AuthenticateFailure, type GuardOptions } from './options.js'
import type { Incoming } from '../transport/incoming.js'
import type { Refusal } from '../transport/respond.js'

export type Verified<Custom> = Extract<VerifyResult<Custom>, { ok: true }>

/** What `optional` gives for a request with no token. */
export interface Anonymous {
  readonly ok: true
  readonly data?: undefined
}

export interface Refused {
  readonly ok: false
  /** For the application. */
  readonly failure: AuthenticateFailure
  /** For the client. */
  readonly refusal: Refusal
}

/** Unlike a spread, this keeps `cause`, which is not enumerable. */
export const copyFailure = (failure: AuthenticateFailure): AuthenticateFailure =>
  Object.defineProperties({}, Object.getOwnPropertyDescriptors(failure)) as AuthenticateFailure

const WRONG_AUDIENCE: AuthenticateFailure['code'][] = [
  'audience_mismatch',
  'audience_required',
  'audience_array_not_permitted',
]

const missing = (): AuthenticateFailure => ({
  ok: false,
  code: 'missing_token',
  status: 401,
  error: 'the request has no token',
})

/** The refusal of a token whose signature was good, which names its chain for the log. */
export const failureOf = (error: unknown, claims: Claims): AuthenticateFailure =>
  toFailure(withChain(error, chainOf(claims)))

function settingsOf(verifier: unknown): Verifier['settings'] {
  if (!isRecord(verifier) || !isRecord(verifier.settings)) {
    fail('invalid_config', 'verifier must be one that createVerifier gave; is an await missing?')
  }
  return (verifier as unknown as Verifier).settings
}

/** Gives a function that judges a request, and never throws. */
export function createGuard<Custom, Native>(
  verifier: Verifier<Custom>,
  options: GuardOptions<Custom, Native>,
  defer?: DeferConstraints,
): (incoming: Incoming, native: Native) => Promise<Verified<Custom> | Anonymous | Refused> {
  checkOptions('authenticate', options, GUARD_OPTIONS)
  const { cookie, getToken, hidden, optional, onFailure, protectedResource: resource } = options
  const publicOrigin = options.publicOrigin ?? (resource && new URL(resource.resource).origin)
  const checkProof = proofChecker(settingsOf(verifier), { ...options, publicOrigin })
  const checkAccess = accessChecker(options, defer)

  /** Gives a `proveKey` for one request. It throws its reason, and checks a good proof only once. */
  function keyProver(incoming: Incoming, { token, scheme }: Credentials) {
    let proven: string | undefined
    return async (jkt: string) => {
      if (scheme === 'bearer')
        fail('invalid_dpop_proof', 'a bound token must not be sent as Bearer')
      if (jkt !== proven) await checkProof(incoming, { jkt, token, identity: incoming.identity })
      proven = jkt
      return true
    }
  }

  function refuse(
    given: AuthenticateFailure,
    incoming: Incoming,
    sent?: Credentials,
    neededScopes?: readonly string[],
  ): Refused {
    // On a 401 an OAuth client gets a new token. On a 403 it would ask for more rights.
    const needsNewToken = resource && WRONG_AUDIENCE.includes(given.code)
    const failure = needsNewToken ? Object.assign(copyFailure(given), { status: 401 }) : given
    if (onFailure) shielded(() => onFailure(copyFailure(failure), incoming.toRequest()))()
    const refusal = challenge(failure, { scheme: sent?.scheme, resource, neededScopes })
    return { ok: false, failure, refusal }
  }

  return async (incoming, native) => {
    let sent: Credentials | undefined
    let claims: (Claims & Custom) | undefined
    try {
      // What is not a string goes to `verify` too, which refuses it. That includes `false`, which
      // cookie-parser gives for a cookie whose signature is bad.
      const found = (getToken && (await getToken(native))) ?? ''
      sent = found === '' ? readCredentials(incoming.headers, cookie) : { token: found as string }
      if (!sent) return optional ? { ok: true } : refuse(missing(), incoming)

      const proveKey = keyProver(incoming, sent)
      const result = await verifier.verify(sent.token, {
        hidden: hidden && (await hidden(incoming.toRequest())),
        proveKey,
        request: incoming.identity,
      })
      if (!result.ok) return refuse(result, incoming, sent)
      claims = result.data

      if (claims.cnf !== undefined) {
        // A wrapper around `verify` may have dropped `proveKey`.
        await checkBinding(claims, proveKey)
      } else if (sent.scheme === 'dpop') {
        fail('invalid_dpop_proof', 'a token sent as DPoP must have cnf.jkt')
      }

      await checkAccess(claims, incoming, native)
      return result
    } catch (error) {
      const failure = claims ? failureOf(error, claims) : toFailure(error)
      return refuse(
        failure,
        incoming,
        sent,
        error instanceof MissingScope ? error.scopes : undefined,
      )
    }
  }
}
