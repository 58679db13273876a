import type { Claims, Exchange, Issuer, Verifier } from '@hwt/hwtr'
import type { Handler, MiddlewareHandler } from 'hono'
import * as http from './index.js'

/** `app.use(wellKnown(issuer))` */
export function wellKnown(issuer: Issuer, options?: http.WellKnownOptions): MiddlewareHandler {
  const handle = http.wellKnown(issuer, options)
  return async (c, next) => (await handle(c.req.raw)) ?? next()
}

/** `app.post('/hwt/exchange', tokenExchange(exchange))` */
export function tokenExchange(exchange: Exchange, options?: http.TokenExchangeOptions): Handler {
  const handle = http.tokenExchange(exchange, options)
  return (c) => handle(c.req.raw)
}

/** `app.get('/me', authenticate(verifier), (c) => c.text(c.var.claims.sub))` */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options?: http.AuthenticateOptions,
): MiddlewareHandler<{ Variables: { claims: Claims & Custom } }> {
  const handle = http.authenticate(verifier, options)
  return async (c, next) => {
    const result = await handle(c.req.raw)
    if (!result.ok) return result.response
    c.set('claims', result.data)
    return next()
  }
}
