// OAuth's code flow, and the pages on which the user stays in charge. It loads only with a login.
import type { IncomingMessage } from 'node:http'
import { clientAddress, createLimiter } from './http/limiter.js'
import type { CodeFlow, CreateFlow } from './http/routes.js'
import { companyLogin } from './login/company-login.js'
import { createSessions } from './login/sessions.js'
import { createSignIn, type LoginMethod } from './login/sign-in.js'
import { testLogin } from './login/test-login.js'
import { authorize, errorPage } from './oauth/authorize.js'
import { clientAuthenticator } from './oauth/client-auth.js'
import { flowMetadata, ROUTES } from './oauth/metadata.js'
import { createOAuthServer } from './oauth/provider.js'
import { register } from './oauth/register.js'
import { createRequests } from './oauth/requests.js'
import { pageRoutes } from './pages/routes.js'
import { createSite, type Site } from './pages/site.js'
import type { TestUser } from './pages/test-users.js'
import type { Services } from './services.js'
import type { Login } from './settings/settings.js'
import { MINUTE } from './time.js'

/** From one address. Each of these may store a row, or fetch a client's document. */
const VISITS_PER_MINUTE = 600

async function createFlow(services: Services, site: Site, login: LoginMethod): Promise<CodeFlow> {
  const { settings } = services
  const takeVisit = createLimiter(VISITS_PER_MINUTE, MINUTE)
  const mayVisit = (request: IncomingMessage) =>
    !takeVisit(clientAddress(request, settings.proxies))
  const server = await createOAuthServer(services, {
    mayFetch: mayVisit,
    renderError: errorPage(site),
  })
  const sessions = createSessions(services, site)
  const signIn = createSignIn(services, site, sessions, login)
  const requests = createRequests(services, server)

  const routes = pageRoutes(
    { ...services, site, sessions, signIn, requests },
    { authorize: authorize(settings, server, site), mayVisit },
  )
  if (settings.limits.registrationsPerHour) routes[ROUTES.registration] = register(settings, server)
  return {
    routes,
    metadata: flowMetadata(settings),
    authenticate: clientAuthenticator(services, server),
  }
}

export const companyFlow =
  (login: Login, clientId: string): CreateFlow =>
  (services) =>
    createFlow(
      services,
      createSite(services.settings.issuer, { dev: false }),
      companyLogin(login, clientId, services.recheck),
    )

export const devFlow =
  (users: readonly TestUser[]): CreateFlow =>
  (services) => {
    const site = createSite(services.settings.issuer, { dev: true })
    return createFlow(services, site, testLogin(site, users))
  }
