// Puts the screen on the transports of a server of either line of the MCP SDK.
import { HwtError } from '@hwt/core'
import { checkOption, FUNCTION, hasMethods, required } from '@hwt/core/internal/options'
import { fail } from '@hwt/core/internal/values'
import type { Claims } from '@hwt/hwtr'
import { constrainedCaller, NO_CALLER, type Context, type Report } from './context.js'
import { refusalOf, type McpMessage } from './messages.js'
import { mcpScreen } from './screen.js'
import { screenTools, type McpServer } from './tools.js'

interface Transport {
  start(): Promise<void>
  send(message: McpMessage, ...rest: unknown[]): Promise<void>
  onmessage?: (message: McpMessage, context?: Context) => void
  onerror?: (error: unknown) => void
}

/** The SDK's low-level `Server`. */
interface Server {
  connect(transport: Transport, ...rest: unknown[]): Promise<void>
  transport?: Transport
}

/** A host may use an id twice, so a list's caller is kept past its answer, for this many others. */
const MAX_LISTERS = 1000

/** A server of your own decides for itself what it does with a host's roots. */
const messages = /* @__PURE__ */ mcpScreen({ allowRoots: true })

function screenMessages(transport: Transport, report: Report): void {
  const deliver = transport.onmessage
  const send = transport.send.bind(transport)
  const listers = new Map<unknown, Claims>()
  const answer = (refusal?: McpMessage) =>
    void (refusal && send(refusal).catch((lost: unknown) => transport.onerror?.(lost)))

  transport.onmessage = (message, context) => {
    const { id, method } = message
    // A message without a method answers a request of the server's.
    const caller = method === undefined ? 'free' : constrainedCaller(context)
    if (caller === 'free') {
      if (method !== undefined) listers.delete(id)
      return deliver?.(message, context)
    }
    if (!caller) return answer(id === undefined ? undefined : refusalOf(message, NO_CALLER))
    const verdict = messages.fromHost(caller.claims, message)
    if (!verdict.ok) {
      report(new HwtError('access_denied', verdict.error), caller)
      return answer(verdict.answer)
    }
    if (method === 'tools/list') listers.set(id, caller.claims)
    if (listers.size > MAX_LISTERS) listers.delete(listers.keys().next().value)
    deliver?.(verdict.message, context)
  }

  transport.send = (message, ...rest) => {
    const claims = message.method === undefined && listers.get(message.id)
    if (!claims) return send(message, ...rest)
    const verdict = messages.fromServer(claims, message)
    return send(verdict.ok ? verdict.message : refusalOf(message, verdict.error), ...rest)
  }
}

function screenTransports(server: Server, report: Report): void {
  if (server.transport) screenMessages(server.transport, report)
  const connect = server.connect.bind(server)
  server.connect = (transport, ...rest) => {
    // A server sets its listener and then starts the transport, so no message comes in between.
    const start = transport.start.bind(transport)
    transport.start = () => {
      screenMessages(transport, report)
      return start()
    }
    return connect(transport, ...rest)
  }
}

const isServer = (value: unknown): value is Server =>
  hasMethods(value, 'connect', 'setRequestHandler')

/** A function may give the same server each time. */
const screened = new WeakSet<object>()

function screen<Made>(made: Made, report: Report): Made {
  const server = isServer(made) ? made : (made as { server?: unknown } | undefined)?.server
  if (!isServer(server) || !hasMethods(made, 'connect')) {
    fail('invalid_config', 'enforceConstraints: the function must give an McpServer or a Server')
  }
  if (screened.has(server)) return made
  if (server !== made) screenTools(made as unknown as McpServer, report)
  screenTransports(server, report)
  screened.add(server)
  return made
}

/** Wraps a function that makes a server, or a promise of one. */
export function enforcing<Args extends unknown[], Made>(
  makeServer: (...args: Args) => Made,
  report: Report,
): (...args: Args) => Made {
  checkOption('enforceConstraints', 'makeServer', makeServer, required(FUNCTION))
  return (...args) => {
    const made = makeServer(...args)
    if (!(made instanceof Promise)) return screen(made, report)
    return made.then((server: unknown) => screen(server, report)) as Made
  }
}
