// One request of a caller whose token has passed: finds its session, screens it, and relays it.
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { McpMessage, McpScreen } from '@hwt/http/mcp'
import { readBody } from '@hwt/server/body'
import { toCompactJson } from '@hwt/server/digits'
import { identityHeaders } from '@hwt/server/guard/identity'
import { Bridge, sharedCapabilities } from '../bridge/bridge.js'
import { write } from '../json.js'
import { CANCELLED, CODE, errorOf, isRequest, membersOf, META, metaOf } from '../protocol.js'
import { MODERN, namesModern, statusOf } from '../protocol.js'
import type { Report } from '../report.js'
import { ServerFault, tell, type Connection, type Headers } from '../server/connection.js'
import type { Upstream } from '../server/upstream.js'
import type { Limits } from '../settings.js'
import type { Caller, Watch } from './callers.js'
import { checkHeaders, readMessage, Rejection } from './message.js'
import { Reply, sendJson, type Outcome } from './reply.js'
import { REVOKED, type Session, type Sessions } from './sessions.js'

export interface Relay {
  screen: McpScreen
  upstream: Upstream
  limits: Limits
  sessions: Sessions
  watch: Watch
  report: Report
}

const BODY_MS = 60_000
/** A body that takes longer may have been held back to outlast its token. */
const RECHECK_MS = 500

export class Exchange {
  readonly #relay: Relay
  readonly #caller: Caller
  readonly #request: IncomingMessage
  readonly #response: ServerResponse
  readonly #start = performance.now()
  #message?: McpMessage
  #isModern = false

  constructor(relay: Relay, caller: Caller, request: IncomingMessage, response: ServerResponse) {
    this.#relay = relay
    this.#caller = caller
    this.#request = request
    this.#response = response
  }

  async run(): Promise<void> {
    try {
      await (this.#request.method === 'POST' ? this.#post() : this.#useSession())
    } catch (error) {
      if (error instanceof Rejection) this.reject(error)
      else if (error instanceof ServerFault)
        this.reject(new Rejection(502, error.message, CODE.internal))
      else throw error
    }
  }

  reject({ status, code, message: why, data }: Rejection): void {
    const message = this.#message
    this.#report(status >= 500 ? 'failed' : 'refused', why)
    const more: Headers = {
      ...(status === 405 && { allow: 'POST' }),
      ...(status === 413 && { connection: 'close' }),
      ...((status === 429 || status === 503) && { 'retry-after': '5' }),
    }
    const id = message && isRequest(message) ? message.id : undefined
    sendJson(this.#response, status, errorOf(id, code, why, data), more)
  }

  #report(outcome: Outcome, why?: string): void {
    this.#relay.report.request(this.#caller, this.#message, { outcome, why, start: this.#start })
  }

  #findSession(): Session | undefined {
    const id = this.#request.headers['mcp-session-id']
    return id === undefined ? undefined : this.#relay.sessions.find(String(id), this.#caller)
  }

  /** GET opens a session's standing stream, and DELETE ends the session. */
  async #useSession(): Promise<void> {
    const { method, headers } = this.#request
    const isOffered =
      (method === 'GET' || method === 'DELETE') && !namesModern(headers['mcp-protocol-version'])
    const session = isOffered && this.#findSession()
    if (!session) throw new Rejection(405, 'without a session, only POST is allowed')
    if (method === 'GET') this.#forward(session.connection, session)
    else await session.close('the host has ended the session').then(() => this.#response.end())
  }

  async #post(): Promise<void> {
    const { screen, limits, watch } = this.#relay
    const { headers } = this.#request
    if (!/^application\/json\s*(;|$)/i.test(headers['content-type'] ?? '')) {
      throw new Rejection(415, 'Content-Type must be application/json')
    }
    const body = await readBody(this.#request, limits.requestBytes, BODY_MS)
    if (!body)
      throw new Rejection(413, `the body is over ${limits.requestBytes} bytes, or too slow`)
    const isLate = performance.now() - this.#start > RECHECK_MS
    if (isLate && !(await watch.isGood(this.#caller))) {
      throw new Rejection(408, 'the token was no longer good when the body had arrived')
    }
    const given = (this.#message = readMessage(body))
    this.#isModern = checkHeaders(given, headers)
    const session = this.#isModern ? undefined : this.#findSession()

    const verdict = screen.fromHost(this.#caller.claims, given)
    if (verdict.ok) this.#message = verdict.message
    if (!verdict.ok) this.#refuse(given, verdict.error, verdict.answer)
    else if (this.#isModern) await this.#postModern(verdict.message)
    else if (session) this.#postInSession(verdict.message, session)
    else await this.#postWithoutSession(verdict.message)
  }

  #refuse({ method }: McpMessage, why: string, answer?: McpMessage): void {
    if (method === undefined) throw new Rejection(400, why)
    this.#report('refused', why)
    // A host takes any other status for a notification as a broken connection.
    if (!answer) this.#response.writeHead(202).end()
    else sendJson(this.#response, this.#isModern ? statusOf(answer) : 200, answer)
  }

  /** The requests of one owner with the same `sharedBy` use one session. */
  #forwardInSession(connect: () => Connection, sharedBy?: string): Promise<void> {
    const { sessions, limits } = this.#relay
    const use = (session: Session) => this.#forward(session.connection, session)
    return sessions.open(this.#caller, { connect, sharedBy, limits }, use)
  }

  async #postModern(message: McpMessage): Promise<void> {
    const { upstream } = this.#relay
    // Over HTTP, this era gives a host nothing to send but requests.
    if (!isRequest(message)) return void this.#response.writeHead(202).end()
    const versions = await upstream.modernVersions(() => this.#identity())
    // What a server remembers from one token's calls must not show through a narrower one's.
    const { authz } = this.#caller.claims
    const supported = versions.length ? versions : [MODERN]
    const requested = String(metaOf(message)[META.version])
    if (upstream.isRemote && versions.length) this.#forward(upstream.connect())
    else if (!supported.includes(requested)) {
      const data = { supported, requested }
      throw new Rejection(
        400,
        'the protocol version is not supported',
        CODE.unsupportedVersion,
        data,
      )
    } else if (versions.length) await this.#forwardInSession(upstream.connect, toCompactJson(authz))
    else
      await this.#forwardInSession(
        () => new Bridge(upstream),
        toCompactJson([authz, sharedCapabilities(message)]),
      )
  }

  async #postWithoutSession({ method }: McpMessage): Promise<void> {
    const { upstream } = this.#relay
    if (method === 'initialize') await this.#forwardInSession(upstream.connect)
    // An HTTP server may keep no sessions. Its list of tasks would then be everybody's.
    else if (upstream.isRemote && method !== 'tasks/list') this.#forward(upstream.connect())
    else throw new Rejection(400, 'the request needs an Mcp-Session-Id; begin with initialize')
  }

  #postInSession(message: McpMessage, session: Session): void {
    if (message.method === 'initialize') throw new Rejection(400, 'the session is open already')
    if (isRequest(message) && session.calls.has(write(message.id))) {
      throw new Rejection(400, 'a request with this id is under way')
    }
    const { requestId = null, reason } = membersOf(message.params)
    const cancelled = message.method === CANCELLED && session.calls.get(write(requestId))
    if (!cancelled) return this.#forward(session.connection, session)
    cancelled.stop(
      'cancelled',
      typeof reason === 'string' && reason ? reason : 'cancelled by the host',
    )
    this.#response.writeHead(202).end()
  }

  #identity(): Headers {
    const { claims, token } = this.#caller
    const { name, arguments: args } = membersOf(this.#message?.params)
    const isCall = this.#message?.method === 'tools/call'
    return identityHeaders(claims, token, isCall ? { action: String(name), args } : undefined)
  }

  /** No other header of the host's reaches the server, and so neither does its token. */
  #passedHeaders(): Headers {
    const own = this.#isModern ? /^mcp-param-/ : /^last-event-id$/
    const isPassed = ([name]: [string, unknown]) =>
      name === 'mcp-protocol-version' || own.test(name)
    return Object.fromEntries(Object.entries(this.#request.headers).filter(isPassed)) as Headers
  }

  #forward(connection: Connection, session?: Session): void {
    const { screen, watch, upstream } = this.#relay
    const [caller, message, isModern] = [this.#caller, this.#message, this.#isModern]
    const asking = {
      identity: () => this.#identity(),
      passed: this.#passedHeaders(),
      timeoutMs: upstream.timeoutMs,
    }
    const opened = !isModern && message?.method === 'initialize' ? session : undefined
    const callId = !isModern && message && isRequest(message) ? write(message.id) : undefined
    const release = session?.hold(caller)
    if (this.#response.destroyed) return release?.()
    if (release) this.#response.on('close', release)
    if (isModern && message) session?.paramHeaders.check(message, this.#request.headers)

    const reply = new Reply(this.#response, {
      ...asking,
      message,
      isModern,
      head:
        opened && ((): Headers => (connection.hasSession ? { 'mcp-session-id': opened.id } : {})),
      show(sent) {
        const verdict = screen.fromServer(caller.claims, sent)
        if (verdict.ok && isModern) session?.paramHeaders.learn(verdict.message)
        if (verdict.ok) return verdict.message
        if (verdict.answer) tell(connection, verdict.answer, asking).catch(() => undefined)
        return undefined
      },
      onDone: (outcome, why) => {
        unwatch()
        if (callId) session?.calls.delete(callId)
        if ((message && isRequest(message)) || why) this.#report(outcome, why)
        const isUseless = outcome !== 'ok' || !connection.hasSession
        if (opened && isUseless) queueMicrotask(() => void opened.close('the session did not open'))
      },
    })
    const unwatch = watch.add(caller, (loss) => {
      if (loss === 'revoked') reply.stop('revoked', REVOKED)
      else if (reply.isStanding) reply.stop('closed', 'the token is no longer good')
    })
    if (callId) session?.calls.set(callId, reply)
    if (message) connection.send(message, reply)
    else connection.listen(reply)
  }
}
