// RFC 6749 §4.1.3: a host redeems the code that its user's consent gave it.
import type { AuthenticateClient } from '../../oauth/client-auth.js'
import { digest, sameSecret } from '../../secrets.js'
import type { Services } from '../../services.js'
import { createCodes, type CodeBinding } from '../codes.js'
import { createConsents, invalidGrant, refuseLimits } from '../consents.js'
import type { GrantType } from '../plan.js'
import { createRefreshTokens } from '../refresh-tokens.js'
import { invalid, optional, required } from '../request.js'

/** RFC 7636 §4.1. */
const VERIFIER = /^[\w.~-]{43,128}$/

function checkBinding(form: URLSearchParams, { codeChallenge, redirectUri }: CodeBinding): void {
  const verifier = optional(form, 'code_verifier')
  if (verifier && !VERIFIER.test(verifier))
    throw invalid('code_verifier must be 43 to 128 letters, digits and marks of -._~')
  if (!verifier || !sameSecret(digest(verifier), codeChallenge))
    throw invalidGrant('code_verifier does not match code_challenge')
  if ((optional(form, 'redirect_uri') ?? redirectUri) !== redirectUri)
    throw invalidGrant('redirect_uri is not the one that the code was sent to')
}

export function authorizationCode(services: Services, authenticate: AuthenticateClient): GrantType {
  const { grants } = services
  const [codes, consents] = [createCodes(services), createConsents(services)]
  const refreshTokens = createRefreshTokens(services)

  return async (request) => {
    refuseLimits(request)
    const client = await authenticate(request)
    const text = required(request.form, 'code')
    let proof: Promise<string | undefined> | undefined

    return async () => {
      const code = await codes.find(text)
      const grant = await consents.find(request, code?.grantId, client)
      if (!code) throw invalidGrant('the code is unknown, or has expired')
      checkBinding(request.form, code)
      const jkt = await (proof ??= consents.proveKey(request, client, code.dpopJkt))
      if (code.isSpent) await consents.endAsStolen(request, grant, 'its code was used twice')

      const { family, step } = refreshTokens.newFamily(grant)
      const next = { family, generation: grant.rotation.generation + 1, jkt: client.binding(jkt) }
      return {
        ...consents.plan(request, grant),
        jkt,
        change: { claim: codes.spending(text), writes: [step, grants.redeemingBy(grant.id, null)] },
        answer: { refresh_token: client.mayRefresh ? refreshTokens.write(next) : undefined },
      }
    }
  }
}
