import { withMethods } from '../options.js'
import type { Awaitable } from '../values.js'
import type { KeyType } from './algorithms.js'

/** WebCrypto's `CryptoKey`, named so that it resolves with the DOM's types or with Node's. */
export type WebCryptoKey = Awaited<ReturnType<typeof crypto.subtle.importKey>>

export type Sign = (data: Uint8Array) => Awaitable<Uint8Array>
export type Verify = (data: Uint8Array, signature: Uint8Array) => Awaitable<boolean>

/**
 * The `crypto` option. Each method is called once for a key, and may return `undefined` to leave
 * that key to the default back end. ECDSA signatures are raw r‖s. HMAC uses `signer` alone.
 */
export interface CryptoBackend {
  signer(type: KeyType, key: WebCryptoKey): Awaitable<Sign | undefined>
  verifier(type: KeyType, key: WebCryptoKey): Awaitable<Verify | undefined>
}

export const BACKEND = /* @__PURE__ */ withMethods('a crypto back end', 'signer', 'verifier')
