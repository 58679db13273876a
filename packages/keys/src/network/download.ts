import { fail, HwtError, parseJsonBody, readAtMost, reason, withDeadline } from '@hwt/core/internal'
import { isolatesRequests } from '../cache/flight.js'
import { CACHE_HEADERS, type CacheHeaders } from '../cache/freshness.js'

export type Fetch = (url: string, init: RequestInit) => Promise<Response>

const MAX_BYTES = 256 * 1024
export const TIMEOUT_MS = 5000
export const TIMED_OUT = `there was no full answer in ${TIMEOUT_MS / 1000} s`

export const unreachable = (why: string): never => fail('issuer_unreachable', why)

/** One request within the limits of time and size. `json` is `undefined` if the body is not JSON. */
export function requestJson(
  fetch: Fetch,
  url: string,
  init: RequestInit,
  wantsBody: (status: number) => boolean,
): Promise<{ response: Response; json: unknown }> {
  const late = () => new HwtError('issuer_unreachable', TIMED_OUT)
  return withDeadline(TIMEOUT_MS, late, async (signal) => {
    let response
    try {
      response = await fetch(url, { ...init, signal, redirect: 'manual', credentials: 'omit' })
      const { status } = response
      const redirects = status >= 300 && status < 400 && status !== 304
      if (redirects || response.redirected || response.type === 'opaqueredirect') {
        unreachable('it redirects, and redirects are not followed')
      }
      if (!wantsBody(status)) return { response, json: undefined }
      const bytes = await readAtMost(response.body, MAX_BYTES, signal)
      return { response, json: parseJsonBody(bytes ?? unreachable('it is over 256 KiB')) }
    } catch (error) {
      return unreachable(describe(error))
    } finally {
      response?.body?.cancel().catch(() => undefined)
    }
  })
}

/** Names the system's code, such as ECONNREFUSED. Its message might hold the server's text. */
function describe(error: unknown): string {
  const cause = (error instanceof Error && error.cause) || error
  const code = (cause as { code?: unknown } | null)?.code
  const detail = typeof code === 'string' && /^\w+$/.test(code) ? ` (${code})` : ''
  return reason(cause, `the request failed${detail}`)
}

/** A browser has its own cache, and a conditional header of ours would need a CORS preflight. */
const inBrowser = () =>
  // Cloudflare Workers has importScripts too, under older compatibility dates.
  ('document' in globalThis || 'importScripts' in globalThis) && !isolatesRequests()

/** Gets a well-known document. The status is 200, 304, or 404 or 410 for one that is not there. */
export async function download(
  fetch: Fetch,
  url: string,
  { etag, force }: { etag?: string; force?: boolean } = {},
): Promise<{ status: number; headers: CacheHeaders; json: unknown }> {
  const sent: Record<string, string> = { accept: 'application/json' }
  if (etag) sent['if-none-match'] = etag
  if (force) sent['cache-control'] = 'no-cache'
  const init: RequestInit = inBrowser() ? { cache: 'no-cache' } : { headers: sent }
  const { response, json } = await requestJson(fetch, url, init, (status) => status === 200)
  const { status } = response
  if (![200, 404, 410].includes(status) && !(status === 304 && etag)) {
    unreachable(`the server answered ${status}`)
  }
  const headers: CacheHeaders = {}
  for (const name of CACHE_HEADERS) {
    const value = response.headers.get(name)
    if (value !== null && (name !== 'etag' || status < 400)) headers[name] = value
  }
  return { status, headers, json }
}
