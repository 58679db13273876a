import { calculatePKCECodeChallenge } from 'openid-client'
import { redirect } from '../pages/site.js'
import type { Recheck } from '../services.js'
import type { Login } from '../settings/settings.js'
import { claimsAtSignIn } from './claims.js'
import { createRelyingParty } from './relying-party.js'
import type { LoginMethod } from './sign-in.js'
import { userOf } from './users.js'

/** Signs users in at the organisation's OpenID provider. */
export function companyLogin(login: Login, clientId: string, recheck: Recheck): LoginMethod {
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
      const { all, answer: said } = await claimsAtSignIn(login, party, tokens)
      await recheck.remember(userOf(login, all), said, tokens.refresh_token)
      return all
    },
  }
}
