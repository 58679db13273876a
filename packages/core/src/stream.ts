/** Reads a body, or gives `undefined` as soon as it passes `maxBytes`. The caller cancels it. */
export async function readAtMost(
  body: ReadableStream<Uint8Array> | null,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<Uint8Array | undefined> {
  if (!body) return new Uint8Array()
  const reader = body.getReader()
  signal?.addEventListener('abort', () => void reader.cancel().catch(() => undefined))
  const chunks: Uint8Array[] = []
  let size = 0
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      size += part.value.length
      if (size > maxBytes) return undefined
      chunks.push(part.value)
    }
  } finally {
    reader.releaseLock()
  }
  signal?.throwIfAborted()
  const bytes = new Uint8Array(size)
  for (const chunk of chunks.reverse()) bytes.set(chunk, (size -= chunk.length))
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
