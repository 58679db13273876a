// What a user's browser opens. Whatever goes wrong, it gets a page that says what to do.
import type { IncomingMessage } from 'node:http'
import { InvalidClient } from '../errors.js'
import { logFailureAt, notFound, type Handler } from '../http/router.js'
import { CALLBACK } from '../login/sign-in.js'
import { ROUTES } from '../oauth/metadata.js'
import { ADMIN } from './admin-query.js'
import { createAdmin } from './admin.js'
import { createConsent, type PageServices } from './consent.js'
import { createAgents } from './grants.js'
import { EXPIRED, TOO_MANY, UNAVAILABLE, unknownClient, wrongHost } from './notices.js'
import { redirect, Stop, type Context } from './site.js'

type PageHandler = (ctx: Context) => unknown

interface Options {
  authorize: PageHandler
  mayVisit: (request: IncomingMessage) => boolean
}

export function pageRoutes(services: PageServices, { authorize, mayVisit }: Options) {
  const { site, signIn } = services
  const [consent, agents] = [createConsent(services), createAgents(services)]
  const admin = createAdmin(services)
  // `*` is the id of a request.
  const pages: Record<string, Record<string, PageHandler>> = {
    '/': { GET: (ctx) => redirect(ctx, '/grants') },
    [ROUTES.authorization]: { GET: authorize },
    [`${ROUTES.authorization}/*`]: { GET: (ctx) => site.notify(ctx, 400, EXPIRED) },
    '/consent/*': { GET: consent.show, POST: consent.answer },
    '/grants': { GET: agents.show, POST: agents.revoke },
    '/grants/': { GET: (ctx) => redirect(ctx, '/grants') },
    [ADMIN]: { GET: admin.show, POST: admin.act },
    [`${ADMIN}/`]: { GET: (ctx) => redirect(ctx, ADMIN) },
    '/login': { GET: signIn.again },
    [CALLBACK]: { GET: (ctx) => signIn.callback(ctx) },
    '/logout': { GET: (ctx) => redirect(ctx, '/grants'), POST: (ctx) => signIn.signOut(ctx) },
  }

  function explain(ctx: Context, route: string, error: unknown): void {
    if (error instanceof Stop) return site.notify(ctx, error.status, error.notice)
    if (error instanceof InvalidClient) return site.notify(ctx, 400, unknownClient(error.message))
    logFailureAt(route, error)
    site.notify(ctx, 503, UNAVAILABLE)
  }

  const asRoute =
    (route: string, methods: Record<string, PageHandler>): Handler =>
    async (request, response) => {
      const handle = methods[request.method ?? '']
      if (!handle) return notFound(request, response)
      const ctx = { request, response, url: new URL(request.url ?? '', site.origin) }
      response.setHeader('Cache-Control', 'no-store').setHeader('Referrer-Policy', 'no-referrer')
      try {
        // A site that points its own name at loopback could otherwise pick a test user.
        if (site.dev && request.headers.host !== ctx.url.host)
          throw new Stop(421, wrongHost(site.origin))
        if (!mayVisit(request)) throw new Stop(429, TOO_MANY)
        await handle(ctx)
      } catch (error) {
        explain(ctx, route, error)
      }
      return undefined
    }

  return Object.fromEntries(
    Object.entries(pages).map(([route, methods]) => [route, asRoute(route, methods)]),
  )
}
