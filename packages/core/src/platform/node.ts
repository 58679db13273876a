// The same names as web.ts. These byte arrays may be views of Node's shared pool.
import { Buffer } from 'node:buffer'
import type { CryptoBackend } from '../crypto/backend.js'
import { nodeCrypto, nodeMac } from '../crypto/node.js'

export const nativeCrypto: CryptoBackend | undefined = nodeCrypto
export const nativeMac: typeof nodeMac | undefined = nodeMac

/** Moves bytes out of the pool, where any other Buffer could show them. */
export function unpooled(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const copy = new Uint8Array(bytes)
  bytes.fill(0)
  return copy
}

export const utf8 = (text: string): Uint8Array => Buffer.from(text)

export const toBase64url = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64url')

export const fromBase64url = (text: string): Uint8Array => Buffer.from(text, 'base64url')
