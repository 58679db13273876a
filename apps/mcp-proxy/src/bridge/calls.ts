// Modern requests on a legacy session. A legacy server asks the host a question in the middle of a
// call. A modern host takes the question as the call's result, and calls again with its answer.
import { randomUUID } from 'node:crypto'
import type { McpMessage } from '@hwt/http/mcp'
import { CODE, errorOf, isRequest, LOG, membersOf, META, metaOf, nameOf } from '../protocol.js'
import { PROGRESS, resultOf, WORK } from '../protocol.js'
import type { Sink, Wait } from '../server/connection.js'
import { toLegacy, toModern, type Legacy } from './legacy.js'

/** The calls that wait for a host's answer, and the questions that wait in one call. */
const MAX_WAITING = 32

const CAPABILITY_FOR = new Map<unknown, string>([
  ['elicitation/create', 'elicitation'],
  ['sampling/createMessage', 'sampling'],
  ['roots/list', 'roots'],
])
const LEVELS: unknown[] = 'debug info notice warning error critical alert emergency'.split(' ')

interface Call {
  /** The host's latest request for it, and where that is answered. */
  request: McpMessage
  host: Sink
  server: Sink
  questions: McpMessage[]
  /** Set while the host has been sent off with the first question. */
  timer?: NodeJS.Timeout
  /** The server's last word, if it came meanwhile. */
  finish?: () => Wait
}

export class Calls {
  readonly #legacy: Legacy
  /** By the `requestState` that the host must bring back. */
  readonly #waiting = new Map<unknown, Call>()
  #lastId = 0

  constructor(legacy: Legacy) {
    this.#legacy = legacy
  }

  relay(request: McpMessage, host: Sink): void {
    const { requestState } = membersOf(request.params)
    if (requestState !== undefined) return this.#resume(requestState, request, host)
    const legacy = this.#legacy
    function finish(
      answer?: McpMessage,
      why = 'the server ended its stream without an answer',
    ): Wait {
      if (call.timer) call.finish = () => finish(answer, why)
      else if (answer) return call.host.end(toModern(answer, call.request, legacy))
      else call.host.fail(why)
      return undefined
    }
    const server: Sink = {
      ...legacy.askingAs(host),
      push: (message) => message && this.#take(message, call),
      end: (answer) => finish(answer),
      fail: (why) => void finish(undefined, why),
    }
    const call: Call = { request, host, server, questions: [] }
    host.abandon = (reason) => server.abandon?.(reason)
    legacy.connection.send({ ...request, id: ++this.#lastId, params: toLegacy(request) }, server)
  }

  forget(): void {
    for (const { timer } of this.#waiting.values()) clearTimeout(timer)
    this.#waiting.clear()
  }

  #take(message: McpMessage, call: Call): Wait {
    const { method } = message
    const params = membersOf(message.params)
    const { progressToken, [META.logLevel]: level } = metaOf(call.request)
    if (method === PROGRESS || method === LOG) {
      if (call.timer) return undefined
      if (method === LOG) {
        const isWanted =
          level !== undefined && LEVELS.indexOf(params.level) >= LEVELS.indexOf(level)
        return isWanted ? call.host.push(message) : undefined
      }
      if (progressToken === undefined) return undefined
      return call.host.push({ ...message, params: { ...params, progressToken } })
    }
    const canAsk =
      isRequest(message) &&
      WORK.includes(call.request.method) &&
      this.#legacy.capabilities[CAPABILITY_FOR.get(method) ?? ''] !== undefined &&
      Math.max(this.#waiting.size, call.questions.length) < MAX_WAITING
    if (!canAsk) return this.#legacy.takeStray(message, call.host)
    call.questions.push(message)
    return call.timer ? undefined : this.#askHost(call)
  }

  #askHost(call: Call): Wait {
    const { method, params } = call.questions[0] ?? {}
    const requestState = randomUUID()
    this.#waiting.set(requestState, call)
    call.timer = setTimeout(() => {
      this.#waiting.delete(requestState)
      call.server.abandon?.('the host did not answer')
    }, this.#legacy.askingAs(call.host).timeoutMs)
    const inputRequests = { input: { method, params } }
    const result = { resultType: 'input_required', inputRequests, requestState }
    return call.host.end(resultOf(call.request.id, result))
  }

  #resume(state: unknown, request: McpMessage, host: Sink): void {
    const call = this.#waiting.get(state)
    // The screen has judged this request, so it must be for the tool that is running.
    if (
      !call ||
      call.request.method !== request.method ||
      nameOf(call.request) !== nameOf(request)
    ) {
      return void host.end(
        errorOf(request.id, CODE.invalidParams, 'requestState is unknown, or has expired'),
      )
    }
    this.#waiting.delete(state)
    clearTimeout(call.timer)
    Object.assign(call, { request, host, timer: undefined })
    host.abandon = (reason) => call.server.abandon?.(reason)
    if (call.finish) return void call.finish()
    const { input } = membersOf(membersOf(request.params).inputResponses)
    if (input !== undefined) this.#legacy.respond(resultOf(call.questions.shift()?.id, input), host)
    if (call.questions.length) void this.#askHost(call)
  }
}
