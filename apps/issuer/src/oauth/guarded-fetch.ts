import { Resolver } from 'node:dns/promises'
import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import { get } from 'node:https'
import { isIP, type LookupFunction } from 'node:net'
import { isPublicAddress } from '@hwt/keys'
import { messageOf, Unavailable } from '../errors.js'

const TIMEOUT_MS = 2500
const MAX_BYTES = 32 * 1024
const MAX_AT_ONCE = 32

/** Unlike any other failure, this will not pass by itself. */
class Forbidden extends Error {}

/** Asks DNS itself: the system's look-up has two threads, which a stranger's slow names could hold. */
async function resolveName(hostname: string, signal: AbortSignal): Promise<string[]> {
  const resolver = new Resolver({ timeout: 1000, tries: 2 })
  signal.addEventListener('abort', () => resolver.cancel())
  const answers = await Promise.allSettled([
    resolver.resolve4(hostname),
    resolver.resolve6(hostname),
  ])
  return answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []))
}

async function toResponse(message: IncomingMessage): Promise<Response> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of message as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BYTES) throw new Forbidden('the document is too large')
    chunks.push(chunk)
  }
  const headers = { 'cache-control': message.headers['cache-control'] ?? '' }
  return new Response(Buffer.concat(chunks), { status: message.statusCode, headers })
}

/** Gets a document from a URL that a stranger chose: over HTTPS, from a public address, with no redirect. */
export function guardedFetch({ allowLoopback = false }) {
  const admits = (address: string) =>
    isPublicAddress(address) || (allowLoopback && ['127.0.0.1', '::1'].includes(address))

  async function addressesOf({ hostname }: URL, signal: AbortSignal) {
    const bare = hostname.replace(/^\[|\]$/g, '')
    const addresses = isIP(bare) ? [bare] : await resolveName(bare, signal)
    if (addresses.length === 0) throw new Error('its host was not found')
    if (!addresses.every(admits)) throw new Forbidden('its address is not public')
    return addresses.map((address) => ({ address, family: isIP(address) }))
  }

  async function download(url: URL): Promise<Response> {
    const signal = AbortSignal.timeout(TIMEOUT_MS)
    const addresses = await addressesOf(url, signal)
    // The socket gets the very addresses that were checked, so a second DNS answer changes nothing.
    const lookup: LookupFunction = (_name, _options, done) =>
      process.nextTick(done, null, addresses)
    const headers = { accept: 'application/json', 'user-agent': 'hwt-issuer' }
    const options = { agent: false, autoSelectFamily: true, lookup, headers, signal }
    // An error after the headers also ends the body, and is reported there.
    const request = get(url, options).on('error', () => undefined)
    const [message] = (await once(request, 'response')) as [IncomingMessage]
    return toResponse(message)
  }

  let running = 0
  return async (url: string | URL | Request): Promise<Response> => {
    if (running >= MAX_AT_ONCE) throw new Unavailable('too many documents are being fetched')
    running++
    try {
      const response = await download(new URL(url instanceof Request ? url.url : url))
      if (response.status < 500 && response.status !== 429) return response
      throw new Error(`its host answered ${response.status}`)
    } catch (error) {
      throw error instanceof Forbidden ? error : new Unavailable(messageOf(error))
    } finally {
      running--
    }
  }
}
