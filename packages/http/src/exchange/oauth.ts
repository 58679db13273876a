// The exchange in OAuth's words: RFC 8693 on top of RFC 6749.
import { HwtError } from '@hwt/core'
import { parseJsonBody } from '@hwt/core/internal/network'
import { isList, isRecord, isString } from '@hwt/core/internal/values'
import { inspectToken } from '@hwt/hwtr'
import type { Dialect, Issued, Refused } from './dialect.js'
import { readExchangeBody, type ExchangeBody } from './body.js'
import { isForm } from './form.js'
import { readTokenRequest, type TokenRequest, type TokenRequestFailure } from './token-request.js'
import { ACCESS_TOKEN, EXCHANGE_GRANT, SCOPE_TERM } from '../transport/oauth-names.js'
import { refusal } from '../transport/respond.js'

/** RFC 6749 §5.1 asks for both. */
const NO_CACHE = { 'cache-control': 'no-store', pragma: 'no-cache' }

/** A fault in the form with OAuth's code for it. */
class FormError extends HwtError {
  readonly oauthCode: string

  constructor({ error, description }: TokenRequestFailure) {
    super('invalid_request', description)
    this.oauthCode = error
  }
}

/** `curl -d` labels JSON as a form, so the content type alone does not decide. */
export const isOAuthRequest = (request: Request, text: string): boolean =>
  isForm(request.headers.get('content-type')) && !/^\s*[{[]/.test(text)

/** An object or an array comes as JSON, and anything else, such as a bare scheme, as it is. */
const readJson = (text: string | null) =>
  text && (parseJsonBody(new TextEncoder().encode(text)) ?? text)

function readForm(request: TokenRequest | TokenRequestFailure): ExchangeBody {
  if (!request.ok) throw new FormError(request)
  const { audience, scope, exchange, parameters } = request
  // What is called an access token goes on to the exchange, which says what is wrong with it.
  const typeOf = (name: string) => parameters.get(name)?.replace(ACCESS_TOKEN, 'hwt')
  return readExchangeBody({
    subject_token: exchange?.subject.token,
    subject_token_type: typeOf('subject_token_type'),
    actor_token: exchange?.actor?.token,
    actor_token_type: typeOf('actor_token_type'),
    audience,
    scope,
    authz: readJson(parameters.get('authz')),
    constraints: readJson(parameters.get('constraints')),
    onward: parameters.has('onward') ? parameters.getAll('onward') : undefined,
  })
}

/** The lists in a token's `authz`, as `field:value` terms. Only JSON tokens can be read here. */
function scopeOf(token: string): string | undefined {
  const { unverified } = inspectToken(token, { maxTokenSizeBytes: token.length })
  const entries = isRecord(unverified) ? [unverified.authz].flat().filter(isRecord) : []
  const lists = entries
    .flatMap((entry) => Object.entries(entry))
    .flatMap(([field, list]) => (isList(list) ? [{ field, list }] : []))
  // Every entry must allow a request, so what one of them leaves out is not granted.
  const isGranted = (name: string, value: string) =>
    lists.every(({ field, list }) => field !== name || list.includes(value))
  const terms = lists.flatMap(({ field, list }) =>
    list
      .filter(isString)
      .filter((value) => isGranted(field, value))
      .map((value) => `${field}:${value}`),
  )
  return [...new Set(terms)].filter((term) => SCOPE_TERM.test(term)).join(' ') || undefined
}

/** RFC 8693 §2.2.2 makes a bad token and a refusal by policy `invalid_request`. */
function errorCode({ failure, thrown, body, proofFailed }: Refused): string {
  if (failure.status === 503) return 'temporarily_unavailable'
  if (thrown instanceof FormError) return thrown.oauthCode
  if (proofFailed) return 'invalid_dpop_proof'
  if (failure.code === 'authz_escalation') return 'invalid_scope'
  // The rest of the form has passed our own reading, so only the scope can be malformed.
  const onlyScope =
    body?.scope !== undefined && body.authz === undefined && !body.constraints && !body.onward
  return failure.code === 'invalid_request' && onlyScope ? 'invalid_scope' : 'invalid_request'
}

/** Reads and answers one request that came as a form. */
export function oauthDialect(text: string): Dialect {
  const request = readTokenRequest(text, [EXCHANGE_GRANT])

  function issued({ token, expiresIn, bound }: Issued): Response {
    const answer = {
      access_token: token,
      issued_token_type: request.ok ? request.exchange?.issuedTokenType : undefined,
      token_type: bound ? 'DPoP' : 'Bearer',
      expires_in: expiresIn,
      scope: scopeOf(token),
    }
    return Response.json(answer, { headers: NO_CACHE })
  }

  function refused(outcome: Refused): Response {
    const { failure, body, advice } = outcome
    const error = errorCode(outcome)
    // What the exchange says may quote a token. RFC 6749 §5.2 allows no quote or backslash here.
    const detail = body ? [failure.code, advice].filter(Boolean).join(': ') : failure.error
    const description = detail.replace(/["\\]/g, "'")
    const { status, headers } = refusal(failure.status === 503 ? 503 : 400, error, NO_CACHE)
    return Response.json({ error, error_description: description }, { status, headers })
  }

  return { read: () => readForm(request), issued, refused }
}
