// A token endpoint's form: RFC 6749 §3.2, RFC 8693 §2.1 and RFC 8707.
import { parseUrl } from '@hwt/core/internal/network'
import { ACCESS_TOKEN, canonicalResource, EXCHANGE_GRANT, JWT } from '../transport/oauth-names.js'

const MAY_REPEAT = ['audience', 'resource', 'onward']
const HWT_TYPES = ['hwt', ACCESS_TOKEN]
const JWT_TYPES = [JWT, 'urn:ietf:params:oauth:token-type:id_token', ACCESS_TOKEN]

/** A token that is not yet verified. Its stated type fits it. */
export interface PresentedToken {
  token: string
  /** Otherwise it is said to be a JWT. */
  isHwt: boolean
}

export interface TokenRequest {
  ok: true
  grantType: string
  /** The one target that `audience` and `resource` name between them. */
  audience?: string
  /** Without `offline_access`, which stock clients add to ask for a refresh token. */
  scope?: string
  /** For the token-exchange grant only. */
  exchange?: { subject: PresentedToken; actor?: PresentedToken; issuedTokenType: string }
  /** The form without its empty values. Only `audience`, `resource` and `onward` can repeat. */
  parameters: URLSearchParams
}

/** `description` quotes nothing of the request, so the caller may be told it. */
export interface TokenRequestFailure {
  ok: false
  error: 'invalid_request' | 'invalid_target' | 'unsupported_grant_type'
  description: string
}

class Refused extends Error {
  readonly error: TokenRequestFailure['error']

  constructor(description: string, error: Refused['error'] = 'invalid_request') {
    super(description)
    this.error = error
  }
}

function checkRepeats(form: URLSearchParams): void {
  const seen = new Set<string>()
  for (const name of form.keys()) {
    if (seen.has(name) && !MAY_REPEAT.includes(name)) throw new Refused('a parameter is repeated')
    seen.add(name)
  }
}

function readAudience(form: URLSearchParams): string | undefined {
  const resources = form.getAll('resource')
  if (resources.some((resource) => !parseUrl(resource) || resource.includes('#'))) {
    throw new Refused('resource must be an absolute URI without a fragment', 'invalid_target')
  }
  const targets = [...form.getAll('audience'), ...resources.map(canonicalResource)]
  if (new Set(targets.map(canonicalResource)).size > 1) {
    throw new Refused('a token has one audience; ask once for each', 'invalid_target')
  }
  return targets[0]
}

function readScope(form: URLSearchParams): string | undefined {
  const terms = form
    .get('scope')
    ?.split(' ')
    .filter((term) => term !== 'offline_access')
  return terms?.length ? terms.join(' ') : undefined
}

function readToken(form: URLSearchParams, name: string): PresentedToken {
  // A token that comes from a file often ends in a line break.
  const [token, type] = [name, `${name}_type`].map((one) => form.get(one)?.trim())
  if (!token) throw new Refused(`${name} is missing`)
  if (!type) throw new Refused(`${name}_type is missing`)
  const isHwt = type === 'hwt' || token.startsWith('hwt.')
  if (!(isHwt ? HWT_TYPES : JWT_TYPES).includes(type)) {
    throw new Refused(`${name}_type must be ${isHwt ? ACCESS_TOKEN : JWT} for this token`)
  }
  return { token, isHwt }
}

function readExchange(form: URLSearchParams): TokenRequest['exchange'] {
  const subject = readToken(form, 'subject_token')
  const hasActor = form.has('actor_token') || form.has('actor_token_type')
  const actor = hasActor ? readToken(form, 'actor_token') : undefined
  const issuedTokenType = form.get('requested_token_type') ?? ACCESS_TOKEN
  if (!HWT_TYPES.includes(issuedTokenType)) {
    throw new Refused(`requested_token_type must be hwt or ${ACCESS_TOKEN}`)
  }
  return { subject, actor, issuedTokenType }
}

function read(parameters: URLSearchParams, grantTypes: readonly string[]): TokenRequest {
  checkRepeats(parameters)
  const grantType = parameters.get('grant_type')?.trim()
  if (!grantType) throw new Refused('grant_type is missing')
  if (!grantTypes.includes(grantType)) {
    throw new Refused(`grant_type must be ${grantTypes.join(' or ')}`, 'unsupported_grant_type')
  }
  // To ignore RFC 9396's way of asking for less would give the caller more than it asked for.
  if (parameters.has('authorization_details')) {
    throw new Refused('authorization_details is not supported; use scope and constraints')
  }
  const exchange = grantType === EXCHANGE_GRANT ? readExchange(parameters) : undefined
  const [audience, scope] = [readAudience(parameters), readScope(parameters)]
  return { ok: true, grantType, audience, scope, exchange, parameters }
}

/**
 * Reads the form of a request to a token endpoint that has these grant types. It verifies no token.
 *
 * @example
 * const request = readTokenRequest(await incoming.text(), [TOKEN_EXCHANGE])
 * if (!request.ok) return Response.json({ error: request.error }, { status: 400 })
 */
export function readTokenRequest(
  form: string | URLSearchParams,
  grantTypes: readonly string[],
): TokenRequest | TokenRequestFailure {
  // A parameter without a value counts as left out.
  const given = [...new URLSearchParams(form)].filter(([, value]) => value)
  try {
    return read(new URLSearchParams(given), grantTypes)
  } catch (thrown) {
    if (!(thrown instanceof Refused)) throw thrown
    return { ok: false, error: thrown.error, description: thrown.message }
  }
}
