import { TIMEOUT_MS } from '../download.js'
import type { AddressGuard, GuardLoader } from './types.js'

/** The guard loads on first use, because most verifiers never fetch from a stranger. */
export const addressGuard: GuardLoader = (allowLoopback, resolve) => {
  // Both can run a bundle that was made for Node, and Bun's undici ignores the dispatcher.
  if (process.versions.bun ?? process.versions.deno) return undefined
  let guard: Promise<AddressGuard> | undefined
  const load = async () =>
    (await import('./guard.node.js')).createGuard(allowLoopback, TIMEOUT_MS, resolve)
  return () => (guard ??= load())
}
