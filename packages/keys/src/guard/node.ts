import dns from 'node:dns'
import type { LookupFunction } from 'node:net'
import { HwtError } from '@hwt/core/internal'
import type { Fetch } from '../network/download.js'
import { isLoopbackAddress, isPublicAddress } from './address.js'
import type { AddressGuard } from './none.js'

export function addressGuard(allowLoopback: boolean): AddressGuard | undefined {
  // Both can run a bundle that was made for Node, and Bun's undici ignores the dispatcher.
  if (process.versions.bun ?? process.versions.deno) return undefined

  const admits = (address: string) =>
    isPublicAddress(address) || (allowLoopback && isLoopbackAddress(address))

  // The socket gets the very addresses that were checked, so a second DNS answer changes nothing.
  const lookup: LookupFunction = (hostname, options, callback) => {
    dns.lookup(hostname, { ...options, all: true }, (error, addresses) => {
      if (error) return callback(error, '')
      const [first] = addresses
      if (!first || !addresses.every(({ address }) => admits(address))) {
        return callback(new HwtError('issuer_unreachable', 'its address is not public'), '')
      }
      if (options.all) callback(null, addresses)
      else callback(null, first.address, first.family)
    })
  }

  async function load() {
    const { Agent, fetch } = await import('undici')
    // No connection is kept: strangers' origins are many and seldom asked twice.
    const dispatcher = new Agent({ connect: { lookup, timeout: 5000 }, pipelining: 0 })
    return { dispatcher, fetch: fetch as unknown as Fetch }
  }
  let loading: ReturnType<typeof load> | undefined

  return {
    admits,
    async fetch(url, init, via) {
      const { dispatcher, fetch } = await (loading ??= load())
      return (via ?? fetch)(url, { ...init, dispatcher } as RequestInit)
    },
  }
}
