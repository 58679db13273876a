// The proxy's URL: its metadata, the pages that may call it, and the check of each request's token.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { mcpAuth, type McpAuthInfo } from '@hwt/http/mcp'
import { hasRole, type StateStore, type Verifier } from '@hwt/hwtr'
import type { Route } from '@hwt/server/guard/server'
import { sendError } from '@hwt/server/listen'
import type { Settings } from '../settings.js'
import { callerOf } from './callers.js'
import { Exchange, type Relay } from './exchange.js'
import { Rejection } from './message.js'

const METADATA = '/.well-known/oauth-protected-resource'

const trimmed = (path: string) => path.replace(/\/$/, '')

/** Lets a listed page read our answers. Gives whether the request was a preflight, now answered. */
function allowPage({ method, headers }: IncomingMessage, response: ServerResponse): boolean {
  response
    .setHeader('access-control-allow-origin', headers.origin ?? '')
    .setHeader('vary', 'origin')
  response.setHeader(
    'access-control-expose-headers',
    'mcp-session-id, retry-after, www-authenticate',
  )
  if (method !== 'OPTIONS') return false
  const allowed = {
    'access-control-allow-methods': 'GET, POST, DELETE',
    'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
    'access-control-max-age': '600',
  }
  response.writeHead(204, allowed).end()
  return true
}

/** `open` counts each root's open responses, and outlives a reload. Throws if the settings are refused. */
export function endpoint(
  settings: Settings,
  { verifier, dpopStore }: { verifier: Verifier; dpopStore: StateStore },
  relay: Relay,
  open: Map<string, number>,
): Route {
  const { resource, authorizationServers, allowedOrigins, limits } = settings
  const roles = Object.keys(settings.roles)
  const own = trimmed(new URL(resource).pathname)
  const pages = allowedOrigins.map((origin) => origin.toLowerCase())
  const guard = mcpAuth(verifier, {
    resource,
    authorizationServers,
    supportedScopes: roles.map((role) => `roles:${role}`),
    allowedOrigins,
    dpopStore,
    screened: true,
    // A token that could use nothing must not cost a process.
    authorize: (claims) => roles.some((role) => hasRole(claims, role)),
    onFailure: (failure) => relay.report.refusedToken(failure),
  })

  async function serve(auth: McpAuthInfo, request: IncomingMessage, response: ServerResponse) {
    // Its `close` has passed, and would never give its place back.
    if (response.destroyed) return
    const caller = callerOf(auth)
    const exchange = new Exchange(relay, caller, request, response)
    const count = (change: number) => {
      const now = (open.get(caller.root) ?? 0) + change
      if (now) open.set(caller.root, now)
      else open.delete(caller.root)
      return now
    }
    response.on('close', () => count(-1))
    const why = `this user has ${limits.requestsPerRoot} requests open already`
    if (count(1) > limits.requestsPerRoot) exchange.reject(new Rejection(429, why))
    else await exchange.run()
  }

  return async (request: IncomingMessage & { auth?: McpAuthInfo }, response, path) => {
    const isOwn = trimmed(path) === own
    const isListed = isOwn && pages.includes(request.headers.origin ?? '')
    if (isListed && allowPage(request, response)) return
    const start = performance.now()
    const serveCaller = () => {
      relay.report.acceptedToken(start)
      return serve(request.auth as McpAuthInfo, request, response)
    }
    const notFound = () => sendError(response, 404, 'not_found')
    // The guard answers for the metadata itself.
    if (isOwn || path.startsWith(METADATA))
      await guard(request, response, isOwn ? serveCaller : notFound)
    else notFound()
  }
}
