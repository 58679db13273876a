import type { Verifier } from '@hwt/hwtr'
import { FetchIncoming, pathOf } from './transport/incoming.js'
import {
  mcpGuard,
  type McpAuthInfo,
  type McpAuthOptions,
  type McpConstraints,
} from './mcp/guard.js'
import {
  NodeIncoming,
  send,
  targetOf,
  type IncomingMessage,
  type ServerResponse,
  type Target,
} from './transport/node.js'
import { toResponse } from './transport/respond.js'

export type { McpAuthInfo, McpAuthOptions, McpConstraints }
export type { McpMessage } from './mcp/messages.js'
export type { McpRole } from './mcp/rights.js'
export { mcpScreen, type McpScreen, type McpScreenOptions, type McpVerdict } from './mcp/screen.js'

/**
 * Guards an MCP server on Express or plain `node:http`, and serves its RFC 9728 metadata. It calls
 * `next` only for a request that may pass, and has then set `req.auth` for the SDK.
 *
 * @example
 * app.use(mcpAuth(verifier, {
 *   resource: 'https://tools.example.com/mcp',
 *   authorizationServers: ['https://auth.example.com'],
 * }))
 */
export function mcpAuth<Custom = unknown, Req extends IncomingMessage = IncomingMessage>(
  verifier: Verifier<Custom>,
  options: McpAuthOptions<Custom, Req>,
): ((req: Req, res: ServerResponse, next: () => unknown) => Promise<void>) & McpConstraints {
  const { judge, enforceConstraints } = mcpGuard('mcpAuth', verifier, options)
  // Never `next(error)`: on plain `node:http`, `next` is the handler itself and would ignore it.
  async function guard(req: Req, res: ServerResponse, next: () => unknown) {
    const message: IncomingMessage & Target & { auth?: McpAuthInfo<Custom> } = req
    const path = pathOf(targetOf(message, message))
    const outcome = await judge(path, new NodeIncoming(message, message), req)
    if ('status' in outcome) {
      // Other middleware, such as a time limit, may have answered while we waited.
      if (!res.headersSent) send(res, outcome)
    } else {
      message.auth = outcome
      await next()
    }
  }
  return Object.assign(guard, { enforceConstraints })
}

/**
 * `mcpAuth` for Fetch handlers. It gives the SDK's `AuthInfo`, or else the `Response` to send.
 *
 * @example
 * const guard = mcpFetchAuth(verifier, { resource, authorizationServers })
 * const authInfo = await guard(request)
 * return authInfo instanceof Response ? authInfo : handler.fetch(request, { authInfo })
 */
export function mcpFetchAuth<Custom = unknown>(
  verifier: Verifier<Custom>,
  options: McpAuthOptions<Custom>,
): ((request: Request) => Promise<McpAuthInfo<Custom> | Response>) & McpConstraints {
  const { judge, enforceConstraints } = mcpGuard('mcpFetchAuth', verifier, options)
  async function guard(request: Request) {
    const outcome = await judge(pathOf(request.url), new FetchIncoming(request), request)
    return 'status' in outcome ? toResponse(outcome) : outcome
  }
  return Object.assign(guard, { enforceConstraints })
}
