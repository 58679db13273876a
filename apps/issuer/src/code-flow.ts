// The fourth way in: OAuth's code flow, and the pages on which the user stays in charge.
import { readPost } from './http/body.js'
import { clientAddress, createLimiter } from './http/limiter.js'
import { sendJson } from './http/respond.js'
import { notFound } from './http/router.js'
import type { TestUser } from './pages/test-users.js'
import type { CreateFlow, Flow, Services } from './services.js'
import type { Login } from './settings/settings.js'
import { MINUTE } from './time.js'
import { errorPage } from './oauth/authorize.js'
import { companyLogin } from './login/company-login.js'
import { createEndpoints, withBody } from './oauth/endpoints.js'
import { reportFailures } from './oauth/failures.js'
import { flowMetadata } from './oauth/metadata.js'
import { tokenForm, unsupportedField } from './oauth/parameters.js'
import { createProvider } from './oauth/provider.js'
import { createSessions } from './login/sessions.js'
import { createSignIn, type LoginMethod } from './login/sign-in.js'
import { createSite, type Context, type Site } from './pages/site.js'
import { testLogin } from './login/test-login.js'
import type { TokenRequest } from './oauth/tokens.js'
import { createVisits } from './pages/routes.js'

/** From one address. Each of these may store a row, or fetch a client's document. */
const VISITS_PER_MINUTE = 600

async function createFlow(services: Services, site: Site, login: LoginMethod): Promise<Flow> {
  const { settings } = services
  const sessions = createSessions(services, site)
  const signIn = createSignIn(services, site, sessions, login)
  const takeVisit = createLimiter(VISITS_PER_MINUTE, MINUTE)
  const mayVisit = (ctx: Context) => !takeVisit(clientAddress(ctx.req, settings.proxies))
  const provider = await createProvider(services, {
    mayFetch: (ctx) => !ctx || mayVisit(ctx),
    userOf: async (ctx) => (await sessions.find(ctx))?.user,
    renderError: errorPage(site),
  })
  const endpointAt = createEndpoints(services)
  const visitAt = createVisits({ ...services, site, sessions, signIn }, provider, mayVisit)

  reportFailures(provider, services)
  // Only our routes lead on to oidc-provider, so the rest of it cannot be reached.
  provider.use(async (ctx: Context, toProvider) => {
    ctx.set({ 'Cache-Control': 'no-store', 'Referrer-Policy': 'no-referrer' })
    const route = endpointAt(ctx.path) ?? visitAt(ctx.method, ctx.path)
    await route?.(ctx, toProvider)
  })
  const serve = provider.callback()

  return {
    metadata: flowMetadata(settings),

    token(request, response, sent) {
      const field = unsupportedField(sent)
      if (field) {
        sendJson(response, 400, {
          error: 'invalid_request',
          error_description: `${field} cannot go with this grant type`,
        })
        return undefined
      }
      const { body, roles } = tokenForm(settings, sent)
      const again: TokenRequest = Object.assign(withBody(request, body), { askedRoles: roles })
      return serve(again, response)
    },

    async handle(request, response) {
      const [path = ''] = (request.url ?? '').split('?', 1)
      if (visitAt(request.method, path)) return serve(request, response)
      if (!endpointAt(path)) return notFound(request, response)
      const body = await readPost(request, response)
      return body === undefined ? undefined : serve(withBody(request, body), response)
    },
  }
}

export const companyFlow =
  (login: Login, clientId: string): CreateFlow =>
  (services) =>
    createFlow(
      services,
      createSite(services.settings.issuer, { dev: false }),
      companyLogin(login, clientId),
    )

export const devFlow =
  (users: readonly TestUser[]): CreateFlow =>
  (services) => {
    const site = createSite(services.settings.issuer, { dev: true })
    return createFlow(services, site, testLogin(site, users))
  }
