// A service as an OAuth protected resource (RFC 9728): its name, and its metadata document.
import { secureUrl } from '@hwt/core/internal/network'
import { checkOptions, listOf, required, type Rule } from '@hwt/core/internal/options'
import { fail, isList, isString, quote } from '@hwt/core/internal/values'
import type { Claims } from '@hwt/hwtr'
import { PROOF_ALGORITHMS } from '../dpop/check.js'
import { withoutFinalSlash } from '../transport/incoming.js'
import { canonicalResource, SCOPE_TERM } from '../transport/oauth-names.js'
import { readOnlyAnswer, type Answer } from '../transport/respond.js'

export interface ResourceOptions {
  /** The URL that clients call, such as `https://tools.example.com/mcp`. */
  resource: string
  /** The issuers at which clients can get a token. The verifier decides whose tokens pass. */
  authorizationServers: readonly string[]
  /** Roles that every request needs, each written as `roles:editor`. Clients are told of them. */
  requiredScopes?: readonly string[]
  /** Roles that a client may ask for. A stock host asks for all, unless `requiredScopes` is set. */
  supportedScopes?: readonly string[]
}

export interface ProtectedResource {
  readonly resource: string
  readonly requiredScopes: readonly string[]
  /** Where challenges say that the metadata is. */
  readonly metadataUrl: string
  /** The answer to a request for the metadata, or `undefined` for any other path. */
  metadata(method: string, path: string): Answer | undefined
}

export const ROLE_PREFIX = 'roles:'

const PLAIN_URL: Rule = {
  expected: 'an HTTPS URL (or HTTP on loopback) with no query or fragment',
  test: (value) =>
    isString(value) && !/[?#"\s]/.test(value) && secureUrl(value, true) !== undefined,
}

const ROLE_SCOPE: Rule = {
  expected: 'a scope such as "roles:editor"',
  test: (value) =>
    isString(value) &&
    value.startsWith(ROLE_PREFIX) &&
    SCOPE_TERM.test(value.slice(ROLE_PREFIX.length)),
}

const ROLE_SCOPES = /* @__PURE__ */ listOf('scopes such as "roles:editor"', ROLE_SCOPE)

export const RESOURCE_OPTIONS: Record<keyof ResourceOptions, Rule> = {
  resource: required(PLAIN_URL),
  authorizationServers: required({
    expected: `a list of one or more issuers, each ${PLAIN_URL.expected}`,
    test: (value) => isList(value) && value.length > 0 && [...value].every(PLAIN_URL.test),
  }),
  requiredScopes: ROLE_SCOPES,
  supportedScopes: ROLE_SCOPES,
}

const METADATA_PATH = '/.well-known/oauth-protected-resource'
const HEADERS = {
  // An MCP client may run in any page.
  'access-control-allow-origin': '*',
  'cache-control': 'public, max-age=300',
  'content-type': 'application/json',
}

/**
 * Describes a service to OAuth clients, such as MCP hosts. Give it to a guard, and serve its
 * `metadata`. `mcpAuth` does both for you.
 *
 * @example
 * const tools = protectedResource({ resource, authorizationServers })
 * const auth = authenticate(verifier, { protectedResource: tools })
 */
export function protectedResource(options: ResourceOptions): ProtectedResource {
  checkOptions('protectedResource', options, RESOURCE_OPTIONS)
  const { resource, authorizationServers, requiredScopes = [], supportedScopes = [] } = options
  const scopes = [...new Set([...requiredScopes, ...supportedScopes])]
  const { origin, pathname } = new URL(resource)
  // RFC 9728 §3.1: the resource's path goes after the well-known one.
  const metadataPath = pathname === '/' ? METADATA_PATH : METADATA_PATH + pathname
  // The MCP SDK drops a final slash, and some hosts ask only at the root.
  const paths = [withoutFinalSlash(metadataPath), METADATA_PATH]
  const body = JSON.stringify({
    resource,
    authorization_servers: authorizationServers,
    scopes_supported: scopes.length ? scopes : undefined,
    bearer_methods_supported: ['header'],
    dpop_signing_alg_values_supported: PROOF_ALGORITHMS,
  })

  function metadata(method: string, path: string): Answer | undefined {
    if (!isString(method) || !isString(path)) {
      fail('invalid_config', "metadata takes a request's method and path")
    }
    if (!paths.includes(withoutFinalSlash(path))) return undefined
    const headers = { ...HEADERS }
    return readOnlyAnswer(method) ?? { status: 200, headers, ...(method === 'GET' && { body }) }
  }

  return Object.freeze({
    resource,
    requiredScopes: Object.freeze([...requiredScopes]),
    metadataUrl: origin + metadataPath,
    metadata,
  })
}

/** Gives a function that refuses a token made for another service. A verifier alone may take one. */
export function addresseeChecker(resource: string): (claims: Claims) => void {
  const { href, origin } = new URL(resource)
  const names = [resource, href, origin].map(canonicalResource)
  return ({ aud }) => {
    if (aud === undefined) {
      fail('audience_required', `a token for this resource must have aud; use ${quote(resource)}`)
    }
    const given = [aud].flat()
    if (!given.some((one) => names.includes(canonicalResource(one)))) {
      const why = `aud is ${quote(given.join(' '))}, and this resource is ${quote(resource)}`
      fail('audience_mismatch', why)
    }
  }
}
