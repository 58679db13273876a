// What is judged of a request to an MCP server before its body is read.
import { parseUrl } from '@hwt/core/internal/network'
import { listOf, type Rule } from '@hwt/core/internal/options'
import { fail, isString, quote } from '@hwt/core/internal/values'
import { pathOf, withoutFinalSlash } from '../transport/incoming.js'
import { refuseConstrained } from './rights.js'

/** The SDK answers this method before any server sees it, and only if the header names it. */
export function checkMethodHeader(method: string | null): void {
  if (method === 'subscriptions/listen') refuseConstrained(method)
}

/**
 * A guard may stand before a whole application, whose other routes enforce nothing. A bare origin
 * does not say where the server is, so there any path may be the server's.
 */
export function endpointChecker(resource: string, strippedPrefix = ''): (url: string) => void {
  const endpoint = withoutFinalSlash(new URL(resource).pathname)
  const prefix = withoutFinalSlash(strippedPrefix)
  return (url) => {
    const path = withoutFinalSlash(pathOf(url))
    if (endpoint && path !== endpoint && prefix + path !== endpoint) {
      fail(
        'access_denied',
        `a token with constraints is good only at ${quote(endpoint)}; if a proxy strips the start of the path, set publicPathPrefix`,
      )
    }
  }
}

export const ORIGINS: Rule = /* @__PURE__ */ listOf('origins such as "https://app.example.com"', {
  expected: 'an origin',
  test: (value) => isString(value) && /^[a-z][\w+.-]*:\/\/[^/?#\s*]+$/.test(value),
})

/** A page that has rebound its name to our address still sends its own origin. */
export function originChecker(
  resource: string,
  allowed: readonly string[],
): (origin: string | null) => boolean {
  const origins = [parseUrl(resource)?.origin, ...allowed.map((origin) => origin.toLowerCase())]
  return (origin) => origin === null || origins.includes(origin)
}
