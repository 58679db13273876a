import { randomBytes } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import { wellKnown } from '@hwt/http/node'
import { log } from '@hwt/server/log'
import { messageOf, Unavailable } from '../errors.js'
import { REVOCATIONS_PATH } from '../keys/keyring.js'
import type { Identities } from '../login/identities.js'
import type { AuthenticateClient } from '../oauth/client-auth.js'
import { ROUTES } from '../oauth/metadata.js'
import type { Services } from '../services.js'
import { createEntries } from '../store/entries.js'
import { createStateStore } from '../store/state-store.js'
import { coalesced, DAY } from '../time.js'
import { createDpop } from '../token/dpop.js'
import { formEndpoints, issueToken } from '../token/endpoint.js'
import { authorizationCode } from '../token/grant-types/code.js'
import { JWT_BEARER, jwtBearer } from '../token/grant-types/jwt-bearer.js'
import { refreshToken } from '../token/grant-types/refresh.js'
import { TOKEN_EXCHANGE, tokenExchange } from '../token/grant-types/token-exchange.js'
import { ownTokenChecker } from '../token/own-tokens.js'
import { scopeOf, type GrantType } from '../token/plan.js'
import { TOKEN_PATH } from '../token/request.js'
import { revokeToken } from '../token/revoke.js'
import type { Metrics } from './metrics.js'
import { document, notFound, type Handler } from './router.js'

/** What a login adds. */
export interface CodeFlow {
  routes: Record<string, Handler>
  metadata: { grant_types_supported: string[] } & Record<string, unknown>
  authenticate: AuthenticateClient
}

export type CreateFlow = (services: Services) => Promise<CodeFlow>

/** How long the key set waits for the database. After that, the keys in memory are served. */
const FRESH_KEYS_MS = 250
const PROBE_BYTES = 8192
/** Anyone can ask whether we are ready, and each probe writes to the disk. */
const PROBE_EVERY_MS = 200

/** RFC 8414 §2. A workload's JWT stands for the client. */
function oauthMetadata({ settings }: Services, algorithms: readonly string[], flow?: CodeFlow) {
  const { issuer, resources, workloads, partners } = settings
  const roles = new Set(resources.flatMap((resource) => Object.keys(resource.roles)))
  const withoutActor = partners.length || resources.some(({ subagents }) => subagents)
  const exchangeOnly = withoutActor ? [TOKEN_EXCHANGE] : []
  const ours = workloads.length || !flow ? [JWT_BEARER, TOKEN_EXCHANGE] : exchangeOnly
  return {
    issuer,
    token_endpoint: issuer + TOKEN_PATH,
    response_types_supported: [],
    token_endpoint_auth_methods_supported: ['none'],
    scopes_supported: [...roles].map((role) => scopeOf([role])),
    dpop_signing_alg_values_supported: algorithms,
    ...flow?.metadata,
    grant_types_supported: [...(flow?.metadata.grant_types_supported ?? []), ...ours],
  }
}

/** Ready means able to store a token's record, which a full disk or a wrong clock is not. */
function readiness({ database, keyring }: Services) {
  let pause: Promise<void> | undefined
  const probe = coalesced(async () => {
    await pause
    pause = setTimeout(PROBE_EVERY_MS)
    await keyring.refresh()
    const entry = { payload: [randomBytes(PROBE_BYTES).toString('base64')], seconds: DAY }
    await database.locked('shared', (db) => createEntries(db, 'Probe').put('', entry))
  })
  return async () => {
    await probe().catch((error: unknown) => {
      throw new Unavailable(messageOf(error))
    })
    return { status: 'ready' }
  }
}

interface Options {
  identities: Identities
  metrics: Metrics
  flow?: CodeFlow
}

/** All that the public port serves, by path. */
export async function createRoutes(
  services: Services,
  { identities, metrics, flow }: Options,
): Promise<Record<string, Handler>> {
  const { settings, database, keyring, revocations } = services
  const store = createStateStore(database, revocations)
  const dpop = createDpop(settings.issuer, store)
  const metadata = oauthMetadata(services, dpop.algorithms, flow)
  const checkOwnToken = await ownTokenChecker(services)
  const endpoint = formEndpoints(services, dpop.provenKey, metrics)

  const grantTypes = new Map<string, GrantType>([
    [JWT_BEARER, jwtBearer(services, identities)],
    [TOKEN_EXCHANGE, tokenExchange(services, identities, checkOwnToken)],
  ])
  if (flow) {
    grantTypes.set('authorization_code', authorizationCode(services, flow.authenticate))
    grantTypes.set('refresh_token', refreshToken(services, flow.authenticate))
  }

  const documents = wellKnown(keyring.issuer, {
    maxAgeSeconds: settings.keys.maxAge,
    revocations: store,
    revocationMaxAgeSeconds: settings.revocationMaxAge,
    onFailure: ({ cause, error }) =>
      log('unavailable', { path: REVOCATIONS_PATH, reason: cause ? messageOf(cause) : error }),
  })
  const published: Handler = async (request, response) =>
    (await documents(request, response)) || notFound(request, response)

  return {
    [TOKEN_PATH]: endpoint(issueToken(services, grantTypes, metrics)),
    // A verifier asks when it meets a new key, and would not ask again for a minute.
    '/.well-known/hwt-keys.json': async (request, response) => {
      await Promise.race([keyring.refresh().catch(() => undefined), setTimeout(FRESH_KEYS_MS)])
      await published(request, response)
    },
    '/.well-known/hwt.json': published,
    [REVOCATIONS_PATH]: published,
    '/.well-known/oauth-authorization-server': document(() => metadata),
    '/healthz': document(() => ({ status: 'ok' })),
    '/readyz': document(readiness(services)),
    ...(flow && {
      [ROUTES.revocation]: endpoint(revokeToken(services, flow.authenticate, checkOwnToken)),
      ...flow.routes,
    }),
  }
}
