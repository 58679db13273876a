import type { Failure } from '@hwt/core'
import { BOOLEAN, checkOptions, FUNCTION, integer, shielded } from '@hwt/core/internal/options'
import { fail, isRecord } from '@hwt/core/internal/values'
import { isStateStore, type StateStore } from '@hwt/delegation'
import type { Issuer } from '@hwt/hwtr'
import { DEFAULT_MAX_AGE_SECONDS, KEYS_PATH, METADATA_PATH } from '@hwt/keys/internal/lean'
import { OAUTH_METADATA_PATH } from '../transport/oauth-names.js'
import { NO_SIGN_IN_PATH, noSignIn, oauthMetadata } from './oauth-metadata.js'
import { revocationListReader } from './revocation-list.js'
import { serve, type Route } from './route.js'
import { sha256 } from '../transport/sha256.js'

export interface WellKnownOptions {
  /** How long verifiers may keep the two documents. Default: 300. */
  maxAgeSeconds?: number
  /** How much longer, while you are down. A dropped key lives on for as long. Default: 3600. */
  staleIfErrorSeconds?: number
  /** Serves this store's list at the URL that your metadata has as `endpoints.revocation`. */
  revocations?: StateStore
  /** How long a revocation may take to reach verifiers. Default: 10. */
  revocationMaxAgeSeconds?: number
  /**
   * Sends a long list with gzip to clients that accept it. Default: true in the adapters. It is false
   * in the Fetch handler, since an answer that is passed on as text would be garbled.
   */
  compress?: boolean
  /** Adds RFC 8414 metadata, by which OAuth clients find your `endpoints.token_exchange`. */
  oauth?: boolean
  /** Is told why the answer is 503. A store's own exception is the failure's `cause`. */
  onFailure?: (failure: Failure, request: Request) => unknown
}

/** An answer that is no document. */
type Page = () => Response

/** What is served, by path. */
function wellKnownRoutes(
  issuer: Issuer,
  options: WellKnownOptions,
  compressByDefault: boolean,
): Map<string, Route | Page> {
  checkOptions('wellKnown', options, {
    maxAgeSeconds: integer(0),
    staleIfErrorSeconds: integer(0),
    revocations: { expected: 'a state store, such as memoryStore()', test: isStateStore },
    revocationMaxAgeSeconds: integer(0),
    compress: BOOLEAN,
    oauth: BOOLEAN,
    onFailure: FUNCTION,
  })
  if (!isRecord((issuer as Partial<Issuer> | undefined)?.settings)) {
    fail('invalid_config', 'wellKnown takes what createIssuer gives; is an await missing?')
  }
  const { maxAgeSeconds = DEFAULT_MAX_AGE_SECONDS, staleIfErrorSeconds = 3600 } = options
  const routeOf = (document: () => object): Route => ({
    cacheControl: `public, max-age=${maxAgeSeconds}, stale-if-error=${staleIfErrorSeconds}`,
    async read() {
      const body = JSON.stringify(document())
      return { body: () => body, etag: `"${await sha256(body)}"` }
    },
  })
  // Picked by name, so that no private member is served whatever `jwks` gives.
  const publicKeys = () =>
    issuer
      .jwks()
      .keys.map(({ kty, crv, x, y, kid, alg, use }) => ({ kty, crv, x, y, kid, alg, use }))
  const routes = new Map<string, Route | Page>([
    [KEYS_PATH, routeOf(() => ({ keys: publicKeys() }))],
    [METADATA_PATH, routeOf(() => issuer.metadata())],
  ])

  const { oauth, revocations, revocationMaxAgeSeconds = 10, compress = compressByDefault } = options
  if (oauth) {
    const document = oauthMetadata(issuer)
    routes.set(
      OAUTH_METADATA_PATH,
      routeOf(() => document),
    )
    routes.set(NO_SIGN_IN_PATH, noSignIn)
  }
  if (revocations) {
    const url = issuer.metadata().endpoints?.revocation
    if (!url) {
      fail('invalid_config', "revocations needs endpoints.revocation in the issuer's metadata")
    }
    routes.set(new URL(url).pathname, {
      cacheControl: `public, max-age=${revocationMaxAgeSeconds}, must-revalidate`,
      compress,
      read: revocationListReader(revocations, issuer.settings, revocationMaxAgeSeconds),
    })
  }
  return routes
}

function handlerOf(routes: Map<string, Route | Page>, { onFailure }: WellKnownOptions) {
  const report = shielded(onFailure)
  return async (request: Request): Promise<Response | undefined> => {
    const route = routes.get(new URL(request.url).pathname)
    return typeof route === 'function' ? route() : route && serve(request, route, report)
  }
}

/** For our adapters, which pass bytes on, and make a `Request` only for these paths. */
export function wellKnownForAdapter(issuer: Issuer, options: WellKnownOptions = {}) {
  const routes = wellKnownRoutes(issuer, options, true)
  return { paths: new Set(routes.keys()), handle: handlerOf(routes, options) }
}

/**
 * Serves an issuer's well-known documents. It gives `undefined` for any other path.
 *
 * @example
 * const documents = wellKnown(issuer)
 * const response = (await documents(request)) ?? (await app(request))
 */
export function wellKnown(
  issuer: Issuer,
  options: WellKnownOptions = {},
): (request: Request) => Promise<Response | undefined> {
  return handlerOf(wellKnownRoutes(issuer, options, false), options)
}
