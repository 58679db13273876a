import { ALGORITHMS, type KeyType } from './algorithms.js'
import type { Sign, Verify, WebCryptoKey } from './backend.js'

type Bytes = Uint8Array<ArrayBuffer>

/** The back end that every runtime has. It is the default everywhere but on Node and Bun. */
export const webCrypto = {
  signer:
    (type: KeyType, key: WebCryptoKey): Sign =>
    async (data) =>
      new Uint8Array(await crypto.subtle.sign(ALGORITHMS[type].params, key, data as Bytes)),
  verifier:
    (type: KeyType, key: WebCryptoKey): Verify =>
    (data, signature) =>
      crypto.subtle.verify(ALGORITHMS[type].params, key, signature as Bytes, data as Bytes),
}
