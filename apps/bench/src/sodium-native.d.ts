declare module 'sodium-native' {
  const native: {
    crypto_sign_verify_detached(signature: Uint8Array, data: Uint8Array, key: Uint8Array): boolean
  }
  export default native
}
