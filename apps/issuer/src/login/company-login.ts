import { calculatePKCECodeChallenge } from 'openid-client'
import { Unavailable } from '../errors.js'
import { redirect } from '../pages/site.js'
import type { Login } from '../settings/settings.js'
import { createRelyingParty } from './relying-party.js'
import type { LoginMethod } from './sign-in.js'
import { judgedClaims } from './users.js'

/** Signs users in at the organisation's OpenID provider. */
export function companyLogin(login: Login, clientId: string): LoginMethod {
  const { scopes, parameters = {} } = login
  const party = createRelyingParty(login, clientId)
  const words = (...all: string[]) => [...new Set(all.join(' ').trim().split(/ +/))].join(' ')

  return {
    async begin(ctx, { callback, state, nonce, verifier, afresh }) {
      const target = await party.signInUrl({
        ...parameters,
        redirect_uri: callback,
        scope: words('openid', ...scopes),
        state,
        nonce,
        code_challenge: await calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
        ...(afresh && { prompt: words('login', parameters.prompt ?? '') }),
      })
      redirect(ctx, target.href)
    },

    async finish(answer, { state, nonce, verifier }) {
      const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier }
      const tokens = await party.redeem(answer, checks)
      const idToken = tokens.claims()
      if (!idToken) throw new Error('the provider sent no ID token')
      // An outage passes, so it must not cost the user a role. A refusal would come every time.
      const needed = (error: unknown) => (error instanceof Unavailable ? judgedClaims(login) : [])
      return { ...(await party.userinfo(tokens, idToken.sub, needed)), ...idToken }
    },
  }
}
