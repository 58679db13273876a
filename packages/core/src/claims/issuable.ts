import { fail } from '../errors.js'
import { AUDIENCE, checkAudienceForm } from './audience.js'
import type { Claims } from './claims.js'
import type { Policy } from './policy.js'

/** What an issuer asks of its own claims, beyond the shapes that a verifier checks. */
export function checkIssuable(claims: Claims, origin: string, policy: Policy): void {
  const [expected, namesSomeone] = AUDIENCE
  if (claims.iss !== origin) fail('invalid_claims', `iss must be ${origin}; leave it out`)
  if ('meta' in claims) fail('invalid_claims', 'meta is reserved (§3.3); use another name')
  if (claims.aud !== undefined && !namesSomeone(claims.aud)) {
    fail('invalid_claims', `aud must be ${expected}`)
  }
  checkAudienceForm(claims.aud, policy)
}
