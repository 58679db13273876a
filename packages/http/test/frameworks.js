// One application, written three times, each in its framework's way. `reached` notes who got in.
import { setTimeout } from 'node:timers/promises'
import { getRequestListener } from '@hono/node-server'
import * as forExpress from '@hwt/http/express'
import * as forFastify from '@hwt/http/fastify'
import * as forHono from '@hwt/http/hono'
import express from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'

function hono({ issuer, exchange, verifier, documents, options, reached }) {
  const { authenticate, tokenExchange, wellKnown } = forHono
  const parse = (c, next) => c.req.json().then(next)
  const app = new Hono()
    .use((c, next) => (c.header('x-request-id', 'r1'), next()))
    .use(wellKnown(issuer, documents))
    .get('/open', (c) => c.json({ open: true }))
    .all('/hwt/exchange', tokenExchange(exchange))
    .post('/parsed', parse, tokenExchange(exchange))
  const api = new Hono().all('/*', authenticate(verifier, options), async (c) =>
    c.json(reached(c.var.claims, c.req.method === 'POST' ? await c.req.json() : undefined)),
  )
  return getRequestListener(app.route('/api', api).fetch, { overrideGlobalObjects: false })
}

function onExpress({ issuer, exchange, verifier, documents, options, reached }) {
  const { authenticate, tokenExchange, wellKnown } = forExpress
  const api = express.Router().use(authenticate(verifier, options), express.json(), (req, res) => {
    res.json(reached(res.locals.claims, req.body))
  })
  return express()
    .use((_, res, next) => (res.set('x-request-id', 'r1'), next()))
    .use(wellKnown(issuer, documents))
    .get('/open', (_, res) => res.json({ open: true }))
    .all('/hwt/exchange', tokenExchange(exchange))
    .post('/parsed', express.json(), tokenExchange(exchange))
    .use('/api', api)
}

async function fastify({ issuer, exchange, verifier, documents, options, reached }) {
  const { authenticate, tokenExchange, wellKnown } = forFastify
  const app = Fastify()
    .addHook('onRequest', async (_, reply) => void reply.header('x-request-id', 'r1'))
    // While a refusal waits here, the reply does not yet count as sent.
    .addHook('onSend', (_, __, payload) => setTimeout(10, payload))
    .register(wellKnown(issuer, documents))
    .get('/open', async () => ({ open: true }))
    .register(tokenExchange(exchange), { prefix: '/hwt/exchange' })
    .register(tokenExchange(exchange), { prefix: '/parsed' })
    .all('/api/*', { onRequest: authenticate(verifier, options) }, async (request) =>
      reached(request.claims, request.body),
    )
  await app.ready()
  return app.routing
}

export const FRAMEWORKS = { Hono: hono, Express: onExpress, Fastify: fastify }
