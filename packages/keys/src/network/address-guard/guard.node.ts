import dns, { type LookupAddress, type LookupOptions } from 'node:dns'
import type { LookupFunction } from 'node:net'
import { HwtError } from '@hwt/core'
import { isLoopbackAddress, isPublicAddress } from './address.js'
import { fetchWithLookup } from './http.node.js'
import type { AddressGuard, Resolve } from './types.js'

let lastLookup: Promise<unknown> | undefined

/**
 * Node resolves two names at a time, for the whole process, and cannot cancel either. Guarded names
 * take turns, so that slow ones leave a thread free for listed issuers and the application.
 */
function resolveInTurn(
  hostname: string,
  options: LookupOptions,
  timeoutMs: number,
): Promise<LookupAddress[]> {
  const deadline = performance.now() + timeoutMs
  const lookup = () =>
    new Promise<LookupAddress[]>((resolve, reject) => {
      if (performance.now() > deadline) return reject(new Error('its request has ended'))
      dns.lookup(hostname, { ...options, all: true }, (error, addresses) =>
        error ? reject(error) : resolve(addresses),
      )
    })
  return (lastLookup = Promise.resolve(lastLookup).then(lookup, lookup))
}

/** The caller's own fetch can be guarded only through a dispatcher, which it must pass on. */
async function dispatcherWith(lookup: LookupFunction, timeout: number) {
  // undici calls require(), so it cannot load from inside a bundle that is an ES module.
  const { Agent } = await import('undici').catch((cause: unknown) => {
    const message =
      'undici did not load, so the fetch option cannot be guarded; ' +
      'keep undici out of your bundle (esbuild: --external:undici), or leave out the fetch option'
    throw new HwtError('issuer_unreachable', message, { cause })
  })
  // No connection is kept: strangers' origins are many and seldom asked twice.
  return new Agent({ connect: { lookup, timeout }, pipelining: 0 })
}

export function createGuard(
  allowLoopback: boolean,
  timeoutMs: number,
  resolve?: Resolve,
): AddressGuard {
  const admits = (address: string) =>
    isPublicAddress(address) || (allowLoopback && isLoopbackAddress(address))

  // The socket gets the very addresses that were checked, so a second DNS answer changes nothing.
  const lookup: LookupFunction = (hostname, options, callback) => {
    const refuse = (error: unknown) => callback(error as Error, '')
    const resolving = async () =>
      resolve
        ? (await resolve(hostname)).map((address) => ({
            address,
            family: address.includes(':') ? 6 : 4,
          }))
        : resolveInTurn(hostname, options, timeoutMs)
    resolving().then((addresses) => {
      const [first] = addresses
      if (!first || !addresses.every(({ address }) => admits(address))) {
        return refuse(new HwtError('issuer_unreachable', 'its address is not public'))
      }
      if (options.all) callback(null, addresses)
      else callback(null, first.address, first.family)
    }, refuse)
  }

  let dispatcher: ReturnType<typeof dispatcherWith> | undefined
  return {
    admits,
    async fetch(url, init, via) {
      if (!via) return fetchWithLookup(url, init, lookup)
      dispatcher ??= dispatcherWith(lookup, timeoutMs)
      return via(url, { ...init, dispatcher: await dispatcher } as RequestInit)
    },
  }
}
