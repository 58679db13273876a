import { Resolver } from 'node:dns/promises'
import { HwtError, readAtMost } from '@hwt/core'
import { guardedFetch as publicFetch } from '@hwt/keys'
import { messageOf, Unavailable } from '../errors.js'

const TIMEOUT_MS = 2500
const MAX_BYTES = 32 * 1024
const MAX_AT_ONCE = 32
const HEADERS = { accept: 'application/json', 'user-agent': 'hwt-issuer' }

/** Unlike any other failure, this will not pass by itself. */
class TooLarge extends Error {}

/** Asks DNS itself: the system's look-up has two threads, which a stranger's slow names could hold. */
async function resolve(hostname: string): Promise<string[]> {
  const resolver = new Resolver({ timeout: 1000, tries: 2 })
  const timer = setTimeout(() => resolver.cancel(), TIMEOUT_MS)
  const answers = await Promise.allSettled([
    resolver.resolve4(hostname),
    resolver.resolve6(hostname),
  ])
  clearTimeout(timer)
  const addresses = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []))
  if (addresses.length === 0) throw new Error('its host was not found')
  return addresses
}

/** Gets a document from a URL that a stranger chose: over HTTPS, from a public address, with no redirect. */
export function guardedFetch({ allowLoopback = false }) {
  const fetch = publicFetch({ allowLoopback, resolve })

  async function download(url: string): Promise<Response> {
    const signal = AbortSignal.timeout(TIMEOUT_MS)
    const { body, status, headers } = await fetch(url, { headers: HEADERS, signal })
    const bytes = await readAtMost(body, MAX_BYTES, signal)
    if (!bytes) {
      await body?.cancel().catch(() => undefined)
      throw new TooLarge('the document is too large')
    }
    if (status >= 500 || status === 429) throw new Error(`its host answered ${status}`)
    const kept = { 'cache-control': headers.get('cache-control') ?? '' }
    return new Response(body && bytes, { status, headers: kept })
  }

  let running = 0
  return async (url: string | URL | Request): Promise<Response> => {
    if (running >= MAX_AT_ONCE) throw new Unavailable('too many documents are being fetched')
    running++
    try {
      return await download(url instanceof Request ? url.url : String(url))
    } catch (error) {
      const isRefusal = error instanceof TooLarge || error instanceof HwtError
      throw isRefusal ? error : new Unavailable(messageOf(error))
    } finally {
      running--
    }
  }
}
