// What a user's browser opens. Whatever goes wrong, it gets a page that says what to do.
import { errors, type Provider } from 'oidc-provider'
import { createAgents } from './grants.js'
import { authorize, resume } from '../oauth/authorize.js'
import { createConsent, type PageServices } from './consent.js'
import { logFailure } from '../oauth/failures.js'
import { ROUTES } from '../oauth/metadata.js'
import { TOO_MANY, UNAVAILABLE, unknownClient, wrongHost } from './notices.js'
import { CALLBACK } from '../login/sign-in.js'
import { redirect, Stop, type Context, type Route } from './site.js'

type Visit = (...args: Parameters<Route>) => unknown

/** Gives the route for a method and a path. */
export function createVisits(
  services: PageServices,
  provider: Provider,
  mayVisit: (ctx: Context) => boolean,
) {
  const { settings, site, signIn } = services
  const [consent, agents] = [createConsent(services, provider), createAgents(services)]
  // `*` is the id of a request.
  const visits = new Map<string, Visit>([
    ['GET /', (ctx) => redirect(ctx, '/grants')],
    [`GET ${ROUTES.authorization}`, authorize(settings)],
    [`GET ${ROUTES.authorization}/*`, resume],
    ['GET /consent/*', consent.show],
    ['POST /consent/*', consent.answer],
    ['GET /grants', agents.show],
    ['POST /grants', agents.revoke],
    ['GET /login', signIn.again],
    [`GET ${CALLBACK}`, (ctx) => signIn.callback(ctx)],
    ['POST /logout', (ctx) => signIn.signOut(ctx)],
  ])

  function explain(ctx: Context, error: unknown): void {
    if (error instanceof Stop) return site.notify(ctx, error.status, error.notice)
    if (error instanceof errors.InvalidClient) {
      return site.notify(ctx, 400, unknownClient(error.error_description ?? error.message))
    }
    logFailure(ctx, error)
    site.notify(ctx, 503, UNAVAILABLE)
  }

  const asPage =
    (visit: Visit): Route =>
    async (ctx, toProvider) => {
      try {
        // A site that points its own name at loopback could otherwise pick a test user.
        if (site.dev && ctx.get('Host') !== ctx.host) throw new Stop(421, wrongHost(site.origin))
        if (!mayVisit(ctx)) throw new Stop(429, TOO_MANY)
        await visit(ctx, toProvider)
      } catch (error) {
        explain(ctx, error)
      }
    }

  return (method: string | undefined, path: string): Route | undefined => {
    const visit = visits.get(
      `${method} ${path.replace(/^(\/authorize|\/consent)\/[^/]+$/, '$1/*')}`,
    )
    return visit && asPage(visit)
  }
}
