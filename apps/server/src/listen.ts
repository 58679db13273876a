import { once } from 'node:events'
import { createServer, type RequestListener, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { flushLog } from './log.js'
import { during } from './problem.js'

/** Longer than nginx (60 s) and Caddy (120 s) keep an idle connection, so that they close it first. */
const KEEP_ALIVE_MS = 130_000
/** A proxy passes on all of the client's headers, large cookies included. */
const MAX_HEADER_BYTES = 128 * 1024
/** Longer than the library's time limits let an answer take. */
const DRAIN_MS = 25_000

export function sendError(response: ServerResponse, status: number, error: string): void {
  response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
  response.end(JSON.stringify({ error }))
}

export interface Listening {
  url: string
  /** Takes no more connections, and resolves once the requests in flight have their answers. */
  close: () => Promise<void>
}

export async function listen(
  listener: RequestListener,
  { host, port }: { host: string; port: number },
): Promise<Listening> {
  const inFlight = new Set<ServerResponse>()
  const options = { keepAliveTimeout: KEEP_ALIVE_MS, maxHeaderSize: MAX_HEADER_BYTES }
  const server = createServer(options, (request, response) => {
    inFlight.add(response.on('close', () => inFlight.delete(response)))
    if (!server.listening) response.setHeader('Connection', 'close')
    listener(request, response)
  })
  await once(server.listen(port, host), 'listening').catch(
    during(
      `cannot listen on port ${port} of that host`,
      'Check the port and the host, and that nothing else listens there.',
    ),
  )
  const bound = server.address() as AddressInfo
  const address = bound.family === 'IPv6' ? `[${bound.address}]` : bound.address

  async function drain() {
    // A set's iterator also visits what is added meanwhile.
    for (const response of inFlight) await new Promise((resolve) => response.on('close', resolve))
  }

  return {
    url: `http://${address}:${bound.port}`,
    async close() {
      // This closes the idle connections. The proxy must not reuse a busy one either.
      server.close()
      for (const response of inFlight) {
        if (!response.headersSent) response.setHeader('Connection', 'close')
      }
      await Promise.race([drain(), setTimeout(DRAIN_MS)])
    },
  }
}

/** On SIGTERM or SIGINT, waits for `finish` and exits. Open connections would keep us alive. */
export function exitOnSignal(finish: () => Promise<unknown>): void {
  for (const signal of ['SIGTERM', 'SIGINT']) {
    process.on(
      signal,
      () =>
        void finish()
          .then(flushLog)
          .finally(() => process.exit(0)),
    )
  }
}

/** Starts a server and prints its URL. SIGHUP reloads it, and SIGTERM or SIGINT closes it. */
export async function runServer(
  start: () => Promise<Listening & { reload: () => void }>,
): Promise<void> {
  // Until the server listens, nothing is in flight.
  let finish = () => Promise.resolve()
  exitOnSignal(() => finish())
  const starting = start()
  process.on(
    'SIGHUP',
    () =>
      void starting.then(
        ({ reload }) => reload(),
        () => undefined,
      ),
  )
  const server = await starting
  finish = server.close
  process.stdout.write(`${server.url}\n`)
}
