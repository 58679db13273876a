import type { Claims, Exchange, Issuer, Verifier } from '@hwt/hwtr'
import type { Context, Handler, MiddlewareHandler } from 'hono'
import * as http from './index.js'

/** Through the context, which adds the headers that earlier middleware set. */
const send = (c: Context, response: Response) => c.newResponse(response.body, response)

/** `app.use(wellKnown(issuer))` */
export function wellKnown(issuer: Issuer, options?: http.WellKnownOptions): MiddlewareHandler {
  const handle = http.wellKnown(issuer, options)
  return async (c, next) => {
    const response = await handle(c.req.raw)
    return response ? send(c, response) : next()
  }
}

/** `app.post('/hwt/exchange', tokenExchange(exchange))` */
export function tokenExchange(exchange: Exchange, options?: http.TokenExchangeOptions): Handler {
  const handle = http.tokenExchange(exchange, options)
  return async (c) => {
    const { raw, url, method } = c.req
    // Hono keeps a body that earlier middleware has read.
    const request = raw.bodyUsed
      ? new Request(url, { method, headers: raw.headers, body: await c.req.arrayBuffer() })
      : raw
    return send(c, await handle(request))
  }
}

/** `app.get('/me', authenticate(verifier), (c) => c.text(c.var.claims.sub))` */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options?: http.AuthenticateOptions,
): MiddlewareHandler<{ Variables: { claims: Claims & Custom } }> {
  const handle = http.authenticate(verifier, options)
  return async (c, next) => {
    const result = await handle(c.req.raw)
    if (!result.ok) return send(c, result.response)
    c.set('claims', result.data)
    return next()
  }
}
