// sodium-native ships no types.
declare module 'sodium-native' {
  const native: {
    crypto_sign_seed_keypair(publicKey: Uint8Array, secretKey: Uint8Array, seed: Uint8Array): void
    crypto_sign_detached(signature: Uint8Array, data: Uint8Array, secretKey: Uint8Array): void
    crypto_sign_verify_detached(signature: Uint8Array, data: Uint8Array, key: Uint8Array): boolean
  }
  export default native
}
