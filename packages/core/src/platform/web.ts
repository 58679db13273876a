import type { CryptoBackend } from '../crypto/backend.js'

const encoder = /* @__PURE__ */ new TextEncoder()

export const unpooled = (bytes: Uint8Array) => bytes as Uint8Array<ArrayBuffer>

export const utf8 = (text: string): Uint8Array => encoder.encode(text)

export function toBase64url(bytes: Uint8Array): string {
  let binary = ''
  for (const byte of bytes) binary += String.fromCharCode(byte)
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** Lenient: callers check the spelling first. */
export function fromBase64url(text: string): Uint8Array {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'))
  const bytes = new Uint8Array(binary.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i)
  return bytes
}

export const nativeCrypto: CryptoBackend | undefined = undefined
export const nativeMac = undefined
