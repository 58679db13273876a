import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { log, loggedPath, withoutTokens } from '@hwt/server/log'
import { messageOf, Unavailable } from '../errors.js'
import { allowOnly, sendJson } from './respond.js'

export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown

/** Answers GET with what `read` gives. */
export const document =
  (read: () => object | Promise<object>): Handler =>
  async (_, response) => {
    if (allowOnly(['GET', 'HEAD'], response)) sendJson(response, 200, await read())
  }

export const notFound: Handler = (_, response) => sendJson(response, 404, { error: 'not_found' })

export function logFailureAt(path: string, error: unknown): void {
  const event = error instanceof Unavailable ? 'unavailable' : 'error'
  log(event, { path, reason: withoutTokens(messageOf(error)) })
}

function fail(error: unknown, { url = '' }: IncomingMessage, response: ServerResponse): void {
  logFailureAt(loggedPath(url), error)
  if (response.headersSent) response.destroy()
  else if (error instanceof Unavailable)
    sendJson(response, 503, { error: 'temporarily_unavailable' }, { 'Retry-After': 1 })
  else sendJson(response, 500, { error: 'server_error' })
}

export type Router = ReturnType<typeof createRouter>

/** A path that ends in `/*` takes any one segment there. */
export function createRouter(routes: Record<string, Handler>) {
  const byPath = new Map(Object.entries(routes))
  const running = new Set<Promise<void>>()

  async function route(request: IncomingMessage, response: ServerResponse) {
    const [path = ''] = (request.url ?? '').split('?', 1)
    const handler = byPath.get(path) ?? byPath.get(path.replace(/\/[^/]+$/, '/*')) ?? notFound
    await handler(request, response)
  }

  const listener: RequestListener = (request, response) => {
    const answering = route(request, response)
      .catch((error: unknown) => fail(error, request, response))
      .finally(() => running.delete(answering))
    running.add(answering)
  }
  return { listener, idle: () => Promise.all(running) }
}
