import { once } from 'node:events'
import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import type { LookupFunction } from 'node:net'
import { pipeline, type Readable } from 'node:stream'
import { urlToHttpOptions } from 'node:url'
import { createBrotliDecompress, createUnzip } from 'node:zlib'

const WITHOUT_BODY = [204, 205, 304]

/** We ask for gzip, but a static host may have only a copy in another coding. */
function decoded(message: IncomingMessage): Readable {
  const encoding = message.headers['content-encoding']?.toLowerCase() ?? ''
  if (!['gzip', 'deflate', 'br'].includes(encoding)) return message
  const decoder = encoding === 'br' ? createBrotliDecompress() : createUnzip()
  // An error destroys the decoder, and so reaches whoever reads it.
  return pipeline(message, decoder, () => undefined)
}

/** Not `Readable.toWeb`, which on Node 20 can throw an uncaught error once its reader has cancelled. */
function toWeb(stream: Readable): ReadableStream<Uint8Array> {
  const chunks: AsyncIterator<Uint8Array, undefined> = stream[Symbol.asyncIterator]()
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next()
      if (done) controller.close()
      else controller.enqueue(value)
    },
    cancel: () => void stream.destroy(),
  })
}

function toResponse(message: IncomingMessage): Response {
  const status = message.statusCode ?? 0
  const headers = Object.entries(message.headersDistinct).map(
    ([name, values = []]): [string, string] => [name, values.join(', ')],
  )
  if (WITHOUT_BODY.includes(status)) {
    message.destroy()
    return new Response(null, { status, headers })
  }
  return new Response(toWeb(decoded(message)), { status, headers })
}

/**
 * As much of `fetch` as discovery needs, on Node's own modules. It resolves names with `lookup`,
 * follows no redirect and keeps no connection.
 */
export async function fetchWithLookup(
  url: string,
  init: RequestInit,
  lookup: LookupFunction,
): Promise<Response> {
  const signal = init.signal ?? undefined
  const request = new Request(url, init)
  const body = request.body ? new Uint8Array(await request.arrayBuffer()) : undefined
  const { Agent } = request.url.startsWith('https:') ? https : http
  // Proxy libraries replace https.request() to put in their own agent, which would skip `lookup`.
  const outgoing = new http.ClientRequest({
    ...urlToHttpOptions(new URL(request.url)),
    agent: new Agent({ lookup }),
    method: request.method,
    headers: {
      'user-agent': 'node',
      'accept-encoding': 'gzip',
      ...Object.fromEntries(request.headers),
    },
    signal,
  })
  // An error after the answer has begun reaches the reader of its body.
  outgoing.on('error', () => undefined).end(body)
  // The signal is needed here too: an unasked-for 101 closes the request with no error.
  const [message] = (await once(outgoing, 'response', { signal })) as [IncomingMessage]
  try {
    return toResponse(message)
  } catch (error) {
    message.destroy()
    throw error
  }
}
