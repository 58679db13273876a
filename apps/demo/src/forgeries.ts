// Three tokens that no API should accept.
import { createIssuer, inspectToken, type Claims } from '@hwt/hwtr'
import type { IssuingService } from './issuing.js'

/** Only for a token that we have just been given by its issuer: this verifies nothing. */
export const claimsOf = (token: string) => inspectToken(token).unverified as Claims

/** The token with the admin role written into its payload, and its signature as it was. */
export function tampered(token: string): string {
  const claims = { ...claimsOf(token), authz: { scheme: 'RBAC/1.0.2', roles: ['admin'] } }
  return token.replace(/[^.]+$/, Buffer.from(JSON.stringify(claims)).toString('base64url'))
}

/** The token as its issuer would have signed it an hour ago. */
export async function expired(token: string, { origin, keys }: IssuingService): Promise<string> {
  const earlier = await createIssuer({ issuer: origin, keys, now: () => Date.now() - 3_600_000 })
  return earlier.issue(claimsOf(token))
}

/** The token as its issuer would sign it for another service. */
export const misaddressed = (token: string, { issuer }: IssuingService): Promise<string> =>
  issuer.issue({ ...claimsOf(token), aud: 'https://billing.example.com' })
