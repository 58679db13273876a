// oidc-provider, set up for what it does here: it knows the clients, registers them, and checks
// their requests to /authorize. Only our routes lead to it, so the rest of it cannot be reached.
import { AsyncLocalStorage } from 'node:async_hooks'
import { createHmac, generateKeyPairSync, randomBytes } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { log, withoutTokens } from '@hwt/server/log'
import { Problem } from '@hwt/server/problem'
import Provider, {
  errors,
  interactionPolicy,
  type Client,
  type Configuration,
  type KoaContextWithOIDC,
} from 'oidc-provider'
import { InvalidClient, outageIn, Unavailable } from '../errors.js'
import { logFailureAt } from '../http/router.js'
import { LIFETIMES } from '../lifetimes.js'
import { digest } from '../secrets.js'
import type { Services } from '../services.js'
import type { Settings } from '../settings/settings.js'
import { HOUR } from '../time.js'
import { createAdapter } from './adapter.js'
import { trimMetadata } from './client-metadata.js'
import { agentOf } from './clients.js'
import { guardedFetch } from './guarded-fetch.js'
import { AUTH_METHODS, CLIENT_ALGORITHMS, GRANT_TYPES, ROUTES } from './metadata.js'
import { parameterChecks, resourceChecks } from './parameters.js'
import { followConfiguredOrigin } from './unhooked.js'

export type { Client }

const MAX_CLIENT_ID_LENGTH = 255

export interface Hooks {
  /** Whether this request may make us fetch a client's document or keys. */
  mayFetch: (request: IncomingMessage) => boolean
  renderError: Configuration['renderError']
}

/** Every request is put to the user. Nothing that was allowed before is taken as allowed again. */
const ALWAYS_ASK = new interactionPolicy.Prompt(
  { name: 'consent', requestable: true },
  new interactionPolicy.Check('unanswered', 'the user must be asked', () => true),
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
})

function configuration({ settings, database }: Services): Configuration {
  // It wants a key for ID tokens, though we issue none.
  const unused = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey
  return {
    ...clientSettings(settings),
    adapter: createAdapter(database.db),
    routes: ROUTES,
    responseTypes: ['code'],
    pkce: { required: () => true },
    jwks: { keys: [unused.export({ format: 'jwk' })] },
    enabledJWA: { clientAuthSigningAlgValues: CLIENT_ALGORITHMS },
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
      resourceIndicators: resourceChecks(settings),
      registration: {
        enabled: true,
        issueRegistrationAccessToken: false,
        idFactory: () => randomBytes(16).toString('base64url'),
      },
      clientIdMetadataDocument: {
        enabled: settings.clientMetadataDocuments,
        ack: 'draft-03',
        allowFetch: (_ctx, id) => id.length <= MAX_CLIENT_ID_LENGTH,
        cacheDuration: { min: 30, max: HOUR },
      },
    },
    extraParams: parameterChecks(settings),
    interactions: { policy: [ALWAYS_ASK], url: (_ctx, { uid }) => `/consent/${uid}` },
    // It lists the grant type only if it might give such a token.
    issueRefreshToken: () => false,
    ttl: { Interaction: LIFETIMES.request, Session: 1 },
  }
}

function reasonOf(error: errors.OIDCProviderError): string {
  const cause = error.cause instanceof Error && error.cause.message
  const reasons = new Set([error.error_description, error.error_detail, cause])
  return withoutTokens([...reasons].filter(Boolean).join(': ')).slice(0, 500)
}

function logRefusals(provider: Provider): void {
  function onRefusal({ oidc, path }: KoaContextWithOIDC, error: errors.OIDCProviderError): void {
    const agent = oidc.client && agentOf(oidc.client.clientId)
    log('refusal', { agent, error: error.error, reason: reasonOf(error), path })
  }
  provider.on('authorization.error', onRefusal)
  provider.on('registration_create.error', onRefusal)
  provider.on('server_error', ({ path }, error) => logFailureAt(path, error))
  // Koa would print each connection that breaks off.
  provider.silent = true
}

export type OAuthServer = Awaited<ReturnType<typeof createOAuthServer>>

export async function createOAuthServer(services: Services, { mayFetch, renderError }: Hooks) {
  const { issuer, clients, allowLoopbackClients } = services.settings
  const guarded = guardedFetch({ allowLoopback: allowLoopbackClients })
  const counted = new AsyncLocalStorage<IncomingMessage>()

  async function download(url: string | URL | Request): Promise<Response> {
    const request = counted.getStore()
    if (request && !mayFetch(request))
      throw new Unavailable('this address has caused too many fetches')
    return guarded(url)
  }

  const provider = new Provider(issuer, {
    ...configuration(services),
    fetch: download,
    renderError,
  })
  followConfiguredOrigin(provider)
  logRefusals(provider)

  for (const [i, { id }] of clients.entries()) {
    await provider.Client.find(id).catch((error: unknown) => {
      if (!(error instanceof errors.OIDCProviderError)) throw error
      throw new Problem(
        `clients[${i}].redirectUris cannot be used: ${error.error_description}`,
        "Each must be an https:// URL, an http:// URL on loopback, or in an app's own scheme.",
      )
    })
  }

  return {
    provider,
    download,
    /** A page is counted as a whole, so only the endpoints need this. */
    countingFetches: <T>(request: IncomingMessage, work: () => T): T => counted.run(request, work),

    findClient: (id: string): Promise<Client | undefined> =>
      provider.Client.find(id).catch((error: unknown) => {
        if (!(error instanceof errors.OIDCProviderError)) throw error
        // A host that is told `invalid_client` drops its tokens, though its document is only out of reach.
        const outage = outageIn(error)
        if (outage) throw outage
        throw new InvalidClient('client authentication failed', reasonOf(error))
      }),
  }
}
