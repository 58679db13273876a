import type { Claims, Exchange, Issuer, Verifier } from '@hwt/hwtr'
import * as http from './index.js'
import {
  fromResponse,
  lazyBody,
  toRequest,
  type IncomingMessage,
  type ServerResponse,
} from './node.js'

// Spelt out, so that these types need no @types/express and fit Express 4 and 5.
type ExpressRequest = IncomingMessage & { protocol: string; originalUrl: string; body?: unknown }
type Middleware<Res = ServerResponse> = (
  req: ExpressRequest,
  res: Res,
  next: (error?: unknown) => void,
) => void

/** Sends the handler's response, or passes the request on if it gives none. */
const middleware =
  <Res extends ServerResponse>(
    handle: (req: ExpressRequest, res: Res) => Promise<Response | undefined>,
  ): Middleware<Res> =>
  (req, res, next) => {
    const run = async () => {
      const response = await handle(req, res)
      if (response) {
        const { status, headers, body } = await fromResponse(response)
        res.statusCode = status
        for (const [name, value] of Object.entries(headers)) res.setHeader(name, value)
        res.end(body)
      } else next()
    }
    run().catch(next)
  }

/** `app.use(wellKnown(issuer))` */
export function wellKnown(issuer: Issuer, options?: http.WellKnownOptions): Middleware {
  const handle = http.wellKnown(issuer, options)
  return middleware((req) => handle(toRequest(req, req)))
}

/** `app.post('/hwt/exchange', tokenExchange(exchange))`, with or without a body parser before it. */
export function tokenExchange(exchange: Exchange, options?: http.TokenExchangeOptions): Middleware {
  const handle = http.tokenExchange(exchange, options)
  const parsed = (body: unknown) =>
    typeof body === 'string' || Buffer.isBuffer(body) ? body.toString() : JSON.stringify(body)
  return middleware((req) =>
    handle(toRequest(req, req, req.readableEnded ? parsed(req.body) : lazyBody(req))),
  )
}

/** `app.get('/me', authenticate(verifier), (req, res) => res.send(res.locals.claims.sub))` */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options?: http.AuthenticateOptions,
): Middleware<ServerResponse & { locals: { claims: Claims & Custom } }> {
  const handle = http.authenticate(verifier, options)
  return middleware(async (req, res) => {
    const result = await handle(toRequest(req, req))
    if (!result.ok) return result.response
    res.locals.claims = result.data
    return undefined
  })
}
