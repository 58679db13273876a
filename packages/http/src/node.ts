// Between Node's HTTP objects and Fetch's, for the Express and Fastify adapters.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { parseUrl } from '@hwt/hwtr/internal'

export type { IncomingMessage, ServerResponse }

/** Where the framework says that the request went. */
export interface Target {
  protocol: string
  originalUrl: string
}

/** What a URL parser resolves, and Express and Fastify route as it stands. */
const RESOLVED = /^[^?]*(\\|\/(\.|%2e){1,2}([/?#]|$))/i

/** The Host header gives the host and no more, so it cannot change the path that DPoP checks. */
function toUrl({ protocol, originalUrl }: Target, host = ''): string {
  const given = `${protocol === 'https' ? 'https' : 'http'}://${host}`
  const origin = parseUrl(given)?.origin ?? 'http://host.invalid'
  const path = originalUrl.replace(/^https?:\/\/[^/]*/i, '')
  // Or a proof for `/b` would pass at `/a/../b`, on a route under `/a`.
  if (RESOLVED.test(path)) return `${origin}/${encodeURIComponent(path)}`
  return origin + (path.startsWith('/') ? path : `/${path}`)
}

/** Reads only when asked, and never destroys the socket: a 413 must still get through. */
export function lazyBody(message: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const chunks = message[Symbol.asyncIterator]()
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const chunk = await chunks.next()
        if (chunk.done) controller.close()
        else controller.enqueue(chunk.value)
      },
    },
    { highWaterMark: 0 },
  )
}

export function toRequest(message: IncomingMessage, target: Target, body?: BodyInit): Request {
  const headers = new Headers()
  for (const [name, values = []] of Object.entries(message.headers)) {
    // HTTP/2 lists its pseudo-headers here too.
    if (!name.startsWith(':')) for (const value of [values].flat()) headers.append(name, value)
  }
  const { method = 'GET' } = message
  const url = toUrl(target, message.headers.host ?? message.headers[':authority']?.toString())
  // Fetch refuses to build a TRACE or CONNECT request, so the method is set afterwards.
  if (method !== 'POST') {
    return Object.defineProperty(new Request(url, { headers }), 'method', { value: method })
  }
  return new Request(url, { method, headers, body, duplex: 'half' } as RequestInit)
}

export async function fromResponse(response: Response) {
  const headers: Record<string, string> = {}
  response.headers.forEach((value, name) => (headers[name] = value))
  // The rest of the body was not read, so the connection cannot carry another request.
  if (response.status === 413) headers.connection = 'close'
  const body = response.body ? Buffer.from(await response.arrayBuffer()) : undefined
  return { status: response.status, headers, body }
}
