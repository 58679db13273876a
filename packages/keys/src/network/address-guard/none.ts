import type { AddressGuard, Resolve } from './types.js'

/** Only Node lets us see the address that a connection is about to use. */
export const addressGuard: (
  allowLoopback: boolean,
  resolve?: Resolve,
) => AddressGuard | undefined = () => undefined
