// A server on Streamable HTTP. Each message of the host's is one request to it.
import http, { type ClientRequest, type IncomingMessage } from 'node:http'
import https from 'node:https'
import type { McpMessage } from '@hwt/http/mcp'
import { log } from '@hwt/server/log'
import { systemCause } from '@hwt/server/problem'
import { write } from '../json.js'
import { CANCELLED, isRequest, META, metaOf, nameOf, notification, toHeader } from '../protocol.js'
import type { Limits, Remote } from '../settings.js'
import { ServerFault, tell, type Connection, type Headers, type Sink } from './connection.js'
import { relayResponse } from './http-response.js'

/** An idle socket is closed before Node's own servers close it, which is after five seconds. */
const POOL = { keepAlive: true, timeout: 4000 }
const PLAIN = { request: http.request, agent: new http.Agent(POOL) }
const SECURE = { request: https.request, agent: new https.Agent(POOL) }
/** For a message of our own, whose answer nobody needs. */
const FAREWELL_MS = 5000

/** Written from the body that was judged, so that the two cannot disagree. */
function mirrored(message: McpMessage): Headers {
  if (metaOf(message)[META.version] === undefined) return {}
  const name = nameOf(message)
  return {
    'mcp-method': message.method ?? '',
    ...(typeof name === 'string' && { 'mcp-name': toHeader(name) }),
  }
}

export class HttpConnection implements Connection {
  onEnd?: () => void
  readonly #remote: Remote
  readonly #limits: Limits
  readonly #open = new Map<Sink, ClientRequest>()
  #sessionId?: string
  /** Those of the latest request, for the one that ends the session. */
  #headers: Headers = {}

  constructor(remote: Remote, limits: Limits) {
    this.#remote = remote
    this.#limits = limits
  }

  get hasSession(): boolean {
    return this.#sessionId !== undefined
  }

  send(message: McpMessage, sink: Sink): void {
    const headers = {
      accept: 'application/json, text/event-stream',
      'content-type': 'application/json',
      ...mirrored(message),
    }
    this.#exchange('POST', headers, sink, message)
  }

  listen(sink: Sink): void {
    this.#exchange('GET', { accept: 'text/event-stream' }, sink)
  }

  close(why: string): Promise<unknown> {
    for (const sink of [...this.#open.keys()]) {
      sink.abandon?.(why)
      sink.fail(why)
    }
    if (!this.hasSession) return Promise.resolve()
    const request = this.#request('DELETE', this.#headers).setTimeout(FAREWELL_MS, () =>
      request.destroy(),
    )
    this.#sessionId = undefined
    request.on('response', (response) => response.destroy()).on('error', () => undefined)
    return new Promise((resolve) => request.on('close', resolve).end())
  }

  #request(method: string, ours: Headers): ClientRequest {
    const { url, headers: fixed } = this.#remote
    const { request, agent } = /^https/i.test(url) ? SECURE : PLAIN
    const session = this.#sessionId !== undefined && { 'mcp-session-id': this.#sessionId }
    return request(url, { method, agent, headers: { ...fixed, ...ours, ...session } })
  }

  #exchange(method: string, headers: Headers, sink: Sink, message?: McpMessage): void {
    const { 'last-event-id': lastEvent, ...passed } = sink.passed ?? {}
    const identity = sink.identity()
    this.#headers = { ...passed, ...identity }
    // Without a session, the event could be another caller's.
    const resumed = lastEvent !== undefined && this.hasSession && { 'last-event-id': lastEvent }
    const request = this.#request(method, { ...this.#headers, ...resumed, ...headers })
    this.#open.set(sink, request)

    sink.abandon = (reason) => {
      if (!this.#open.delete(sink)) return
      request.destroy()
      // In the modern protocol, closing the stream is what cancels.
      if (!reason || !message || !isRequest(message) || metaOf(message)[META.version]) return
      const cancel = notification(CANCELLED, { requestId: message.id, reason })
      const asking = { identity: () => identity, passed, timeoutMs: FAREWELL_MS }
      tell(this, cancel, asking).catch(() => undefined)
    }
    const fail = (error: unknown) => {
      if (!this.#open.delete(sink)) return
      request.destroy()
      const isOurs = error instanceof ServerFault
      const why = isOurs
        ? error.message
        : `the connection to the server failed: ${systemCause(error)}`
      log('server_failed', { error: why })
      sink.fail(why)
    }
    request.on('error', fail).on('response', (response) => {
      this.#receive(response, sink, message).then(() => this.#open.delete(sink), fail)
    })
    request.end(message && write(message))
  }

  async #receive(response: IncomingMessage, sink: Sink, message?: McpMessage): Promise<void> {
    const { statusCode: status = 0, headers } = response
    // Passed on, a 401 would have the host's user sign in again, which cannot help.
    if (status === 401 || status === 403) {
      throw new ServerFault(`the server refused the proxy with ${status}; check server.headers`)
    }
    if (status >= 300 && status < 400) {
      throw new ServerFault('the server answered with a redirect; correct server.url')
    }
    const given = headers['mcp-session-id']
    if (message?.method === 'initialize' && typeof given === 'string') this.#sessionId ??= given
    // Some servers answer a GET that they do not offer with 404, and the session is still good.
    const isOver = status === 404 && this.hasSession && message !== undefined
    const done = () => this.#open.delete(sink)
    try {
      await relayResponse(response, sink, {
        request: message,
        maxBytes: this.#limits.resultBytes,
        done,
      })
    } finally {
      if (isOver) this.onEnd?.()
    }
  }
}
