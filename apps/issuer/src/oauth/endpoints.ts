// The endpoints that a client calls. They read no cookie, so any site may call them.
import type { IncomingMessage } from 'node:http'
import { Readable } from 'node:stream'
import { clientAddress, createLimiter } from '../http/limiter.js'
import { CORS } from '../http/respond.js'
import { TOKEN_PATH } from '../token/endpoint.js'
import type { Services } from '../services.js'
import { HOUR } from '../time.js'
import { HONOURED } from './client-metadata.js'
import { logFailure } from './failures.js'
import { ROUTES } from './metadata.js'
import type { Context, Route } from '../pages/site.js'
import { tokens } from './tokens.js'

/** A request whose body we have read under our own limits, for oidc-provider to read again. */
export function withBody(
  { method, url, socket, headers }: IncomingMessage,
  body: string,
): IncomingMessage {
  const bytes = Buffer.from(body)
  // With any other `accept`, it might answer an error with a page.
  const changed = { ...headers, accept: 'application/json', 'content-length': String(bytes.length) }
  return Object.assign(Readable.from([bytes]), {
    method,
    url,
    socket,
    headers: changed,
  }) as unknown as IncomingMessage
}

function tryLater(ctx: Context, status: number, seconds: number, why?: string): void {
  ctx.status = status
  ctx.set('Retry-After', String(seconds))
  ctx.body = { error: 'temporarily_unavailable', error_description: why }
}

function register({ settings: { limits, proxies } }: Services): Route {
  const take = createLimiter(limits.registrationsPerHour, HOUR)
  const isShown = ([name]: [string, unknown]) => HONOURED.has(name) || name === 'application_type'
  return async (ctx, toProvider) => {
    const wait = take(clientAddress(ctx.req, proxies))
    if (wait) {
      tryLater(ctx, 429, wait, 'too many registrations from this address')
      return
    }
    await toProvider()
    if (ctx.status === 201)
      ctx.body = Object.fromEntries(Object.entries(ctx.body as object).filter(isShown))
  }
}

const asEndpoint =
  (route: Route): Route =>
  async (ctx, toProvider) => {
    ctx.set({ ...CORS, Pragma: 'no-cache' })
    await route(ctx, toProvider).catch((error: unknown) => {
      logFailure(ctx, error)
      ctx.status = 500
    })
    if (ctx.status >= 500) tryLater(ctx, 503, 1)
  }

/** Gives the route for a path. */
export function createEndpoints(services: Services): (path: string) => Route | undefined {
  const routes = new Map<string, Route>([
    [TOKEN_PATH, tokens(services)],
    [ROUTES.revocation, (_, toProvider) => toProvider()],
  ])
  if (services.settings.limits.registrationsPerHour)
    routes.set(ROUTES.registration, register(services))
  return (path) => {
    const route = routes.get(path)
    return route && asEndpoint(route)
  }
}
