// Lets a host of the modern protocol use a legacy server, which most servers still are. It holds the
// handshake and the session that the host no longer has.
import type { McpMessage } from '@hwt/http/mcp'
import type { JsonObject } from '@hwt/server/json'
import { CODE, errorOf, isRequest, LISTEN, membersOf, META, metaOf, resultOf } from '../protocol.js'
import { ServerFault, tell, type Connection, type Sink } from '../server/connection.js'
import { initialize, type Upstream } from '../server/upstream.js'
import { Calls } from './calls.js'
import { discovery, REMOVED, type Legacy } from './legacy.js'
import { Subscriptions } from './subscriptions.js'

/** The capabilities that both eras have. A session has one set of them, so each set needs its own. */
export function sharedCapabilities(request: McpMessage): JsonObject {
  const { elicitation, roots, sampling } = membersOf(metaOf(request)[META.capabilities])
  return { elicitation, roots, sampling }
}

export class Bridge implements Connection {
  readonly hasSession = true
  onEnd?: () => void
  readonly #upstream: Upstream
  readonly #connection: Connection
  #ready?: Promise<{ legacy: Legacy; calls: Calls; subscriptions: Subscriptions }>

  constructor(upstream: Upstream) {
    this.#upstream = upstream
    this.#connection = upstream.connect()
    this.#connection.onEnd = () => this.onEnd?.()
  }

  send(request: McpMessage, sink: Sink): void {
    const { id, method = '' } = request
    if (REMOVED.test(method))
      return void sink.end(errorOf(id, CODE.methodNotFound, 'Method not found'))

    const host = { isGone: false }
    sink.abandon = () => (host.isGone = true)
    this.#ready ??= this.#start(request, sink)
    this.#ready
      .then(async ({ legacy, calls, subscriptions }) => {
        if (host.isGone) return
        if (method === 'server/discover') await sink.end(resultOf(id, discovery(legacy)))
        else if (method === LISTEN) await subscriptions.add(request, sink)
        else calls.relay(request, sink)
      })
      .catch((error: unknown) => {
        sink.fail(error instanceof ServerFault ? error.message : 'the request could not be relayed')
      })
  }

  listen(sink: Sink): void {
    sink.fail('the modern protocol has no standing stream', 405)
  }

  close(why: string): Promise<unknown> {
    this.#ready?.then(
      ({ calls }) => calls.forget(),
      () => undefined,
    )
    return this.#connection.close(why)
  }

  async #start(request: McpMessage, sink: Sink) {
    const connection = this.#connection
    const { timeoutMs } = this.#upstream
    const capabilities = sharedCapabilities(request)
    const clientInfo = metaOf(request)[META.client]
    const offer = { capabilities, ...(clientInfo !== undefined && { clientInfo }) }
    const identity = () => sink.identity()
    const { result, passed } = await initialize(connection, offer, { identity, timeoutMs }).catch(
      (error: unknown) => {
        // The server may have been replaced by a modern one.
        this.#upstream.forgetEra()
        setImmediate(() => this.onEnd?.())
        throw error
      },
    )

    const askingAs = (host: Sink) => ({ identity: () => host.identity(), passed, timeoutMs })
    const respond = (answer: McpMessage, host: Sink) =>
      void tell(connection, answer, askingAs(host)).catch(() => undefined)
    const legacy: Legacy = {
      connection,
      description: result,
      capabilities,
      askingAs,
      respond,
      takeStray(message, host) {
        if (!isRequest(message)) return subscriptions.publish(message)
        const refusal = errorOf(message.id, CODE.methodNotFound, 'the host cannot be asked this')
        respond(message.method === 'ping' ? resultOf(message.id, {}) : refusal, host)
        return undefined
      },
    }
    const subscriptions = new Subscriptions(legacy)
    return { legacy, calls: new Calls(legacy), subscriptions }
  }
}
