// The calls to an issuer that `requestExchange` and `createTokenSource` share.
import { configuredOrigin } from '@hwt/core/internal/network'
import { systemClock } from '@hwt/core/internal/options'
import { fail, isRecord, quote, reason } from '@hwt/core/internal/values'
import { hasConstraints, type Constraints } from '@hwt/delegation'
import type { Claims, Codec } from '@hwt/hwtr'
import { issuerEndpoints } from '@hwt/keys/internal/lean'
import { readAsked, readExchangeBody } from '../exchange/body.js'
import { EXCHANGE_GRANT, JWT_BEARER_GRANT } from '../transport/oauth-names.js'
import { asActorless, asJwtBearer, asTokenExchange, inJson } from './dialects.js'
import type { Granted, Wording } from './dialects.js'
import type { ClientOptions, MakeProof, Shown } from './options.js'
import { rejection, Rejection } from './rejection.js'
import { tokenEndpointFinder } from './token-endpoint.js'
import { inspect, isJwt } from './tokens.js'

export interface Grant extends Granted {
  /** In UNIX seconds. */
  expires: number
}

/** Another issuer may ignore `constraints`, and its token would then allow more than was meant. */
function checkConstrained(token: string, constraints: Constraints, codecs?: readonly Codec[]) {
  const { fields, unverified: claims } = inspect(token, codecs)
  if (!isRecord(claims)) {
    const codec = quote(fields?.format ?? '')
    fail('exchange_denied', `the new token's constraints cannot be read; add ${codec} to codecs`)
  }
  if (!claims.authz || !hasConstraints(claims as Claims, constraints)) {
    fail('exchange_denied', 'the new token lacks the constraints that were asked for')
  }
}

/** An exchange has no code of its own for invalid metadata. */
function asOutage(error: unknown): never {
  fail('issuer_unreachable', reason(error, 'the metadata cannot be read'), error)
}

/** Gives a function that gets one token, and throws `HwtError` if it is refused. */
export function exchangeClient(options: ClientOptions & { now?: () => number }) {
  const { audience, scope, authz, constraints, onward, codecs } = options
  const { allowHttpLoopback = false, fetch, now = systemClock } = options
  const asked = { audience, scope, authz, constraints, onward }
  const origin = configuredOrigin('issuer', options.issuer, allowHttpLoopback)
  const network = { fetch, allowHttpLoopback, now }
  const endpoints = issuerEndpoints(origin, network)
  const findTokenEndpoint = tokenEndpointFinder(origin, endpoints, network)

  function undeclared(endpoint: string): never {
    throw new Rejection('exchange_denied', `${origin} declares no HTTPS ${endpoint}`)
  }

  /** The endpoint of §8.2 takes two HWTs. All else goes to the OAuth endpoint, if there is one for it. */
  async function route(shown: Shown): Promise<{ url: string; wording: Wording }> {
    if ('assertion' in shown) {
      const wording = asJwtBearer(shown.assertion, readAsked(asked))
      const url = await findTokenEndpoint(JWT_BEARER_GRANT)
      return { wording, url: url ?? undeclared('token_endpoint for JWTs') }
    }
    if (!('actor' in shown)) {
      const wording = asActorless(shown, readAsked(asked))
      const url = await findTokenEndpoint(EXCHANGE_GRANT)
      return { wording, url: url ?? undeclared('token_endpoint for an exchange with no actor') }
    }
    const body = readExchangeBody({
      subject_token: shown.subject,
      subject_token_type: 'hwt',
      actor_token: shown.actor,
      actor_token_type: 'hwt',
      ...asked,
    })
    const forJwts =
      [shown.subject, shown.actor].some(isJwt) && (await findTokenEndpoint(JWT_BEARER_GRANT))
    if (forJwts) return { url: forJwts, wording: asTokenExchange(body) }
    const wording = inJson(body)
    const url = await endpoints.find('token_exchange').catch(asOutage)
    return { wording, url: url ?? undeclared('token_exchange endpoint') }
  }

  return async (shown: Shown, makeProof?: MakeProof): Promise<Grant> => {
    const { url, wording } = await route(shown)
    const proof = await makeProof?.(url, 'POST')
    const headers = { 'content-type': wording.contentType, ...(proof && { dpop: proof }) }
    const reply = await endpoints.request(url, { method: 'POST', headers, body: wording.body })
    if (reply.response.status !== 200) throw rejection(reply, wording.stated(reply), now())
    const granted = wording.granted(reply.json)
    const { fields } = inspect(granted?.token)
    if (!granted || !fields) fail('issuer_unreachable', 'the answer holds no token')
    if (constraints) checkConstrained(granted.token, constraints, codecs)
    return { ...granted, expires: fields.expires }
  }
}
