// RFC 7591. It reads no cookie, so any site may call it.
import type { KoaContextWithOIDC } from 'oidc-provider'
import { admitPost } from '../http/body.js'
import { clientAddress, createLimiter } from '../http/limiter.js'
import { CORS, sendJson } from '../http/respond.js'
import type { Handler } from '../http/router.js'
import type { Settings } from '../settings/settings.js'
import { HOUR } from '../time.js'
import { HONOURED } from './client-metadata.js'
import { ROUTES } from './metadata.js'
import type { OAuthServer } from './provider.js'

const isShown = ([name]: [string, unknown]) => HONOURED.has(name) || name === 'application_type'

export function register({ limits, proxies }: Settings, { provider }: OAuthServer): Handler {
  const take = createLimiter(limits.registrationsPerHour, HOUR)

  provider.use(async (ctx: KoaContextWithOIDC, next) => {
    await next()
    if (ctx.path !== ROUTES.registration) return
    ctx.set({ ...CORS, Pragma: 'no-cache' })
    if (ctx.status === 201) {
      ctx.body = Object.fromEntries(Object.entries(ctx.body as object).filter(isShown))
    } else if (ctx.status >= 500) {
      ctx.status = 503
      ctx.set('Retry-After', '1')
      ctx.body = { error: 'temporarily_unavailable' }
    }
  })
  const serve = provider.callback()

  return (request, response) => {
    if (!admitPost(request, response)) return undefined
    const wait = take(clientAddress(request, proxies))
    if (wait) {
      const why = 'too many registrations from this address'
      const error = { error: 'temporarily_unavailable', error_description: why }
      sendJson(response, 429, error, { 'Retry-After': wait })
      return undefined
    }
    // With any other `accept`, it might answer an error with a page.
    request.headers.accept = 'application/json'
    return serve(request, response)
  }
}
