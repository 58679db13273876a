import { HwtError } from '@hwt/core'
import { withDeadline } from '@hwt/core/internal/network'
import { BOOLEAN, integer, MILLISECONDS, required, shape, TEXT } from '@hwt/core/internal/options'
import type { Answer } from '../network/download.js'
import { CACHE_HEADERS, MAX_SECONDS } from './freshness.js'

/**
 * Keeps the well-known documents of listed issuers between processes, in Workers KV or Redis, say.
 * Whoever can write to it can publish keys in any listed issuer's name.
 */
export interface DocumentStore {
  /** Gives the text that was set, or `null` or `undefined`. */
  get(key: string): unknown
  /** The text is of no use after `ttlSeconds`. */
  set(key: string, text: string, options: { ttlSeconds: number }): unknown
}

/** What was learnt of a document at one time. */
export interface Stored {
  /** When the request began. An answer that is slow to arrive is no newer than that. */
  askedAt: number
  /** Absent if the document was gone, or must not be stored. */
  answer?: Answer
  gone?: boolean
}

const STORE_TIMEOUT_MS = 500
/** The longest freshness, and then the longest stale use. */
const TTL_SECONDS = 2 * MAX_SECONDS

const storedShape = () =>
  shape({
    url: required(TEXT),
    askedAt: required(MILLISECONDS),
    gone: BOOLEAN,
    answer: shape({
      status: required(integer(100, 599)),
      headers: required(shape(Object.fromEntries(CACHE_HEADERS.map((name) => [name, TEXT])))),
    }),
  })

/** One document's place in a store. A store that fails or hangs is reported, and passed over. */
export function storedDocument(
  store: DocumentStore,
  url: string,
  now: () => number,
  onFailure: (error: unknown) => void,
) {
  const key = `hwt-document-1:${url}`
  const late = () => new HwtError('state_unavailable', `it took over ${STORE_TIMEOUT_MS} ms`)
  const attempt = <T>(work: () => Promise<T>) =>
    withDeadline(STORE_TIMEOUT_MS, late, work).catch((error: unknown) => {
      onFailure(error)
      return undefined
    })

  async function read(): Promise<Stored | undefined> {
    const text = await store.get(key)
    if (typeof text !== 'string') return undefined
    const stored = JSON.parse(text) as Stored & { url: string }
    if (!storedShape().test(stored)) throw new TypeError('it is not a stored document')
    // No verifier can have asked at a time that is still to come.
    return stored.url === url && stored.askedAt <= now() ? stored : undefined
  }

  return {
    load: (): Promise<Stored | undefined> => attempt(read),
    save: (stored: Stored): Promise<void> =>
      attempt(async () => {
        // Another process may have asked later, and been answered sooner.
        const held = await read().catch(() => undefined)
        if (held && held.askedAt > stored.askedAt) return
        await store.set(key, JSON.stringify({ url, ...stored }), { ttlSeconds: TTL_SECONDS })
      }),
  }
}
