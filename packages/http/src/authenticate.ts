import type { Claims, Failure, Verifier, VerifyErrorCode, VerifyResult } from '@hwt/hwtr'
import {
  BEFORE_STATE,
  boundKey,
  checkOptions,
  fail,
  FUNCTION,
  isString,
  partsOf,
  shielded,
  toFailure,
} from '@hwt/hwtr/internal'
import { readCredentials, type Credentials } from './credentials.js'
import { DPOP_OPTIONS, PROOF_ALGORITHMS, proofChecker, type DpopOptions } from './dpop.js'
import { errorResponse } from './respond.js'

export type AuthenticateFailure = Failure<VerifyErrorCode | 'missing_token' | 'invalid_dpop_proof'>

export interface AuthenticateOptions extends DpopOptions {
  /** A cookie to read when no Bearer or DPoP token is sent. Guard against CSRF if you set it. */
  cookie?: string
  /** The hidden data that the request's token was signed with. */
  hidden?: (request: Request) => unknown
  /** Gets the detail that the response leaves out. An exception in it changes no result. */
  onFailure?: (failure: AuthenticateFailure, request: Request) => unknown
}

export type AuthenticateResult<Custom = unknown> =
  | Extract<VerifyResult<Custom>, { ok: true }>
  | (AuthenticateFailure & { readonly response: Response })

/** RFC 6750 §3 and RFC 9449 §7.2: the error goes in the scheme that the client used. */
function challenge(
  { code, status }: AuthenticateFailure,
  sentAs?: Credentials['sentAs'],
): Response {
  if (status === 503) return errorResponse(status, 'temporarily_unavailable')
  const answer = (error: string, header: string) =>
    errorResponse(status, error, { 'www-authenticate': header })
  const algs = `algs="${PROOF_ALGORITHMS.join(' ')}"`
  const error = status === 403 ? 'insufficient_scope' : 'invalid_token'
  if (code === 'missing_token') return answer(code, `Bearer realm="hwt", DPoP ${algs}`)
  if (code === 'invalid_dpop_proof') {
    return sentAs === 'bearer'
      ? answer(error, `Bearer error="${error}", DPoP ${algs}`)
      : answer(code, `DPoP error="${code}", ${algs}`)
  }
  return answer(
    error,
    sentAs === 'dpop' ? `DPoP error="${error}", ${algs}` : `Bearer error="${error}"`,
  )
}

/**
 * Verifies a request's token, and its DPoP proof if the token has `cnf`. It never throws.
 *
 * @example
 * const auth = authenticate(verifier)
 * const result = await auth(request)
 * return result.ok ? Response.json({ hello: result.data.sub }) : result.response
 */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options: AuthenticateOptions = {},
): (request: Request) => Promise<AuthenticateResult<Custom>> {
  checkOptions('authenticate', options, {
    cookie: [
      'the name of a cookie',
      (name) => isString(name) && /^[\w!#$%&'*+.^`|~-]+$/.test(name),
    ],
    hidden: FUNCTION,
    onFailure: FUNCTION,
    ...DPOP_OPTIONS,
  })
  const checkProof = proofChecker(partsOf('verifier', verifier), options)
  const report = shielded(options.onFailure)

  async function checkBinding(request: Request, { token, sentAs }: Credentials, data: Claims) {
    const jkt = boundKey(data)
    if (jkt === undefined) {
      if (sentAs === 'dpop') fail('invalid_dpop_proof', 'a token sent as DPoP must have cnf.jkt')
      return
    }
    if (jkt === null) fail('invalid_dpop_proof', 'the token has a cnf without jkt')
    if (sentAs === 'bearer') fail('invalid_dpop_proof', 'a bound token must not be sent as Bearer')
    await checkProof(request, { jkt, token })
  }

  async function verify(request: Request, credentials: Credentials) {
    try {
      let binding: Promise<void> | undefined
      const checkOnce = (data: Claims) => (binding ??= checkBinding(request, credentials, data))
      const verifyOptions = { hidden: await options.hidden?.(request), [BEFORE_STATE]: checkOnce }
      const result = await verifier.verify(credentials.token, verifyOptions)
      // A wrapper around `verify` may have dropped the option.
      if (result.ok) await checkOnce(result.data)
      return result
    } catch (error) {
      return toFailure(error)
    }
  }

  return async (request) => {
    const credentials = readCredentials(request.headers, options.cookie)
    const result = credentials ? await verify(request, credentials) : MISSING
    if (result.ok) return result
    report({ ...result }, request)
    return { ...result, response: challenge(result, credentials?.sentAs) }
  }
}

const MISSING: AuthenticateFailure = {
  ok: false,
  code: 'missing_token',
  status: 401,
  error: 'the request has no token',
}
