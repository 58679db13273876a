import { calculatePKCECodeChallenge } from 'openid-client'
import { Unavailable } from '../errors.js'
import { redirect } from '../pages/site.js'
import type { Recheck } from '../services.js'
import type { Login } from '../settings/settings.js'
import { claimsAtSignIn } from './claims.js'
import { CLOCK_TOLERANCE } from './jwt.js'
import { createRelyingParty } from './relying-party.js'
import { StaleLogin, type LoginMethod } from './sign-in.js'
import { userOf } from './users.js'

/** RFC 6749 §4.1.2.1 has these for a 500 and a 503, which a redirect cannot carry. */
const OUTAGES = ['server_error', 'temporarily_unavailable']

/** Signs users in at the organisation's OpenID provider. */
export function companyLogin(login: Login, clientId: string, recheck: Recheck): LoginMethod {
  const { scopes, parameters = {} } = login
  const party = createRelyingParty(login, clientId)
  const words = (...all: string[]) => [...new Set(all.join(' ').trim().split(/ +/))].join(' ')

  return {
    async begin(ctx, { callback, state, nonce, verifier, freshSince }) {
      const target = await party.signInUrl({
        ...parameters,
        redirect_uri: callback,
        scope: words('openid', ...scopes),
        state,
        nonce,
        code_challenge: await calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
        ...(freshSince && { prompt: words('login', parameters.prompt ?? ''), max_age: '0' }),
      })
      redirect(ctx, target.href)
    },

    async finish(answer, { state, nonce, verifier, freshSince }) {
      const error = answer.searchParams.get('error') ?? ''
      if (OUTAGES.includes(error)) throw new Unavailable(`login.issuer answered ${error}`)
      const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier }
      const tokens = await party.redeem(answer, checks)
      // Not every provider says when the login was.
      const loggedIn = tokens.claims()?.auth_time ?? Infinity
      if (freshSince && loggedIn < freshSince - CLOCK_TOLERANCE) {
        throw new StaleLogin('we asked for a fresh login, and the claim auth_time is from before')
      }
      const { all, answer: said } = await claimsAtSignIn(login, party, tokens)
      await recheck.remember(userOf(login, all), said, tokens.refresh_token)
      return all
    },
  }
}
