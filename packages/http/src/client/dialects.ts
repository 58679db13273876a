// How a client words its request and reads the answer: in the JSON of §8.2, or as OAuth.
import type { ExchangeErrorCode } from '@hwt/core'
import { parseUrl } from '@hwt/core/internal/network'
import { fail, isName, isRecord, isString } from '@hwt/core/internal/values'
import type { Asked, ExchangeBody } from '../exchange/body.js'
import { ACCESS_TOKEN, EXCHANGE_GRANT, JWT, JWT_BEARER_GRANT } from '../transport/oauth-names.js'
import type { ActorlessOptions } from './options.js'
import { statedCode, statedOAuthCode, type Reply } from './rejection.js'
import { isBound, isJwt } from './tokens.js'

export interface Granted {
  token: string
  /** The lifetime by the issuer's clock, if the answer states it. */
  expiresIn?: number
  /** Whether the token must be sent with a DPoP proof. */
  bound: boolean
}

export interface Wording {
  contentType: string
  body: string
  granted(json: unknown): Granted | undefined
  stated(reply: Reply): ExchangeErrorCode | undefined
}

const secondsOf = (value: unknown) => (Number.isFinite(value) ? (value as number) : undefined)

function serialise(value: unknown): string {
  try {
    return JSON.stringify(value)
  } catch {
    fail('invalid_request', 'authz must be plain JSON')
  }
}

export const inJson = (body: ExchangeBody): Wording => ({
  contentType: 'application/json',
  body: serialise(body),
  granted(json) {
    const { token, token_type: type, expires_in: seconds } = isRecord(json) ? json : {}
    if (!isString(token) || type !== 'hwt') return undefined
    return { token, expiresIn: secondsOf(seconds), bound: isBound(token, body.actor_token) }
  },
  stated: statedCode,
})

function inOAuth(grant: Record<string, string>, asked: Asked): Wording {
  const { audience, scope, authz, constraints, onward = [] } = asked
  // A form cannot tell an empty value from none, and none would ask for more.
  if (scope === '' || authz === '') fail('invalid_request', 'scope and authz must not be empty')
  const form = new URLSearchParams(grant)
  form.set(parseUrl(audience) && !audience.includes('#') ? 'resource' : 'audience', audience)
  if (scope) form.set('scope', scope)
  if (authz) form.set('authz', isString(authz) ? authz : serialise(authz))
  if (constraints) form.set('constraints', serialise(constraints))
  for (const next of onward) form.append('onward', next)
  return {
    contentType: 'application/x-www-form-urlencoded',
    body: form.toString(),
    granted(json) {
      const {
        access_token: token,
        token_type: type,
        expires_in: seconds,
      } = isRecord(json) ? json : {}
      if (!isString(token) || !isString(type) || !/^(bearer|dpop)$/i.test(type)) return undefined
      return { token, expiresIn: secondsOf(seconds), bound: type.toLowerCase() === 'dpop' }
    },
    stated: statedOAuthCode,
  }
}

const typeOf = (token: string) => (isJwt(token) ? JWT : ACCESS_TOKEN)

/** RFC 8693 §2.1 */
export const asTokenExchange = (body: ExchangeBody): Wording =>
  inOAuth(
    {
      grant_type: EXCHANGE_GRANT,
      subject_token: body.subject_token,
      subject_token_type: typeOf(body.subject_token),
      actor_token: body.actor_token,
      actor_token_type: typeOf(body.actor_token),
    },
    body,
  )

/** The same with no actor, which §8.2 has no words for. */
export function asActorless(
  { subject, subagent, dpopJkt }: { subject: unknown } & ActorlessOptions,
  asked: Asked,
): Wording {
  if (!isName(subject)) fail('invalid_request', 'subject_token is missing or wrong')
  // A user's JWT is of no use without an actor, and so is not sent.
  if (isJwt(subject)) fail('invalid_request', 'a JWT as the subject needs an actor token')
  return inOAuth(
    {
      grant_type: EXCHANGE_GRANT,
      subject_token: subject,
      subject_token_type: ACCESS_TOKEN,
      ...(subagent && { subagent }),
      ...(dpopJkt && { dpop_jkt: dpopJkt }),
    },
    asked,
  )
}

/** RFC 7523 §2.1 */
export const asJwtBearer = (assertion: string, asked: Asked): Wording =>
  inOAuth({ grant_type: JWT_BEARER_GRANT, assertion }, asked)
