import type { Claims, Exchange, Issuer, Verifier } from '@hwt/hwtr'
import type { FastifyPluginCallback, FastifyReply, FastifyRequest } from 'fastify'
import * as http from './index.js'
import { fromResponse, lazyBody, toRequest } from './node.js'
import { wellKnownRoutes } from './well-known.js'

/** Declare your own claims by merging into this interface. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomClaims {}

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on routes that have the `authenticate` hook. */
    claims: Claims & CustomClaims
  }
}

async function send(reply: FastifyReply, response: Response): Promise<void> {
  const { status, headers, body } = await fromResponse(response)
  await reply.code(status).headers(headers).send(body)
}

/** `app.register(wellKnown(issuer))` */
export function wellKnown(
  issuer: Issuer,
  options: http.WellKnownOptions = {},
): FastifyPluginCallback {
  const handle = http.wellKnown(issuer, options)
  return (app, _options, done) => {
    for (const path of wellKnownRoutes(issuer, options).keys()) {
      app.all(path, async (request, reply) => {
        const response = await handle(toRequest(request.raw, request))
        if (response) await send(reply, response)
        else reply.callNotFound()
      })
    }
    done()
  }
}

/** `app.register(tokenExchange(exchange), { prefix: '/hwt/exchange' })` */
export function tokenExchange(
  exchange: Exchange,
  options?: http.TokenExchangeOptions,
): FastifyPluginCallback {
  const handle = http.tokenExchange(exchange, options)
  return (app, _options, done) => {
    // Within this plugin the body stays a stream, so that our own limit applies.
    app.removeAllContentTypeParsers()
    app.addContentTypeParser('*', (_request, payload, parsed) => parsed(null, lazyBody(payload)))
    app.all<{ Body?: ReadableStream<Uint8Array> }>('/', async (request, reply) => {
      await send(reply, await handle(toRequest(request.raw, request, request.body)))
    })
    done()
  }
}

/** `app.get('/me', { onRequest: authenticate(verifier) }, (request) => request.claims.sub)` */
export function authenticate(
  verifier: Verifier<CustomClaims> | Verifier,
  options?: http.AuthenticateOptions,
): (request: FastifyRequest, reply: FastifyReply, done: (error?: Error) => void) => void {
  const handle = http.authenticate(verifier, options)
  // Not an async hook: after one, Fastify runs the route unless the reply has been sent in full.
  return (request, reply, done) => {
    const run = async () => {
      const result = await handle(toRequest(request.raw, request))
      if (!result.ok) return send(reply, result.response)
      request.claims = result.data
      done()
    }
    run().catch(done)
  }
}
