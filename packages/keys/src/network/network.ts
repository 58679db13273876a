import { addressGuard } from '#guard'
import { isLoopbackHost } from '@hwt/core/internal/network'
import { fail } from '@hwt/core/internal/values'
import type { AddressGuard, Resolve } from './address-guard/types.js'
import type { Fetch } from './download.js'

export interface Network {
  /** For the origins that the operator chose. They may be private. */
  trusted: Fetch
  /** For every other URL (§11.2). */
  guarded: Fetch
  /** Whether `guarded` can work here. */
  canGuard: boolean
}

export function createNetwork(
  given: Fetch | undefined,
  allowLoopback: boolean,
  resolve?: Resolve,
): Network {
  const loadGuard = addressGuard(allowLoopback, resolve)

  // An address in the URL is never resolved, so no check at connect time would see it.
  function admits(hostname: string, guard?: AddressGuard): boolean {
    const host = hostname.replace(/\.+$/, '')
    if (isLoopbackHost(host) || host.endsWith('.localhost')) return allowLoopback
    if (!/^\[|^[\d.]+$/.test(host)) return true
    return guard?.admits(host.replace(/^\[|\]$/g, '')) ?? false
  }

  return {
    trusted: (url, init) => (given ?? fetch)(url, init),
    async guarded(url, init) {
      const guard = await loadGuard?.()
      if (!admits(new URL(url).hostname, guard))
        fail('issuer_unreachable', 'its address is not public')
      if (guard) return guard.fetch(url, init, given)
      if (given) return given(url, init)
      fail(
        'issuer_unreachable',
        'this runtime cannot check addresses; list the origin or give fetch',
      )
    },
    canGuard: Boolean(loadGuard ?? given),
  }
}
