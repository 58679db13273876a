import type { GuardLoader } from './types.js'

/** Only Node lets us see the address that a connection is about to use. */
export const addressGuard: GuardLoader = () => undefined
