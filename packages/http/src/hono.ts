import type { Claims, Exchange, Issuer, Verifier } from '@hwt/hwtr'
import type { Context, Handler, MiddlewareHandler } from 'hono'
import { encodeForm, isForm } from './exchange/form.js'
import type { AuthenticateFailure, AuthenticateOptions, GuardOptions } from './guard/options.js'
import { createGuard } from './guard/guard.js'
import { FetchIncoming, pathOf } from './transport/incoming.js'
import { toAnswer } from './transport/respond.js'
import { tokenExchange as fetchExchange, type TokenExchangeOptions } from './exchange/endpoint.js'
import { wellKnownForAdapter, type WellKnownOptions } from './publish/well-known.js'

/** Declare your own claims by merging into this interface. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomClaims {}

interface ClaimsVariables {
  /** Set on routes that are behind `authenticate`. */
  claims: Claims & CustomClaims
}

declare module 'hono' {
  // Inherited, so that an application may still declare `claims` itself.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface ContextVariableMap extends ClaimsVariables {}
}

export interface HonoGuardOptions<Custom = unknown> extends GuardOptions<Custom, Context> {
  /** Gives the refusal. `c` already has the standard status and headers. */
  respond?: (failure: AuthenticateFailure, c: Context) => Response | Promise<Response>
}

/** Through the context, which adds the headers that earlier middleware set. */
const send = (c: Context, response: Response) => c.newResponse(response.body, response)

/**
 * Serves an issuer's well-known documents, and passes other paths on.
 *
 * @example
 * app.use(wellKnown(issuer))
 */
export function wellKnown(issuer: Issuer, options?: WellKnownOptions): MiddlewareHandler {
  const { paths, handle } = wellKnownForAdapter(issuer, options)
  return async (c, next) => {
    const response = paths.has(pathOf(c.req.url)) && (await handle(c.req.raw))
    return response ? send(c, response) : next()
  }
}

/** Hono keeps a body that earlier middleware has read, but would write a parsed form as multipart. */
async function keptBody({ req }: Context): Promise<BodyInit> {
  const isParsedForm = isForm(req.header('content-type')) && req.bodyCache.formData
  return isParsedForm ? encodeForm(await req.formData()) : req.arrayBuffer()
}

/**
 * The token exchange endpoint. It works with or without a body parser before it.
 *
 * @example
 * app.post('/hwt/exchange', tokenExchange(exchange))
 */
export function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): Handler {
  const handle = fetchExchange(exchange, options)
  return async (c) => {
    const { raw, url, method } = c.req
    const request = raw.bodyUsed
      ? new Request(url, { method, headers: raw.headers, body: await keptBody(c) })
      : raw
    return send(c, await handle(request))
  }
}

/**
 * Refuses a request without a good token, and otherwise sets `c.var.claims`.
 *
 * @example
 * app.get('/me', authenticate(verifier), (c) => c.text(c.var.claims.sub))
 */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options: HonoGuardOptions<Custom>,
): MiddlewareHandler<{ Variables: { claims: Claims & Custom } }>
/** With only the options that every framework shares. */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options?: AuthenticateOptions,
): MiddlewareHandler<{ Variables: { claims: Claims & Custom } }>
export function authenticate(
  verifier: Verifier,
  options: HonoGuardOptions = {},
): MiddlewareHandler {
  const guard = createGuard(verifier, options)
  const { respond } = options
  return async (c: Context, next) => {
    // The context stands for the request, as middleware may replace `c.req.raw`.
    const outcome = await guard(new FetchIncoming(c.req.raw, c), c)
    if (outcome.ok) {
      // With `optional` there may be none, which a type for every route cannot say.
      c.set('claims', outcome.data as Claims)
      return next()
    }
    const { failure, refusal } = outcome
    if (!respond) {
      const { headers, body = null } = toAnswer(refusal)
      return c.newResponse(body, failure.status, headers)
    }
    c.status(failure.status)
    for (const [name, value] of Object.entries(refusal.headers)) c.header(name, value)
    return respond(failure, c)
  }
}
