import type { JsonObject } from '@hwt/server/json'
import { decodeJwt, decodeProtectedHeader, errors, jwtVerify } from 'jose'
import type { JWTVerifyGetKey, JWTVerifyOptions } from 'jose'
import { messageOf, Unavailable } from '../errors.js'
import { DAY, MINUTE, nowSeconds } from '../time.js'
import { misfit, shown } from './conditions.js'

/** Revocations must be remembered for as long as a JWT from before them is accepted. */
export const MAX_JWT_AGE = 30 * DAY
/** How far a provider's clock may be ahead of ours. It does not apply to `exp`. */
export const CLOCK_TOLERANCE = MINUTE
const MAX_JWT_LENGTH = 24 * 1024

export const ALGORITHMS = ['RS', 'PS', 'ES']
  .flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`))
  .concat('EdDSA', 'Ed25519')

/** ID tokens, access tokens and workloads' JWTs. A logout token, say, proves nobody's presence. */
const TYPES = /^(application\/)?(jwt|jose|at\+jwt)$/i

export type Jwt = JsonObject & { iss: string; iat: number; exp: number }

/** Says what is wrong with a JWT. The caller knows whose it is. */
export class BadJwt extends Error {}

/** Its `iss`, unverified, to choose the keys by. */
export function claimedIssuer(text: string): unknown {
  if (text.length > MAX_JWT_LENGTH) throw new BadJwt(`it is over ${MAX_JWT_LENGTH} characters`)
  try {
    return decodeJwt(text).iss
  } catch {
    throw new BadJwt(
      text.startsWith('hwt.') ? 'it is an HWT, where a JWT is needed' : 'it is not a signed JWT',
    )
  }
}

/** Without a `kid`, several keys may fit. */
export async function verifyWithAny(
  text: string,
  keys: JWTVerifyGetKey,
  options: JWTVerifyOptions,
) {
  try {
    return await jwtVerify(text, keys, options)
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error
    for await (const key of error) {
      try {
        return await jwtVerify(text, key, options)
      } catch (inner) {
        if (!(inner instanceof errors.JWSSignatureVerificationFailed)) throw inner
      }
    }
    throw new errors.JWSSignatureVerificationFailed()
  }
}

function explain(error: unknown, text: string): string {
  if (error instanceof errors.JWTClaimValidationFailed || error instanceof errors.JWTExpired) {
    const found = `the claim ${error.claim} is ${shown(error.payload[error.claim])}`
    return error.reason === 'missing'
      ? found
      : `${found}, and the time is ${nowSeconds()} (${error.message})`
  }
  if (error instanceof errors.JOSEAlgNotAllowed) {
    return `the header alg is ${shown(decodeProtectedHeader(text).alg)}, and we take only ${ALGORITHMS.join(', ')}`
  }
  if (error instanceof errors.JWKSNoMatchingKey) {
    const { alg, kid } = decodeProtectedHeader(text)
    return `no key of its provider that we accept has the alg ${shown(alg)} and the kid ${shown(kid)}`
  }
  return messageOf(error).slice(0, 200)
}

/** Checks the signature, the times that are there, and whatever `options` ask for. */
export const verifySigned = (text: string, keys: JWTVerifyGetKey, options?: JWTVerifyOptions) =>
  verifyWithAny(text, keys, {
    ...options,
    algorithms: ALGORITHMS,
    clockTolerance: CLOCK_TOLERANCE,
  }).catch((error: unknown) => {
    throw error instanceof Unavailable ? error : new BadJwt(explain(error, text))
  })

function checkKind(claims: JsonObject, typ: unknown): void {
  if (typeof typ !== 'string' || !TYPES.test(typ))
    throw new BadJwt(`the header typ is ${shown(typ)}`)
  if ('events' in claims)
    throw new BadJwt('the claim events marks it as a notice, such as of a logout')
  // The chain that we sign would leave out whoever is named there.
  const chain = ['act', 'del'].find((claim) => claim in claims)
  if (chain) throw new BadJwt(`the claim ${chain} shows that it is delegated already`)
}

/** Everything but `aud`, which differs between those who share a provider's keys. */
export async function verifyJwt(text: string, keys: JWTVerifyGetKey, issuer: string): Promise<Jwt> {
  const { payload, protectedHeader } = await verifySigned(text, keys, {
    issuer,
    requiredClaims: ['sub', 'exp', 'iat'],
    maxTokenAge: MAX_JWT_AGE,
  })
  const { iat, exp, ...claims } = payload as Jwt
  checkKind(claims, protectedHeader.typ ?? 'JWT')
  const jwt = { ...claims, iat: Math.floor(iat), exp: Math.floor(exp) }
  if (jwt.exp <= nowSeconds())
    throw new BadJwt(`the claim exp is ${exp}, and the time is ${nowSeconds()}`)
  return jwt
}

export const wrongAudience = (jwt: Jwt, audiences: string[]): string | undefined =>
  misfit({ aud: { oneOf: audiences } }, jwt)
