import type { CryptoBackend } from '@hwt/core'
import native from 'sodium-native'

/**
 * Ed25519 on libsodium. Other algorithms and non-extractable keys go to the default back end.
 *
 * @example
 * const verifier = await createVerifier({ audience, issuers, crypto: sodium })
 */
export const sodium: CryptoBackend = {
  async signer(type, key) {
    if (type !== 'Ed25519' || !key.extractable) return undefined
    const { d = '' } = await crypto.subtle.exportKey('jwk', key)
    // Not from Node's shared pool, where any other Buffer could show it.
    const seed = Buffer.alloc(32, d, 'base64url')
    const secretKey = Buffer.alloc(64)
    native.crypto_sign_seed_keypair(Buffer.alloc(32), secretKey, seed)
    seed.fill(0)
    return (data) => {
      const signature = Buffer.allocUnsafe(64)
      native.crypto_sign_detached(signature, data, secretKey)
      return signature
    }
  },

  async verifier(type, key) {
    if (type !== 'Ed25519') return undefined
    const publicKey = new Uint8Array(await crypto.subtle.exportKey('raw', key))
    return (data, signature) => native.crypto_sign_verify_detached(signature, data, publicKey)
  },
}
