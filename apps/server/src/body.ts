import type { IncomingMessage } from 'node:http'
import { readAtMost } from '@hwt/core'

const TIMEOUT_MS = 10_000

/** `undefined` if it is too large or too slow, or breaks off. Then answer with `Connection: close`. */
export async function readBody(
  request: IncomingMessage,
  maxBytes: number,
  timeoutMs = TIMEOUT_MS,
): Promise<Buffer | undefined> {
  let timer
  const late = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, timeoutMs)))
  // The connection stays open, and the rest is discarded, so that the sender can read our refusal.
  const chunks = request.iterator({ destroyOnReturn: false })
  const bytes = await Promise.race([readAtMost(chunks, maxBytes), late]).catch(() => undefined)
  clearTimeout(timer)
  if (!bytes) request.resume()
  return bytes && Buffer.from(bytes.buffer)
}
