// The authorization endpoint. oidc-provider checks a request, stores it, and sends the browser on
// to the consent page.
import type { Configuration, KoaContextWithOIDC } from 'oidc-provider'
import type { Notice } from '../pages/notice.js'
import { badRequest, UNAVAILABLE, unknownClient } from '../pages/notices.js'
import { Stop, type Context, type Site } from '../pages/site.js'
import type { Settings } from '../settings/settings.js'
import { destinationOf, isLoopback } from './clients.js'
import { ROUTES } from './metadata.js'
import { authorizationQuery } from './parameters.js'
import type { OAuthServer } from './provider.js'

/** The request is stored until the user answers. */
const MAX_QUERY_LENGTH = 8192

const detailOf = (error: unknown, description: unknown) =>
  [error, description].filter(Boolean).join(': ')

function notify(site: Site, ctx: KoaContextWithOIDC, status: number, notice: Notice): void {
  const { headers, body } = site.renderNotice(notice)
  ctx.status = status
  ctx.body = body
  ctx.set(headers)
}

/** For an error that cannot be sent to the client. */
export const errorPage =
  (site: Site): Configuration['renderError'] =>
  (ctx, { error, error_description: description }) => {
    const notice = error === 'invalid_client' ? unknownClient : badRequest
    if (error === 'server_error') notify(site, ctx, 503, UNAVAILABLE)
    else notify(site, ctx, 400, notice(detailOf(error, description)))
  }

export function authorize(settings: Settings, { provider }: OAuthServer, site: Site) {
  // RFC 9700 §4.11.2: anyone can register a site, and a faulty request must not take a user there.
  provider.use(async (ctx: KoaContextWithOIDC, next) => {
    await next()
    if (ctx.status !== 303 || ctx.oidc.entities.Interaction) return
    const back = new URL(ctx.response.get('Location'))
    const isListed = settings.clients.some(({ id }) => id === ctx.oidc.client?.clientId)
    if (isLoopback(back) || isListed) return
    ctx.remove('Location')
    const answer = back.hash ? new URLSearchParams(back.hash.slice(1)) : back.searchParams
    const detail = detailOf(answer.get('error'), answer.get('error_description'))
    const link = { href: back.href, place: destinationOf(back).place }
    notify(site, ctx, 400, badRequest(detail, link))
  })
  const serve = provider.callback()

  return ({ request, response, url }: Context): Promise<void> => {
    if (url.search.length > MAX_QUERY_LENGTH) {
      throw new Stop(414, badRequest(`the query is over ${MAX_QUERY_LENGTH} characters`))
    }
    if (url.searchParams.getAll('response_mode').some((mode) => mode && mode !== 'query')) {
      throw new Stop(400, badRequest('response_mode must be query'))
    }
    const query = authorizationQuery(settings, url.searchParams)
    request.url = `${ROUTES.authorization}?${query.toString()}`
    return serve(request, response)
  }
}
