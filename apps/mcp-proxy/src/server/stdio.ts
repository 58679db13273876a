// A server on standard input and output. It has one channel, so each message is matched to its request.
import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { McpMessage } from '@hwt/http/mcp'
import { log } from '@hwt/server/log'
import { parse, write } from '../json.js'
import {
  CANCELLED,
  CODE,
  errorOf,
  isMessage,
  isRequest,
  LISTEN,
  LOG,
  membersOf,
} from '../protocol.js'
import { META, metaOf, notification, PROGRESS, withMeta, WORK } from '../protocol.js'
import type { Command, Limits } from '../settings.js'
import { ServerFault, TIMED_OUT, type Connection, type Sink, type Wait } from './connection.js'
import { GRACE_MS } from './group.js'
import { Lines } from './lines.js'
import { startProcess, type ServerProcess } from './process.js'

/** The server's requests that wait for the host to open a stream. */
const MAX_UNSENT = 16
/** How many of the largest requests may wait for a process that does not read. */
const MAX_UNREAD_REQUESTS = 4
const PING_MS = 10_000

interface Call {
  request: McpMessage
  sink: Sink
  /** As the server knows it. */
  progressToken: unknown
}

export class StdioConnection implements Connection {
  readonly hasSession = true
  onEnd?: () => void
  readonly #process: ServerProcess
  readonly #limits: Limits
  /** By ids of our own, since a caller's windows may share a process and each count from 0. */
  readonly #calls = new Map<unknown, Call>()
  #lastId = 0
  #standing?: Sink
  #unsent: McpMessage[] = []
  #hangTimer?: NodeJS.Timeout
  #hasLoggedRubbish = false
  #isWaitingForHost = false
  #closedWith?: string

  constructor(command: Command, limits: Limits) {
    this.#limits = limits
    try {
      this.#process = startProcess(command)
    } catch {
      throw new ServerFault('the server could not be started')
    }
    void this.#run()
  }

  send(message: McpMessage, sink: Sink): void {
    if (this.#closedWith) return sink.fail(this.#closedWith)
    if (this.#process.input.writableLength > MAX_UNREAD_REQUESTS * this.#limits.requestBytes) {
      return sink.fail('the server is not reading its input')
    }
    if (isRequest(message)) return this.#call(message, sink)
    // The host's id means nothing to the server. A call is cancelled through its sink.
    if (message.method !== CANCELLED) this.#write(message)
    void sink.end()
  }

  listen(sink: Sink): void {
    // A host that reconnects may do so before we learn that its old stream has gone.
    void this.#standing?.end()
    this.#standing = sink
    sink.abandon = () => {
      if (this.#standing === sink) this.#standing = undefined
    }
    void sink.push()
    for (const request of this.#unsent.splice(0)) void sink.push(request)
  }

  close(why: string): Promise<unknown> {
    this.#closedWith ??= why
    clearTimeout(this.#hangTimer)
    this.#failCalls(why)
    void this.#standing?.end()
    this.#standing = undefined
    return this.#process.stop()
  }

  #write(message: McpMessage): void {
    if (!this.#closedWith) this.#process.input.write(`${write(message)}\n`)
  }

  #call(request: McpMessage, sink: Sink): void {
    const id = ++this.#lastId
    const { progressToken: given } = metaOf(request)
    const isTaken = given !== undefined && this.#callWithProgress(given) !== undefined
    const progressToken = isTaken ? randomUUID() : given
    const params = isTaken ? withMeta(request.params, { progressToken }) : request.params
    this.#calls.set(id, { request, sink, progressToken })
    sink.abandon = (reason) => {
      if (!this.#calls.delete(id) || reason === undefined) return
      this.#write(notification(CANCELLED, { requestId: id, reason }))
      if (reason === TIMED_OUT) this.#checkAlive()
    }
    this.#write({ ...request, id, params })
    if (!WORK.includes(request.method)) return
    for (const unsent of this.#unsent.splice(0)) void sink.push(unsent)
  }

  #callWithProgress(token: unknown): Call | undefined {
    const spelt = write(token)
    return [...this.#calls.values()].find(
      ({ progressToken }) => progressToken !== undefined && write(progressToken) === spelt,
    )
  }

  /** One slow tool is no reason to end a process. If it hangs as a whole, every later call would. */
  #checkAlive(): void {
    if (this.#hangTimer) return
    this.#write({ jsonrpc: '2.0', id: ++this.#lastId, method: 'ping' })
    const waitMs = Math.min(PING_MS, this.#limits.callSeconds * 1000)
    this.#hangTimer = setTimeout(() => {
      this.#hangTimer = undefined
      if (this.#isWaitingForHost) return
      log('server_hung')
      this.#end('the server has stopped answering')
    }, waitMs)
  }

  #failCalls(why: string): void {
    const calls = [...this.#calls.values()]
    this.#calls.clear()
    for (const { sink } of calls) sink.fail(why)
  }

  #end(why: string): void {
    void this.close(why)
    this.onEnd?.()
  }

  async #run(): Promise<void> {
    const { output, ended } = this.#process
    // Its last answers may be unread when it exits, or a stray child may keep its output open.
    void ended.then(() => {
      const timer = setInterval(() => this.#isWaitingForHost || output.destroy(), GRACE_MS).unref()
      if (output.closed) clearInterval(timer)
      else output.on('close', () => clearInterval(timer))
    })
    await this.#read().catch(() => undefined)
    const how = await Promise.race([ended, sleep(GRACE_MS, undefined, { ref: false })])
    this.#end(how ? `the server ended with ${how}` : 'the server closed its output')
  }

  async #read(): Promise<void> {
    const lines = new Lines()
    const { resultBytes } = this.#limits
    const tooLarge = () => this.#failCalls(`the server sent a message of over ${resultBytes} bytes`)
    let isSkipping = false
    for await (const chunk of this.#process.output as AsyncIterable<Buffer>) {
      for (const line of lines.add(chunk)) {
        let wait
        if (isSkipping) isSkipping = false
        else if (Buffer.byteLength(line) > resultBytes) tooLarge()
        else wait = this.#take(line)
        if (!wait) continue
        this.#isWaitingForHost = true
        await wait
        this.#isWaitingForHost = false
      }
      if (lines.heldBytes <= resultBytes) continue
      lines.take()
      if (!isSkipping) tooLarge()
      isSkipping = true
    }
  }

  #take(line: string): Wait {
    let value
    try {
      value = parse(line)
    } catch {
      value = undefined
    }
    if (isMessage(value)) {
      clearTimeout(this.#hangTimer)
      this.#hangTimer = undefined
      return value.method === undefined ? this.#answer(value) : this.#route(value)
    }
    // Many servers print a banner. But a spoilt message may be an answer that somebody waits for.
    if (line.includes('"jsonrpc"')) this.#failCalls('the server sent a message that cannot be read')
    if (line.trim() && !this.#hasLoggedRubbish) {
      this.#hasLoggedRubbish = true
      log('server_output_skipped', { error: 'the server printed a line that is no message' })
    }
    return undefined
  }

  #answer(answer: McpMessage): Wait {
    const call = this.#calls.get(answer.id)
    if (!call) return undefined
    this.#calls.delete(answer.id)
    const { id, method } = call.request
    const isOver = method === LISTEN && answer.result !== undefined
    const result = isOver ? withMeta(answer.result, { [META.subscription]: id }) : answer.result
    return call.sink.end({ ...answer, id, result })
  }

  /** Only progress and subscriptions name their request. For the rest, the newest call is our guess. */
  #route(message: McpMessage): Wait {
    const { method, params } = message
    const { progressToken, requestId } = membersOf(params)
    const subscription = metaOf(message)[META.subscription]
    if (subscription !== undefined) {
      const call = this.#calls.get(subscription)
      if (method === CANCELLED) return this.#endSubscription(subscription)
      const tag = { [META.subscription]: call?.request.id }
      return call?.sink.push({ ...message, params: withMeta(params, tag) })
    }
    if (method === CANCELLED && this.#calls.get(requestId)?.request.method === LISTEN) {
      return this.#endSubscription(requestId)
    }
    if (method === PROGRESS) {
      const call = progressToken === undefined ? undefined : this.#callWithProgress(progressToken)
      // The progress of a task outlives the call that started it.
      if (!call) return this.#standing?.push(message)
      const given = metaOf(call.request).progressToken
      return call.sink.push({ ...message, params: { ...membersOf(params), progressToken: given } })
    }

    const mayHear = ({ request }: Call) =>
      (WORK.includes(request.method) || request.method === 'tasks/result') &&
      (method !== LOG || !metaOf(request)[META.version] || META.logLevel in metaOf(request))
    const newest = [...this.#calls.values()].findLast(mayHear)?.sink
    const isOfCall = isRequest(message) || method === LOG
    const sink = isOfCall ? (newest ?? this.#standing) : (this.#standing ?? newest)
    if (sink) return sink.push(message)
    if (!isRequest(message)) return undefined
    if (this.#unsent.length < MAX_UNSENT) this.#unsent.push(message)
    else this.#write(errorOf(message.id, CODE.internal, 'the host has no open stream'))
    return undefined
  }

  #endSubscription(id: unknown): Wait {
    const call = this.#calls.get(id)
    this.#calls.delete(id)
    return call?.sink.end()
  }
}
