// Our side of OpenID Connect with the organisation's provider.
import type { JsonObject } from '@hwt/server/json'
import type { JWTVerifyGetKey } from 'jose'
import * as oidc from 'openid-client'
import { messageOf, Unavailable } from '../errors.js'
import { isSecureUrl } from '../settings/fields.js'
import type { Login } from '../settings/settings.js'
import { clientAuthOf } from './client-auth.js'
import { BadJwt, verifySigned } from './jwt.js'
import { explained } from './provider-errors.js'
import { askProvider, type ProviderAnswer } from './provider-fetch.js'
import { declaredUrl, providerKeys, readMetadata } from './provider-keys.js'

const METADATA_MS = 60 * 60 * 1000

export type Tokens = oidc.TokenEndpointResponse & oidc.TokenEndpointResponseHelpers

type OnAnswer = (answer: ProviderAnswer) => void | Promise<void>

export interface Discovered {
  metadata: oidc.ServerMetadata
  keys: JWTVerifyGetKey
}

/**
 * We read the metadata ourselves, since openid-client would let Entra's `/common` stand for any
 * tenant. An origin with and without its slash is still one URL.
 */
export async function discover({ issuer }: Login): Promise<Discovered> {
  const isSame = (named: unknown) =>
    isSecureUrl(named) && new URL(named).href === new URL(issuer).href
  const metadata = await readMetadata({ issuer }, isSame)
  for (const member of ['authorization_endpoint', 'token_endpoint']) declaredUrl(metadata, member)
  const keys = providerKeys({ issuer, jwks: declaredUrl(metadata, 'jwks_uri') })
  return { metadata: metadata as oidc.ServerMetadata, keys }
}

/** A page or a redirect, where OAuth has JSON, comes from something that stands in for the provider. */
function isMaintenance({ status, headers, json }: ProviderAnswer): boolean {
  const isPage = /html/i.test(headers.get('content-type') ?? '')
  return !json && status !== 401 && (isPage || (status >= 300 && status < 400))
}

export type RelyingParty = ReturnType<typeof createRelyingParty>

export function createRelyingParty(login: Login, clientId: string) {
  let known: { provider: Promise<Discovered>; until: number } | undefined

  function provider(): Promise<Discovered> {
    if (known && Date.now() < known.until) return known.provider
    const provider = discover(login).catch((error: unknown) => {
      known = undefined
      throw new Unavailable(`cannot read the metadata of login.issuer: ${messageOf(error)}`)
    })
    known = { provider, until: Date.now() + METADATA_MS }
    return provider
  }

  /** Runs one call of openid-client. `onAnswer` sees an answer before the library can refuse it. */
  async function call<T>(
    step: (configuration: oidc.Configuration) => T | Promise<T>,
    onAnswer?: OnAnswer,
  ): Promise<T> {
    const { metadata } = await provider()
    const configuration = new oidc.Configuration(metadata, clientId, {}, clientAuthOf(login))
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- the settings allow http on loopback only
    if (login.issuer.startsWith('http:')) oidc.allowInsecureRequests(configuration)
    configuration[oidc.customFetch] = async (url, init) => {
      const answer = await askProvider(url, init as RequestInit)
      const { status, headers, json, text } = answer
      if (isMaintenance(answer)) {
        throw new Unavailable(`${url} answered ${status} with a page or a redirect`)
      }
      await onAnswer?.(answer)
      // The library would report a challenge, and leave out the provider's words in the body.
      const kept = [...headers].filter(([name]) => !json?.error || name !== 'www-authenticate')
      return new Response(json ? JSON.stringify(json) : text || null, { status, headers: kept })
    }
    try {
      return await step(configuration)
    } catch (error) {
      throw explained(error)
    }
  }

  /** The library has checked the ID token's claims, and we check its signature. */
  async function verified(tokens: Tokens): Promise<Tokens> {
    if (tokens.id_token === undefined) return tokens
    await verifySigned(tokens.id_token, (await provider()).keys).catch((error: unknown) => {
      throw error instanceof BadJwt ? new Error(`the ID token: ${error.message}`) : error
    })
    return tokens
  }

  return {
    /** Sends a code that the provider never gave, to see whether it knows us. */
    tryClient: (redirectUri: string, onAnswer: OnAnswer) =>
      call((configuration) => {
        const parameters = { code: 'hwt-issuer-check', redirect_uri: redirectUri }
        return oidc.genericGrantRequest(configuration, 'authorization_code', parameters)
      }, onAnswer),

    signInUrl: (parameters: Record<string, string>) =>
      call((configuration) => oidc.buildAuthorizationUrl(configuration, parameters)),

    redeem: (answer: URL, checks: oidc.AuthorizationCodeGrantChecks) =>
      call((configuration) => oidc.authorizationCodeGrant(configuration, answer, checks)).then(
        verified,
      ),

    /** `token` is called at the last moment, and may still call the request off. */
    refresh: (token: () => string, onAnswer: OnAnswer) =>
      call((configuration) => oidc.refreshTokenGrant(configuration, token()), onAnswer).then(
        verified,
      ),

    /** Gives `undefined` if the provider has no such endpoint. */
    userinfo: ({ access_token: token }: Tokens, sub: string) =>
      call<JsonObject | undefined>((configuration) =>
        configuration.serverMetadata().userinfo_endpoint === undefined
          ? undefined
          : oidc.fetchUserInfo(configuration, token, sub),
      ),
  }
}
