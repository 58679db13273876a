// The authorization endpoint, around oidc-provider's own.
import type { Configuration } from 'oidc-provider'
import type { Settings } from '../settings/settings.js'
import { destinationOf, isLoopback } from './clients.js'
import { badRequest, EXPIRED, UNAVAILABLE, unknownClient } from '../pages/notices.js'
import { authorizationQuery } from './parameters.js'
import { Stop, type Route, type Site } from '../pages/site.js'

/** The request is stored until the user answers. */
const MAX_QUERY_LENGTH = 8192

const detailOf = (error: unknown, description: unknown) =>
  [error, description].filter(Boolean).join(': ')

/** For an error that cannot be sent to the client. */
export const errorPage =
  (site: Site): Configuration['renderError'] =>
  (ctx, out, error) => {
    const detail = detailOf(out.error, out.error_description)
    if (out.error === 'server_error') site.notify(ctx, 503, UNAVAILABLE)
    else if (error.name === 'SessionNotFound') site.notify(ctx, 400, EXPIRED)
    else
      site.notify(ctx, 400, (out.error === 'invalid_client' ? unknownClient : badRequest)(detail))
  }

export const authorize =
  (settings: Settings): Route =>
  async (ctx, toProvider) => {
    const sent = new URLSearchParams(ctx.querystring)
    if (ctx.querystring.length > MAX_QUERY_LENGTH) {
      throw new Stop(414, badRequest(`the query is over ${MAX_QUERY_LENGTH} characters`))
    }
    if (sent.getAll('response_mode').some((mode) => mode && mode !== 'query')) {
      throw new Stop(400, badRequest('response_mode must be query'))
    }
    ctx.querystring = authorizationQuery(settings, sent).toString()
    await toProvider()

    // RFC 9700 §4.11.2: anyone can register a site, and a faulty request must not take a user there.
    if (ctx.status !== 303 || ctx.oidc.entities.Interaction) return
    const back = new URL(ctx.response.get('Location'))
    if (isLoopback(back) || settings.clients.some(({ id }) => id === ctx.oidc.client?.clientId))
      return
    ctx.remove('Location')
    const answer = back.hash ? new URLSearchParams(back.hash.slice(1)) : back.searchParams
    const detail = detailOf(answer.get('error'), answer.get('error_description'))
    throw new Stop(400, badRequest(detail, { href: back.href, place: destinationOf(back).place }))
  }

/** Takes the user's answer to the client. */
export const resume: Route = (ctx, toProvider) => {
  // oidc-provider would send an error to a redirect URI that the query names.
  ctx.querystring = ''
  return toProvider()
}
