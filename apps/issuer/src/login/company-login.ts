import * as oidc from 'openid-client'
import { messageOf, Unavailable } from '../errors.js'
import type { Login } from '../settings/settings.js'
import { reasonOf, type LoginMethod } from './sign-in.js'
import { redirect } from '../pages/site.js'

const TIMEOUT_SECONDS = 5
const METADATA_MS = 60 * 60 * 1000

/** Basic is the default of RFC 8414, for a provider that names no method. */
const withSecret =
  (secret: string): oidc.ClientAuth =>
  (server, ...rest) => {
    const basic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic')
    const method = basic === false ? oidc.ClientSecretPost : oidc.ClientSecretBasic
    method(secret)(server, ...rest)
  }

/** Tells an outage from a refusal. */
const orUnavailable: oidc.CustomFetch = async (url, init) => {
  const response = await fetch(url, init as RequestInit).catch((error: unknown) => {
    throw new Unavailable(
      `login.issuer cannot be reached: ${messageOf((error as Error).cause ?? error)}`,
    )
  })
  if (response.status < 500) return response
  await response.body?.cancel()
  throw new Unavailable(`login.issuer answered ${response.status}`)
}

/** Signs users in at the organisation's OpenID provider. */
export function companyLogin(
  { issuer, clientSecret, scopes }: Login,
  clientId: string,
): LoginMethod {
  const url = new URL(issuer)
  const execute = [oidc.enableNonRepudiationChecks]
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- the settings allow http on loopback only
  if (url.protocol === 'http:') execute.push(oidc.allowInsecureRequests)
  const auth = clientSecret === undefined ? oidc.None() : withSecret(clientSecret)

  let known: { provider: Promise<oidc.Configuration>; until: number } | undefined
  function discover(): Promise<oidc.Configuration> {
    if (known && Date.now() < known.until) return known.provider
    const options = { execute, timeout: TIMEOUT_SECONDS, [oidc.customFetch]: orUnavailable }
    const provider = oidc.discovery(url, clientId, {}, auth, options).catch((error: unknown) => {
      known = undefined
      throw new Unavailable(`cannot read the metadata of login.issuer: ${reasonOf(error)}`)
    })
    known = { provider, until: Date.now() + METADATA_MS }
    return provider
  }

  return {
    async begin(ctx, { callback, state, nonce, verifier, afresh }) {
      const target = oidc.buildAuthorizationUrl(await discover(), {
        redirect_uri: callback,
        scope: [...new Set(['openid', ...scopes])].join(' '),
        state,
        nonce,
        code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
        ...(afresh && { prompt: 'login' }),
      })
      redirect(ctx, target.href)
    },

    async finish(answer, { state, nonce, verifier }) {
      const provider = await discover()
      const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier }
      const tokens = await oidc.authorizationCodeGrant(provider, answer, checks)
      const claims = tokens.claims()
      if (!claims) throw new Error('the provider sent no ID token')
      // Some providers give a user's groups in the ID token, and some only here.
      const more =
        provider.serverMetadata().userinfo_endpoint === undefined
          ? {}
          : await oidc.fetchUserInfo(provider, tokens.access_token, claims.sub)
      return { ...more, ...claims }
    },
  }
}
