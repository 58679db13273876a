import type { Exchange, Issuer, Verifier, VerifyResult } from '@hwt/hwtr'
import { tokenExchange as fetchExchange, type TokenExchangeOptions } from './exchange/endpoint.js'
import { createGuard, type Anonymous } from './guard/guard.js'
import type { AuthenticateFailure, GuardOptions } from './guard/options.js'
import { wellKnownForAdapter, type WellKnownOptions } from './publish/well-known.js'
import { ForwardedIncoming, type Forwarded } from './transport/forwarded.js'
import { pathOf } from './transport/incoming.js'
import {
  fromResponse,
  lazyBody,
  NodeIncoming,
  send,
  setHead,
  targetOf,
  type IncomingMessage,
  type ServerResponse,
} from './transport/node.js'
import { toAnswer } from './transport/respond.js'

export type { Forwarded }

export interface NodeGuardOptions<Custom = unknown> extends GuardOptions<Custom, IncomingMessage> {
  /** Sends the refusal. `res` already has the standard status and headers. */
  respond?: (failure: AuthenticateFailure, req: IncomingMessage, res: ServerResponse) => unknown
}

export type NodeGuardResult<Custom = unknown> =
  Extract<VerifyResult<Custom>, { ok: true }> | AuthenticateFailure

type Guard<Result> = (
  req: IncomingMessage,
  res: ServerResponse,
  forwarded?: Forwarded,
) => Promise<Result>

/**
 * Verifies a request's token. If the result is not `ok`, the refusal has been sent. It throws only
 * what your own `respond` throws.
 *
 * @example
 * const auth = authenticate(verifier)
 * createServer(async (req, res) => {
 *   const result = await auth(req, res)
 *   if (result.ok) res.end(result.data.sub)
 * })
 */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options?: NodeGuardOptions<Custom> & { optional?: false },
): Guard<NodeGuardResult<Custom>>
/** With `optional`, a request that has no token gives `{ ok: true }` and no `data`. */
export function authenticate<Custom = unknown>(
  verifier: Verifier<Custom>,
  options: NodeGuardOptions<Custom>,
): Guard<NodeGuardResult<Custom> | { readonly ok: true; readonly data?: undefined }>
export function authenticate<Custom>(
  verifier: Verifier<Custom>,
  options: NodeGuardOptions<Custom> = {},
): Guard<NodeGuardResult<Custom> | Anonymous> {
  const guard = createGuard(verifier, options)
  const { respond } = options
  return async (req, res, forwarded) => {
    const incoming = forwarded ? new ForwardedIncoming(req, forwarded) : new NodeIncoming(req, {})
    const outcome = await guard(incoming, req)
    if (outcome.ok) return outcome
    const { failure, refusal } = outcome
    // Your own time limit may have answered while we waited.
    if (res.headersSent) return failure
    if (respond) {
      setHead(res, refusal)
      await respond(failure, req, res)
    } else send(res, toAnswer(refusal))
    return failure
  }
}

async function relay(response: Response, req: IncomingMessage, res: ServerResponse) {
  const answer = await fromResponse(response, req)
  if (!res.headersSent) send(res, answer)
}

/**
 * Serves an issuer's well-known documents. It gives `false`, and sends nothing, for other paths.
 *
 * @example
 * const documents = wellKnown(issuer)
 * createServer(async (req, res) => (await documents(req, res)) || res.writeHead(404).end())
 */
export function wellKnown(
  issuer: Issuer,
  options?: WellKnownOptions,
): (req: IncomingMessage, res: ServerResponse) => Promise<boolean> {
  const { paths, handle } = wellKnownForAdapter(issuer, options)
  return async (req, res) => {
    if (!paths.has(pathOf(targetOf(req, {})))) return false
    const response = await handle(new NodeIncoming(req, {}).toRequest())
    if (response) await relay(response, req, res)
    return Boolean(response)
  }
}

/**
 * The token exchange endpoint. It reads the request's body itself.
 *
 * @example
 * const endpoint = tokenExchange(exchange)
 * createServer((req, res) => (req.url === '/hwt/exchange' ? endpoint(req, res) : other(req, res)))
 */
export function tokenExchange(
  exchange: Exchange,
  options?: TokenExchangeOptions,
): (req: IncomingMessage, res: ServerResponse) => Promise<void> {
  const handle = fetchExchange(exchange, options)
  return async (req, res) =>
    relay(await handle(new NodeIncoming(req, {}).toRequest(lazyBody(req))), req, res)
}
