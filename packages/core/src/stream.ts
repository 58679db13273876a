/** Through a reader, since not every browser can iterate a stream. The stream is left open. */
async function* chunksOf(body: ReadableStream<Uint8Array>, signal?: AbortSignal) {
  const reader = body.getReader()
  signal?.addEventListener('abort', () => void reader.cancel().catch(() => undefined))
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) yield part.value
  } finally {
    reader.releaseLock()
  }
}

/** Hands a body to `onChunk` piece by piece. Gives `false` as soon as it passes `maxBytes`. */
export async function readChunks(
  body: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | null,
  { maxBytes, signal }: { maxBytes: number; signal?: AbortSignal },
  onChunk: (chunk: Uint8Array) => unknown,
): Promise<boolean> {
  if (!body) return true
  let size = 0
  for await (const chunk of 'getReader' in body ? chunksOf(body, signal) : body) {
    signal?.throwIfAborted()
    size += chunk.length
    if (!(size <= maxBytes)) return false
    await onChunk(chunk)
  }
  signal?.throwIfAborted()
  return true
}

/**
 * Reads a Fetch body or a Node stream, or gives `undefined` as soon as it passes `maxBytes`. A Fetch
 * body is then left for you to cancel.
 *
 * @example
 * const bytes = await readAtMost(response.body, 64 * 1024)
 */
export async function readAtMost(
  body: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | null,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const chunks: Uint8Array[] = []
  const fits = await readChunks(body, { maxBytes, signal }, (chunk) => chunks.push(chunk))
  if (!fits) return undefined
  const bytes = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0))
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes
}

/** JSON from an HTTP body, after any byte-order mark; `undefined` if it is not JSON. */
export function parseJsonBody(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
  } catch {
    return undefined
  }
}
