import { revocationList, type Issuer, type StateStore } from '@hwt/hwtr'
import {
  checkOptions,
  DEFAULT_MAX_AGE_SECONDS,
  fail,
  integer,
  KEYS_PATH,
  METADATA_PATH,
  partsOf,
  STORE,
} from '@hwt/hwtr/internal'
import { errorResponse } from './respond.js'
import { sha256 } from './sha256.js'

export interface WellKnownOptions {
  /** How long verifiers may keep the two documents. Default: 300. */
  maxAgeSeconds?: number
  /** How much longer, while you are down. A dropped key lives on for as long. Default: 3600. */
  staleIfErrorSeconds?: number
  /** Serves this store's list at the URL that your metadata has as `endpoints.revocation`. */
  revocations?: StateStore
  /** How long a revocation may take to reach verifiers. Default: 10. */
  revocationMaxAgeSeconds?: number
}

interface Route {
  cacheControl: string
  /** The document, and the part of it that its ETag stands for. */
  read(): Promise<{ document: object; content?: object }> | { document: object; content?: object }
}

const CORS = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'age, etag' }
const ALLOW = 'GET, HEAD, OPTIONS'

/** What is served, by path. */
export function wellKnownRoutes(issuer: Issuer, options: WellKnownOptions): Map<string, Route> {
  checkOptions('wellKnown', options, {
    maxAgeSeconds: integer(0),
    staleIfErrorSeconds: integer(0),
    revocations: STORE,
    revocationMaxAgeSeconds: integer(0),
  })
  const { origin, now } = partsOf('issuer', issuer)
  const { maxAgeSeconds = DEFAULT_MAX_AGE_SECONDS, staleIfErrorSeconds = 3600 } = options
  const cacheControl = `public, max-age=${maxAgeSeconds}, stale-if-error=${staleIfErrorSeconds}`
  // Picked by name, so that no private member is served whatever `jwks` gives.
  const publicKeys = () =>
    issuer
      .jwks()
      .keys.map(({ kty, crv, x, y, kid, alg, use }) => ({ kty, crv, x, y, kid, alg, use }))
  const routes = new Map<string, Route>([
    [KEYS_PATH, { cacheControl, read: () => ({ document: { keys: publicKeys() } }) }],
    [METADATA_PATH, { cacheControl, read: () => ({ document: issuer.metadata() }) }],
  ])

  const { revocations, revocationMaxAgeSeconds = 10 } = options
  if (revocations) {
    const url = issuer.metadata().endpoints?.revocation
    if (!url)
      fail('invalid_config', "revocations needs endpoints.revocation in the issuer's metadata")
    routes.set(new URL(url).pathname, {
      cacheControl: `public, max-age=${revocationMaxAgeSeconds}, must-revalidate`,
      async read() {
        const document = await revocationList(revocations, origin, now())
        return { document, content: document.revoked }
      },
    })
  }
  return routes
}

/** RFC 9110 §13.1.2: a list, compared weakly. */
const matches = (header: string | null, tag: string) =>
  header?.split(',').some((one) => ['*', tag, `W/${tag}`].includes(one.trim()))

async function serve(request: Request, route: Route): Promise<Response> {
  const { method } = request
  if (method === 'OPTIONS') {
    const preflight = { 'access-control-allow-methods': ALLOW, 'access-control-allow-headers': '*' }
    return new Response(null, { status: 204, headers: { ...CORS, ...preflight, allow: ALLOW } })
  }
  if (method !== 'GET' && method !== 'HEAD') {
    return errorResponse(405, 'method_not_allowed', { allow: ALLOW })
  }
  let read
  try {
    read = await route.read()
  } catch {
    return errorResponse(503, 'temporarily_unavailable', CORS)
  }
  const tag = `"${await sha256(JSON.stringify(read.content ?? read.document))}"`
  const etag = read.content ? `W/${tag}` : tag
  const headers = { ...CORS, 'cache-control': route.cacheControl, etag }
  if (matches(request.headers.get('if-none-match'), tag)) {
    return new Response(null, { status: 304, headers })
  }
  return new Response(method === 'GET' ? JSON.stringify(read.document) : null, {
    headers: { ...headers, 'content-type': 'application/json' },
  })
}

/**
 * Serves an issuer's two well-known documents. It gives `undefined` for any other path.
 *
 * @example
 * const documents = wellKnown(issuer)
 * const response = (await documents(request)) ?? (await app(request))
 */
export function wellKnown(
  issuer: Issuer,
  options: WellKnownOptions = {},
): (request: Request) => Promise<Response | undefined> {
  const routes = wellKnownRoutes(issuer, options)
  return async (request) => {
    const route = routes.get(new URL(request.url).pathname)
    return route && serve(request, route)
  }
}
