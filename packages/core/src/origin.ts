import { fail, quote } from './errors.js'
import { isString } from './values.js'

/** Whether the `hostname` of a parsed URL is `localhost`, in 127.0.0.0/8, or `[::1]`. */
export const isLoopbackHost = (hostname: string): boolean =>
  /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)

/** Not `URL.canParse`: on Node 20 it changes its answer for Latin-1 text once it is optimised. */
export function parseUrl(text: unknown): URL | undefined {
  try {
    return isString(text) ? new URL(text) : undefined
  } catch {
    return undefined
  }
}

/** Parses an HTTPS URL (§11.1), or an HTTP one on loopback where that is allowed. */
export function secureUrl(text: unknown, allowHttpLoopback: boolean): URL | undefined {
  const url = parseUrl(text)
  if (!url) return undefined
  const loopback = allowHttpLoopback && url.protocol === 'http:' && isLoopbackHost(url.hostname)
  return (url.protocol === 'https:' || loopback) && !url.username && !url.password ? url : undefined
}

// Parsing a URL costs more than the rest of a link's checks, and the same few origins recur.
const knownOrigins = new Set<string>()

/** An origin in its one spelling, so that a link cannot dodge a revocation with a slash. */
export function isOrigin(value: unknown, allowHttpLoopback: boolean): value is string {
  if (!isString(value)) return false
  if (knownOrigins.has(value)) return true
  if (secureUrl(value, allowHttpLoopback)?.origin !== value) return false
  if (value.startsWith('https:') && value.length < 256) {
    if (knownOrigins.size >= 4096) knownOrigins.clear()
    knownOrigins.add(value)
  }
  return true
}

const HTTP_ORIGIN = /^https?:\/\/[\w.:[\]-]+(?=[/?]|$)/i

/** An HTTP URL with its scheme and host in lower case. Its path, and any other text, stay. */
export const withLowerOrigin = (text: string): string =>
  text.replace(HTTP_ORIGIN, (origin) => origin.toLowerCase())

/** Reads an origin as people type it in configuration. */
export function configuredOrigin(name: string, value: unknown, allowHttpLoopback: boolean): string {
  const url = parseUrl(value)
  if (url?.username || url?.password) {
    fail('invalid_config', `${name} must be an origin without credentials; remove them`)
  }
  if (!url || !secureUrl(value, allowHttpLoopback)) {
    const hint = secureUrl(value, true) ? '; for development, set allowHttpLoopback' : ''
    const given = isString(value) ? `, not ${quote(value)}` : ''
    fail('invalid_config', `${name} must be an HTTPS origin (https://host)${given}${hint}`)
  }
  if (url.pathname !== '/' || url.search || url.hash) {
    fail('invalid_config', `${name} must have no path, query or fragment; use ${url.origin}`)
  }
  return url.origin
}
