// oidc-provider, set up as an OAuth server for the code flow alone.
import { createHmac, generateKeyPairSync, randomBytes } from 'node:crypto'
import { dpopKeyChecker } from '@hwt/http'
import { Problem } from '@hwt/server/problem'
import Provider, {
  errors,
  interactionPolicy,
  type AsymmetricSigningAlgorithm,
  type Configuration,
} from 'oidc-provider'
import { Unavailable } from '../errors.js'
import type { Services } from '../services.js'
import { findResource } from '../settings/resources.js'
import type { Settings } from '../settings/settings.js'
import { HOUR, nowSeconds } from '../time.js'
import { scopeOf } from '../token/sign.js'
import { createAdapter } from './adapter.js'
import { GRANT_TYPES, trimMetadata } from './client-metadata.js'
import { guardedFetch } from './guarded-fetch.js'
import { LIFETIMES } from '../lifetimes.js'
import { AUTH_METHODS, CLIENT_ALGORITHMS, ROUTES } from './metadata.js'
import { digest, sameSecret } from '../secrets.js'
import type { Context } from '../pages/site.js'

const MAX_CLIENT_ID_LENGTH = 255

export interface Hooks {
  /** Whether to fetch a client's document or keys. Our own pages, which are counted already, give no `ctx`. */
  mayFetch: (ctx?: Context) => boolean
  /** The user who is signed in, in the browser that sent this request. */
  userOf: (ctx: Context) => Promise<string | undefined>
  renderError: Configuration['renderError']
}

/** Every request is put to the user. Nothing that was allowed before is taken as allowed again. */
const ALWAYS_ASK = new interactionPolicy.Prompt(
  { name: 'consent', requestable: true },
  new interactionPolicy.Check(
    'unanswered',
    'the user must be asked',
    (ctx) => !ctx.oidc.result?.consent,
  ),
)

const clientSettings = ({ clients }: Settings): Configuration => ({
  clients: clients.map(({ id, name, redirectUris, secret }) => ({
    client_id: id,
    client_name: name,
    redirect_uris: redirectUris,
    client_secret: secret && digest(secret),
    token_endpoint_auth_method: secret ? 'client_secret_basic' : 'none',
  })),
  clientDefaults: {
    application_type: 'native',
    grant_types: GRANT_TYPES,
    id_token_signed_response_alg: 'ES256',
  },
  clientAuthMethods: AUTH_METHODS,
  extraClientMetadata: {
    // The validator is called once for each of these, with the whole of the metadata.
    properties: ['software_id'],
    validator: (_ctx, _key, _value, metadata) => trimMetadata(metadata),
  },
  assertJwtClientAuthClaimsAndHeader(_ctx, { exp }) {
    // Its jti is stored for as long as it lives.
    if (!(Number(exp) <= nowSeconds() + HOUR))
      throw new errors.InvalidClientAuth('exp is over an hour away')
  },
})

const resourceSettings = (settings: Settings) => ({
  defaultResource(): never {
    throw new errors.InvalidTarget('resource is needed, since this issuer serves several')
  },
  getResourceServerInfo({ oidc }: Context, id: string) {
    if (Array.isArray(oidc.params?.resource))
      throw new errors.InvalidTarget('a token is for one resource')
    const resource = findResource(settings, id)
    if (!resource) throw new errors.InvalidTarget('resource is not one that this issuer serves')
    return { scope: scopeOf(Object.keys(resource.roles)) }
  },
})

function configuration(services: Services, hooks: Hooks): Configuration {
  const { settings } = services
  const download = guardedFetch({ allowLoopback: settings.allowLoopbackClients })
  // It wants a key for ID tokens, though we issue none.
  const unused = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey
  return {
    ...clientSettings(settings),
    adapter: createAdapter(services),
    async fetch(url) {
      if (!hooks.mayFetch(Provider.ctx))
        throw new Unavailable('this address has caused too many fetches')
      return download(url)
    },
    routes: ROUTES,
    responseTypes: ['code'],
    pkce: { required: () => true },
    jwks: { keys: [unused.export({ format: 'jwk' })] },
    enabledJWA: {
      clientAuthSigningAlgValues: CLIENT_ALGORITHMS,
      // The library's, since the metadata lists those and its guards take no others.
      dPoPSigningAlgValues: [
        ...dpopKeyChecker({ publicOrigin: settings.issuer }).algorithms,
      ] as AsymmetricSigningAlgorithm[],
    },
    cookies: {
      names: { session: 'hwt_flow', interaction: 'hwt_question', resume: 'hwt_answer' },
      keys: settings.secret.map((secret) =>
        createHmac('sha256', secret).update('cookies').digest(),
      ),
    },
    features: {
      devInteractions: { enabled: false },
      pushedAuthorizationRequests: { enabled: false },
      rpInitiatedLogout: { enabled: false },
      userinfo: { enabled: false },
      resourceIndicators: resourceSettings(settings),
      registration: {
        enabled: true,
        issueRegistrationAccessToken: false,
        idFactory: () => randomBytes(16).toString('base64url'),
      },
      revocation: {
        enabled: true,
        allowedPolicy: (_ctx, client, token) => token.clientId === client.clientId,
      },
      clientIdMetadataDocument: {
        enabled: true,
        ack: 'draft-03',
        allowFetch: (_ctx, id) => id.length <= MAX_CLIENT_ID_LENGTH,
        cacheDuration: { min: 30, max: HOUR },
      },
    },
    extraParams: {
      scope(_ctx, scope) {
        if (!scope) throw new errors.InvalidScope('the resource has none of these roles', '')
      },
    },
    interactions: { policy: [ALWAYS_ASK], url: (_ctx, { uid }) => `/consent/${uid}` },
    findAccount: (_ctx, sub) => ({ accountId: sub, claims: () => ({ sub }) }),
    async loadExistingGrant(ctx) {
      const { provider, result, session } = ctx.oidc
      const grant = await provider.Grant.find(result?.consent?.grantId ?? '')
      // Whoever can plant a cookie could otherwise collect the code for another's answer.
      if (grant && (await hooks.userOf(ctx)) === session?.accountId) return grant
      throw new errors.AccessDenied('the answer was revoked, or given in another browser')
    },
    renderError: hooks.renderError,
    expiresWithSession: () => false,
    issueRefreshToken: (_ctx, client) => client.grantTypeAllowed('refresh_token'),
    // tokens.ts rotates it once the HWT is made, so that a failure spends nothing.
    rotateRefreshToken: false,
    revokeGrantPolicy: () => true,
    ttl: {
      AccessToken: settings.tokenLifetime,
      AuthorizationCode: LIFETIMES.code,
      Interaction: LIFETIMES.question,
      RefreshToken: ({ oidc }) => Math.max(oidc.entities.Grant?.remainingTTL ?? 0, 1),
      Session: 1,
    },
  }
}

export async function createProvider(services: Services, hooks: Hooks): Promise<Provider> {
  const { issuer, clients } = services.settings
  const provider = new Provider(issuer, configuration(services, hooks))

  // Its URLs and cookies follow the config, and no header of the request.
  const { protocol, host } = new URL(issuer)
  Object.defineProperties(provider.request, {
    protocol: { value: protocol.slice(0, -1) },
    host: { value: host },
  })

  // A client's secret is kept as a digest.
  provider.Client.prototype.compareClientSecret = function (given) {
    return this.clientSecret !== undefined && sameSecret(digest(given), this.clientSecret)
  }

  for (const [i, { id }] of clients.entries()) {
    await provider.Client.find(id).catch((error: unknown) => {
      if (!(error instanceof errors.OIDCProviderError)) throw error
      throw new Problem(
        `clients[${i}].redirectUris cannot be used: ${error.error_description}`,
        "Each must be an https:// URL, an http:// URL on loopback, or in an app's own scheme.",
      )
    })
  }
  return provider
}
