// The response to one request of a host's: JSON if the answer comes first, and otherwise a stream of events.
import type { ServerResponse } from 'node:http'
import type { McpMessage } from '@hwt/http/mcp'
import { write } from '../json.js'
import { CODE, errorOf, isRequest, LISTEN, LOG, membersOf, statusOf } from '../protocol.js'
import { TIMED_OUT, type Headers, type Sink, type Wait } from '../server/connection.js'

/** Shorter than nginx and Node's `fetch` wait on a silent connection. */
const KEEP_ALIVE_MS = 15_000
/** A host that reads nothing for this long is cut off, since its server waits for it. */
const STALL_MS = 30_000

export type Outcome =
  | 'ok'
  | 'tool_error'
  | 'error'
  | 'streamed'
  | 'refused'
  | 'failed'
  | 'timeout'
  | 'cancelled'
  | 'revoked'
  | 'closed'

export interface Replying extends Pick<Sink, 'identity' | 'passed'> {
  /** There is none for a GET. */
  message?: McpMessage
  isModern: boolean
  timeoutMs: number
  /** Gives what the host may see of a message of the server's. */
  show(message: McpMessage): McpMessage | undefined
  /** More headers, which are asked for as the response begins. */
  head?: () => Headers
  onDone(outcome: Outcome, why?: string): void
}

function outcomeOf(answer?: McpMessage): Outcome {
  if (!answer) return 'closed'
  if (answer.error !== undefined) return 'error'
  return membersOf(answer.result).isError === true ? 'tool_error' : 'ok'
}

const toEvent = (message: McpMessage | undefined, fields = '') =>
  message ? `event: message\n${fields}data: ${write(message)}\n\n` : `${fields}data: \n\n`

export function sendJson(
  response: ServerResponse,
  status: number,
  body: McpMessage,
  headers?: Headers,
): void {
  const bytes = Buffer.from(write(body))
  const own = { 'content-type': 'application/json', 'content-length': bytes.length }
  response.writeHead(status, { ...own, 'cache-control': 'no-store', ...headers }).end(bytes)
}

export class Reply implements Sink {
  readonly identity: Sink['identity']
  readonly passed?: Headers
  readonly pour?: Sink['pour']
  abandon?: Sink['abandon']
  /** Whether it stays open for notifications, and owes no answer. */
  readonly isStanding: boolean
  readonly #response: ServerResponse
  readonly #options: Replying
  readonly #owesAnswer: boolean
  readonly #deadline?: NodeJS.Timeout
  readonly #keepAlive?: NodeJS.Timeout
  #isEvents = false
  /** What the poured bytes are, once there are any. */
  #poured?: 'events' | 'json'
  #isDone = false
  #wait: Wait

  constructor(response: ServerResponse, options: Replying) {
    const { message, isModern, timeoutMs } = options
    this.#response = response
    this.#options = options
    this.identity = options.identity
    this.passed = options.passed
    this.isStanding = !message || message.method === LISTEN
    this.#owesAnswer = message !== undefined && isRequest(message)
    // The screen changes nothing in a tool's result.
    if (message?.method === 'tools/call')
      this.pour = (bytes, isEvents) => this.#pour(bytes, isEvents)
    if (!this.isStanding)
      this.#deadline = setTimeout(() => this.stop('timeout', TIMED_OUT), timeoutMs)
    // A session's id may not be known before the answer to `initialize`, and must be in the head.
    if (!message || (this.#owesAnswer && !options.head)) {
      this.#keepAlive = setInterval(() => this.#comment(), KEEP_ALIVE_MS)
    }
    response.on('close', () => {
      // Only the modern protocol takes a closed stream for a cancellation.
      if (this.#finish(this.isStanding ? 'closed' : 'cancelled'))
        this.abandon?.(isModern ? 'the host has gone' : undefined)
    })
  }

  push(message?: McpMessage, fields?: string): Wait {
    if (this.#isDone || !(this.#owesAnswer || this.isStanding)) return undefined
    // A server that hangs in one call may go on logging, or telling of changes.
    if (message && message.method !== LOG && !message.method?.endsWith('changed'))
      this.#deadline?.refresh()
    const shown = message && this.#options.show(message)
    this.#beginEvents()
    return (shown ?? fields) ? this.#write(toEvent(shown, fields)) : undefined
  }

  end(answer?: McpMessage, { status, fields }: { status?: number; fields?: string } = {}): Wait {
    if (!this.#finish(this.#poured ? 'streamed' : outcomeOf(answer))) return undefined
    const shown = answer && this.#options.show(answer)
    const response = this.#response
    if (this.#poured) response.end(this.#poured === 'json' && this.#isEvents ? '\n\n' : undefined)
    else if (shown)
      this.#answer(shown, status ?? (this.#options.isModern ? statusOf(shown) : 200), fields)
    else if (this.#owesAnswer || this.isStanding) this.#beginEvents().end()
    else response.writeHead(202).end()
    return response.writableLength > response.writableHighWaterMark
      ? this.#waitForHost()
      : undefined
  }

  fail(why: string, status?: number): void {
    if (this.#finish('failed', why)) this.#sendError(why, status)
  }

  /** Ends the response from our side, and cancels the server's work. */
  stop(outcome: Outcome, why: string): void {
    if (!this.#finish(outcome)) return
    this.abandon?.(why)
    const isExpected = outcome === 'cancelled' || outcome === 'closed'
    if (isExpected && !this.#poured) this.#beginEvents().end()
    else this.#sendError(why)
  }

  #finish(outcome: Outcome, why?: string): boolean {
    if (this.#isDone) return false
    this.#isDone = true
    clearTimeout(this.#deadline)
    clearInterval(this.#keepAlive)
    this.#options.onDone(outcome, why)
    return true
  }

  #answer(answer: McpMessage, status: number, fields?: string): void {
    if (this.#isEvents) this.#response.end(toEvent(answer, fields))
    else sendJson(this.#response, status, answer, this.#options.head?.())
  }

  /** A host shows its user the text of a JSON-RPC error, and little of a failed HTTP request. */
  #sendError(why: string, status = this.#owesAnswer ? 200 : 502): void {
    if (this.#poured) this.#response.destroy()
    else if (this.#isEvents && !this.#owesAnswer) this.#response.end()
    else
      this.#answer(
        errorOf(this.#owesAnswer ? this.#options.message?.id : undefined, CODE.internal, why),
        status,
      )
  }

  #begin(type: string): void {
    const own = { 'content-type': type, 'cache-control': 'no-store', 'x-accel-buffering': 'no' }
    this.#response.writeHead(200, { ...own, ...this.#options.head?.() })
  }

  #beginEvents(): ServerResponse {
    if (this.#isEvents) return this.#response
    this.#isEvents = true
    this.#begin('text/event-stream')
    if (this.isStanding) this.#response.flushHeaders()
    return this.#response
  }

  #comment(): void {
    if (!this.#poured && !this.#wait) this.#beginEvents().write(':\n\n')
  }

  #pour(bytes: Buffer, isEvents: boolean): Wait {
    if (this.#isDone) return undefined
    this.#deadline?.refresh()
    if (!this.#poured && !isEvents) {
      if (this.#isEvents) this.#response.write('data: ')
      else this.#begin('application/json')
    }
    this.#poured = isEvents ? 'events' : 'json'
    // In JSON a line break is only a space, but it would end an event's data.
    const isWrapped = this.#isEvents && !isEvents
    return this.#write(isWrapped ? bytes.filter((byte) => byte !== 10 && byte !== 13) : bytes)
  }

  #write(data: string | Uint8Array): Wait {
    return this.#response.write(data) ? undefined : this.#waitForHost()
  }

  #waitForHost(): Wait {
    const response = this.#response
    const { socket } = response
    if (response.destroyed || !socket) return undefined
    return (this.#wait ??= new Promise((resolve) => {
      const cutOff = () => response.destroy()
      const go = () => {
        response.off('drain', go).off('close', go).off('timeout', cutOff)
        if (!response.writableFinished) socket.setTimeout(0)
        this.#wait = undefined
        resolve()
      }
      response.on('drain', go).on('close', go).setTimeout(STALL_MS, cutOff)
    }))
  }
}
