// What MCP's authorization rules add to `authenticate`.
import { BOOLEAN, checkOptions, FUNCTION, shielded, type Rule } from '@hwt/core/internal/options'
import { fail, quote } from '@hwt/core/internal/values'
import { rolesOf, withoutConstraints } from '@hwt/delegation'
import type { Claims, Verifier } from '@hwt/hwtr'
import { DPOP_OPTIONS } from '../dpop/check.js'
import { readCredentials, type Credentials } from '../guard/credentials.js'
import { createGuard, failureOf, type Verified } from '../guard/guard.js'
import type { GuardOptions } from '../guard/options.js'
import {
  protectedResource,
  RESOURCE_OPTIONS,
  ROLE_PREFIX,
  type ResourceOptions,
} from '../guard/resource.js'
import type { Incoming } from '../transport/incoming.js'
import { refusal, toAnswer, type Answer } from '../transport/respond.js'
import { checkMethodHeader, endpointChecker, originChecker, ORIGINS } from './endpoint.js'
import { enforcing } from './server.js'

export interface McpAuthOptions<Custom = unknown, Native = Request>
  extends
    ResourceOptions,
    Pick<
      GuardOptions<Custom, Native>,
      'authorize' | 'hidden' | 'onFailure' | 'publicOrigin' | 'publicPathPrefix' | 'dpopStore'
    > {
  /** With this, a request gets 403 unless its `Origin` is absent, the resource's own, or listed. */
  allowedOrigins?: readonly string[]
  /** Says that you put every message through `mcpScreen`, so a token with constraints may pass. */
  screened?: boolean
}

/** The `AuthInfo` of the MCP SDK, which hands it to each tool. */
export interface McpAuthInfo<Custom = unknown> {
  token: string
  /** The token's `sub`: the agent, when it acts for a user. */
  clientId: string
  /** `roles:editor` and so on, for each role that `hasRole` finds, constraints aside. */
  scopes: string[]
  /** UNIX seconds. */
  expiresAt: number
  resource: URL
  resourceMetadataUrl: string
  extra: { claims: Claims & Custom }
}

export interface McpConstraints {
  /**
   * Wraps the function that makes your MCP server, so that each server enforces constraints on all
   * its tools. Until this is called, the guard answers a constrained token with 403. Afterwards,
   * every server behind the guard must come from the function that this gives.
   *
   * @example
   * const handler = createMcpHandler(guard.enforceConstraints(makeServer))
   */
  enforceConstraints<Args extends unknown[], Server extends object>(
    makeServer: (...args: Args) => Server,
  ): (...args: Args) => Server
}

const MCP_OPTIONS: Record<keyof McpAuthOptions, Rule> = {
  ...RESOURCE_OPTIONS,
  authorize: FUNCTION,
  hidden: FUNCTION,
  onFailure: FUNCTION,
  allowedOrigins: ORIGINS,
  screened: BOOLEAN,
  ...DPOP_OPTIONS,
}

export function mcpGuard<Custom, Native>(
  name: string,
  verifier: Verifier<Custom>,
  options: McpAuthOptions<Custom, Native>,
) {
  checkOptions(name, options, MCP_OPTIONS)
  const { resource, authorizationServers, requiredScopes, supportedScopes, ...rest } = options
  const { allowedOrigins, screened, ...shared } = rest
  const server = protectedResource({
    resource,
    authorizationServers,
    requiredScopes,
    supportedScopes,
  })
  const isAllowed = allowedOrigins && originChecker(resource, allowedOrigins)
  const { onFailure } = shared
  /** The request behind each `AuthInfo`, by its `extra`, for `onFailure`. */
  const requests = new WeakMap<object, Incoming>()
  const checkEndpoint = endpointChecker(resource, shared.publicPathPrefix)
  let isEnforced = false

  const guard = createGuard(verifier, { ...shared, protectedResource: server }, (incoming) => {
    if (!isEnforced && !screened) {
      fail(
        'access_denied',
        'the token has constraints, and this server does not use enforceConstraints',
      )
    }
    checkEndpoint(incoming.url)
    if (!screened) checkMethodHeader(incoming.headers.get('mcp-method'))
  })

  const report = shielded((error: unknown, extra: { claims: Claims }) => {
    const incoming = requests.get(extra)
    return incoming && onFailure?.(failureOf(error, extra.claims), incoming.toRequest())
  })

  const enforceConstraints: McpConstraints['enforceConstraints'] = (makeServer) => {
    const make = enforcing(makeServer, report)
    isEnforced = true
    return make
  }

  function refuseOrigin(origin: string | null, incoming: Incoming): Answer {
    const error = `the origin ${quote(origin ?? '')} is not among allowedOrigins`
    shielded(() =>
      onFailure?.({ ok: false, code: 'access_denied', status: 403, error }, incoming.toRequest()),
    )()
    return toAnswer(refusal(403, 'access_denied'))
  }

  /** Gives who is calling, or else the answer to send: a refusal, or the metadata. */
  async function judge(
    path: string,
    incoming: Incoming,
    native: Native,
  ): Promise<McpAuthInfo<Custom> | Answer> {
    const metadata = server.metadata(incoming.method, path)
    if (metadata) return metadata
    const origin = incoming.headers.get('origin')
    if (isAllowed && !isAllowed(origin)) return refuseOrigin(origin, incoming)
    const outcome = await guard(incoming, native)
    if (!outcome.ok) return toAnswer(outcome.refusal)
    // The guard has no `optional`, `cookie` or `getToken`, so there was a token in the header.
    const { data: claims, expires } = outcome as Verified<Custom>
    const { token } = readCredentials(incoming.headers) as Credentials
    const extra = { claims }
    if (onFailure) requests.set(extra, incoming)
    return {
      token,
      clientId: claims.sub,
      scopes: rolesOf(withoutConstraints(claims)).map((role) => ROLE_PREFIX + role),
      expiresAt: expires,
      resource: new URL(resource),
      resourceMetadataUrl: server.metadataUrl,
      extra,
    }
  }

  return { judge, enforceConstraints }
}
