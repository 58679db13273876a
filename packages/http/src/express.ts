import { isRecord, isString } from '@hwt/core/internal/values'
import type { Claims, Exchange, Issuer, Verifier } from '@hwt/hwtr'
import { encodeForm, isForm } from './exchange/form.js'
import type { AuthenticateFailure, AuthenticateOptions, GuardOptions } from './guard/options.js'
import { createGuard } from './guard/guard.js'
import { pathOf } from './transport/incoming.js'
import {
  asError,
  fromResponse,
  lazyBody,
  NodeIncoming,
  send,
  setHead,
  targetOf,
  type IncomingMessage,
  type ServerResponse,
} from './transport/node.js'
import { toAnswer } from './transport/respond.js'
import { tokenExchange as fetchExchange, type TokenExchangeOptions } from './exchange/endpoint.js'
import { wellKnownForAdapter, type WellKnownOptions } from './publish/well-known.js'

/** Declare your own claims by merging into this interface. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomClaims {}

interface ClaimsLocals {
  /** Set on routes that are behind `authenticate`. */
  claims: Claims & CustomClaims
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace Express {
    // Inherited, so that an application may still declare `claims` itself.
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface Locals extends ClaimsLocals {}
  }
}

// Spelt out, so that these types need no @types/express and fit Express 4 and 5.
type ExpressRequest = IncomingMessage & { protocol: string; originalUrl: string; body?: unknown }
type Middleware<Res = ServerResponse> = (
  req: ExpressRequest,
  res: Res,
  next: (error?: unknown) => void,
) => void

/** What callbacks commonly use. For more, give their parameters Express's own types. */
type ParsedRequest = ExpressRequest &
  Record<'cookies' | 'signedCookies' | 'params' | 'query', Record<string, unknown>>
interface ExpressResponse extends ServerResponse {
  status(code: number): this
  json(body: unknown): unknown
  send(body: unknown): unknown
  redirect(url: string): unknown
}

export interface ExpressGuardOptions<
  Custom = unknown,
  Req = ParsedRequest,
  Res = ExpressResponse,
> extends GuardOptions<Custom, Req> {
  /** Sends the refusal. `res` already has the standard status and headers. */
  respond?: (failure: AuthenticateFailure, req: Req, res: Res) => unknown
}

/** Sends what `handle` answers, or passes the request on if it gives nothing. */
const serve =
  (handle: (req: ExpressRequest) => Promise<Response | undefined>): Middleware =>
  (req, res, next) => {
    const run = async () => {
      const response = await handle(req)
      if (response) send(res, await fromResponse(response, req))
      else next()
    }
    run().catch(next)
  }

/**
 * Serves an issuer's well-known documents, and passes other paths on.
 *
 * @example
 * app.use(wellKnown(issuer))
 */
export function wellKnown(issuer: Issuer, options?: WellKnownOptions): Middleware {
  const { paths, handle } = wellKnownForAdapter(issuer, options)
  const documents = serve((req) => handle(new NodeIncoming(req, req).toRequest()))
  return (req, res, next) => {
    if (paths.has(pathOf(targetOf(req, req)))) documents(req, res, next)
    else next()
  }
}

/** The body as it was sent, or written again from what a parser made of it. */
function bodyOf(req: ExpressRequest): BodyInit {
  if (!req.readableEnded) return lazyBody(req)
  const { body, headers } = req
  if (isString(body)) return body
  if (Buffer.isBuffer(body)) return new Uint8Array(body)
  const isParsedForm = isForm(headers['content-type']) && isRecord(body)
  return isParsedForm ? encodeForm(Object.entries(body)) : JSON.stringify(body)
}

/**
 * The token exchange endpoint. It works with or without a body parser before it.
 *
 * @example
 * app.post('/hwt/exchange', tokenExchange(exchange))
 */
export function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): Middleware {
  const handle = fetchExchange(exchange, options)
  return serve((req) => handle(new NodeIncoming(req, req).toRequest(bodyOf(req))))
}

/**
 * Refuses a request without a good token, and otherwise sets `res.locals.claims`.
 *
 * @example
 * app.get('/me', authenticate(verifier), (req, res) => res.send(res.locals.claims.sub))
 */
export function authenticate<Custom = unknown, Req = ParsedRequest, Res = ExpressResponse>(
  verifier: Verifier<Custom>,
  options: ExpressGuardOptions<Custom, Req, Res>,
): Middleware<ServerResponse & { locals: { claims: Claims & Custom } }>
/** With only the options that every framework shares. */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options?: AuthenticateOptions,
): Middleware<ServerResponse & { locals: { claims: Claims & Custom } }>
export function authenticate<Custom>(
  verifier: Verifier<Custom>,
  options: ExpressGuardOptions<Custom, ExpressRequest, ServerResponse> = {},
): Middleware<ServerResponse & { locals: { claims?: Claims & Custom } }> {
  const guard = createGuard(verifier, options)
  const { respond } = options
  return (req, res, next) => {
    const run = async () => {
      const outcome = await guard(new NodeIncoming(req, req), req)
      if (outcome.ok) {
        res.locals.claims = outcome.data
        next()
      } else if (respond) {
        setHead(res, outcome.refusal)
        await respond(outcome.failure, req, res)
      } else send(res, toAnswer(outcome.refusal))
    }
    run().catch((error: unknown) => next(asError(error)))
  }
}
