import type { Claims, Exchange, Issuer, Verifier } from '@hwt/hwtr'
import type { FastifyPluginCallback, FastifyReply, FastifyRequest } from 'fastify'
import type { AuthenticateFailure, AuthenticateOptions, GuardOptions } from './guard/options.js'
import { createGuard } from './guard/guard.js'
import { asError, fromResponse, lazyBody, NodeIncoming } from './transport/node.js'
import { toAnswer, type Answer } from './transport/respond.js'
import { tokenExchange as fetchExchange, type TokenExchangeOptions } from './exchange/endpoint.js'
import { wellKnownForAdapter, type WellKnownOptions } from './publish/well-known.js'

/** Declare your own claims by merging into this interface. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomClaims {}

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on routes that have the `authenticate` hook. */
    claims: Claims & CustomClaims
  }
}

export interface FastifyGuardOptions<Custom = unknown> extends GuardOptions<
  Custom,
  FastifyRequest
> {
  /** Sends the refusal. `reply` already has the standard status and headers. */
  respond?: (failure: AuthenticateFailure, request: FastifyRequest, reply: FastifyReply) => unknown
}

type Hook = (request: FastifyRequest, reply: FastifyReply, done: (error?: Error) => void) => void

const incoming = (request: FastifyRequest) => new NodeIncoming(request.raw, request)

/** As bytes, since Fastify would add a charset to the content type of a string. */
const send = (reply: FastifyReply, { status, headers, body }: Answer<string | Buffer>) =>
  reply
    .code(status)
    .headers(headers)
    .send(typeof body === 'string' ? Buffer.from(body) : body)

/**
 * A plugin that serves an issuer's well-known documents.
 *
 * @example
 * app.register(wellKnown(issuer))
 */
export function wellKnown(issuer: Issuer, options: WellKnownOptions = {}): FastifyPluginCallback {
  const { paths, handle } = wellKnownForAdapter(issuer, options)
  return (app, _options, done) => {
    for (const path of paths) {
      app.all(path, async (request, reply) => {
        const response = await handle(incoming(request).toRequest())
        if (response) await send(reply, await fromResponse(response, request.raw))
        else reply.callNotFound()
      })
    }
    done()
  }
}

/**
 * A plugin that serves the token exchange endpoint at its prefix.
 *
 * @example
 * app.register(tokenExchange(exchange), { prefix: '/hwt/exchange' })
 */
export function tokenExchange(
  exchange: Exchange,
  options?: TokenExchangeOptions,
): FastifyPluginCallback {
  const handle = fetchExchange(exchange, options)
  return (app, _options, done) => {
    // Within this plugin the body stays a stream, so that our own limit applies.
    app.removeAllContentTypeParsers()
    app.addContentTypeParser('*', (_request, payload, parsed) => parsed(null, lazyBody(payload)))
    app.all<{ Body?: ReadableStream<Uint8Array> }>('/', async (request, reply) => {
      const response = await handle(incoming(request).toRequest(request.body))
      await send(reply, await fromResponse(response, request.raw))
    })
    done()
  }
}

/**
 * A hook that refuses a request without a good token, and otherwise sets `request.claims`.
 *
 * @example
 * app.get('/me', { onRequest: authenticate(verifier) }, (request) => request.claims.sub)
 */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options: FastifyGuardOptions<Custom>,
): Hook
/** With only the options that every framework shares. */
export function authenticate(
  verifier: Verifier<CustomClaims> | Verifier,
  options?: AuthenticateOptions,
): (request: FastifyRequest, reply: FastifyReply, done: (error?: Error) => void) => void
export function authenticate(verifier: Verifier, options: FastifyGuardOptions = {}): Hook {
  const guard = createGuard(verifier, options)
  const { respond } = options
  // Not an async hook: after one, Fastify runs the route unless the reply has been sent in full.
  return (request, reply, done) => {
    const run = async () => {
      const outcome = await guard(incoming(request), request)
      if (outcome.ok) {
        // With `optional` there may be none, which a type for every route cannot say.
        request.claims = outcome.data as Claims
        done()
      } else if (respond) {
        const { status, headers } = outcome.refusal
        await respond(outcome.failure, request, reply.code(status).headers(headers))
      } else send(reply, toAnswer(outcome.refusal))
    }
    run().catch((error: unknown) => done(asError(error)))
  }
}
