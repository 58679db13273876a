import type { Fetch } from '../download.js'

/** Gives all the addresses of a name, or rejects. */
export type Resolve = (hostname: string) => Promise<readonly string[]>

export interface AddressGuard {
  admits(address: string): boolean
  /** Connects only to addresses that it admits. `via` is the caller's own fetch, if any. */
  fetch: (url: string, init: RequestInit, via?: Fetch) => Promise<Response>
}

/** Gives a function that loads the guard, or `undefined` if this runtime can have none. */
export type GuardLoader = (
  allowLoopback: boolean,
  resolve?: Resolve,
) => (() => Promise<AddressGuard>) | undefined
