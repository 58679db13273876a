import { secureUrl } from '@hwt/core/internal/network'
import { BOOLEAN, checkOptions, FUNCTION } from '@hwt/core/internal/options'
import { fail } from '@hwt/core/internal/values'
import { createNetwork } from './network.js'

export interface GuardedFetchOptions {
  /** For development: admits loopback addresses too. */
  allowLoopback?: boolean
  /** Gives all the addresses of a name, in place of the system's resolver. */
  resolve?: (hostname: string) => Promise<readonly string[]>
}

/**
 * A `fetch` for a URL that a stranger chose, on Node. It follows no redirect, and rejects with an
 * `HwtError` unless the URL is HTTPS and all its addresses are public. Set your own limits of time
 * and size.
 *
 * @example
 * const response = await guardedFetch()(url, { signal: AbortSignal.timeout(5000) })
 */
export function guardedFetch(
  options: GuardedFetchOptions = {},
): (url: string, init?: RequestInit) => Promise<Response> {
  checkOptions('guardedFetch', options, { allowLoopback: BOOLEAN, resolve: FUNCTION })
  const network = createNetwork(undefined, options.allowLoopback ?? false, options.resolve)
  if (!network.canGuard) fail('invalid_config', 'this runtime cannot check addresses')
  return async (url, init = {}) => {
    if (!secureUrl(url, false)) fail('issuer_unreachable', 'it is not HTTPS, or it has credentials')
    return network.guarded(url, init)
  }
}
