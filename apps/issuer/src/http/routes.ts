import type { RequestListener } from 'node:http'
import { wellKnown } from '@hwt/http/node'
import { log } from '@hwt/server/log'
import { Unavailable, messageOf } from '../errors.js'
import type { Identities } from '../login/identities.js'
import { REVOCATIONS_PATH, type Keyring } from '../keys/keyring.js'
import type { Flow, Services } from '../services.js'
import { createStateStore } from '../store/state-store.js'
import { JWT_BEARER, TOKEN_EXCHANGE } from '../token/request.js'
import { scopeOf } from '../token/sign.js'
import { createWays } from '../token/ways.js'
import { createDpop } from '../token/dpop.js'
import type { Metrics } from './metrics.js'
import { atMost, createRouter, document, notFound } from './router.js'
import { createTokenEndpoint, TOKEN_PATH } from '../token/endpoint.js'

const MAX_TOKEN_REQUESTS = 2000

/** RFC 8414 §2. A workload's JWT stands for the client. */
function oauthMetadata({ settings }: Services, algorithms: readonly string[], flow?: Flow) {
  const { issuer, resources, workloads } = settings
  const roles = new Set(resources.flatMap((resource) => Object.keys(resource.roles)))
  const ours = workloads.length || !flow ? [JWT_BEARER, TOKEN_EXCHANGE] : []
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

interface Options {
  keyring: Keyring
  identities: Identities
  metrics: Metrics
  flow?: Flow
}

/** All that the public port serves. */
export function createRoutes(
  services: Services,
  { keyring, identities, metrics, flow }: Options,
): RequestListener {
  const { settings, database, revocations } = services
  const store = createStateStore(database, revocations)
  const dpop = createDpop(settings.issuer, store)
  const metadata = oauthMetadata(services, dpop.algorithms, flow)
  const documents = wellKnown(keyring.issuer, {
    maxAgeSeconds: settings.keys.maxAge,
    revocations: store,
    revocationMaxAgeSeconds: settings.revocationMaxAge,
    onFailure: ({ cause, error }) =>
      log('unavailable', { path: REVOCATIONS_PATH, reason: cause ? messageOf(cause) : error }),
  })
  const token = createTokenEndpoint({
    services,
    issue: createWays(services, identities),
    provenKey: dpop.provenKey,
    onRefusal: (error) => metrics.refusals.inc({ error }),
    flow,
  })

  async function readiness() {
    await keyring.refresh().catch((error: unknown) => {
      throw new Unavailable(messageOf(error))
    })
    return { status: 'ready' }
  }

  return createRouter(
    {
      [TOKEN_PATH]: atMost(MAX_TOKEN_REQUESTS, async (request, response) => {
        const stop = metrics.seconds.startTimer()
        await token(request, response).finally(stop)
      }),
      '/.well-known/oauth-authorization-server': document(() => metadata),
      '/healthz': document(() => ({ status: 'ok' })),
      '/readyz': document(readiness),
    },
    async (request, response) => {
      if (await documents(request, response)) return
      await (flow ? flow.handle(request, response) : notFound(request, response))
    },
  )
}
