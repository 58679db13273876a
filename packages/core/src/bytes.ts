import { fromBase64url, toBase64url, unpooled, utf8 } from '#platform'
import { fail } from './errors.js'
import { isString } from './values.js'

export { utf8 }

export const inBase64urlAlphabet = (text: string): boolean => /^[\w-]+$/.test(text)

// A last group of two or three characters must end in one whose unused bits are zero.
const BASE64URL = /^(?=.)(?:[\w-][\w-][\w-][\w-])*(?:[\w-][AQgw]|[\w-][\w-][AEIMQUYcgkosw048])?$/

/** Base64url in its one spelling: not empty, no padding, no white space, no stray bits. */
export const isBase64url = (text: string): boolean => BASE64URL.test(text)

export const toBytes = (source: ArrayBuffer | ArrayBufferView): Uint8Array =>
  ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source)

/** Encodes bytes as base64url without padding. */
export const bufferToBase64Url = (source: ArrayBuffer | ArrayBufferView): string =>
  toBase64url(toBytes(source))

/** Decodes base64url or base64, with or without padding. */
export function base64urlToUint8Array(text: string): Uint8Array<ArrayBuffer> {
  const bare = text.replace(/==?$/, '')
  if (!/^[\w+/-]*$/.test(bare) || bare.length % 4 === 1) fail('malformed', 'not base64url text')
  return unpooled(fromBase64url(bare))
}

/** Takes a time that depends on the length alone. */
export function sameText(a: string, b: string): boolean {
  let difference = a.length ^ b.length
  for (let i = 0; i < a.length; i++) difference |= a.charCodeAt(i) ^ b.charCodeAt(i)
  return difference === 0
}

/** Compares two strings or two byte arrays in a time that depends on their length alone. */
export function timingSafeEqual(
  a: string | ArrayBuffer | ArrayBufferView,
  b: string | ArrayBuffer | ArrayBufferView,
): boolean {
  const [x, y] = [a, b].map((value: unknown) => {
    if (!ArrayBuffer.isView(value) && !(value instanceof ArrayBuffer)) return value
    return Array.from(toBytes(value), (byte) => String.fromCharCode(byte)).join('')
  })
  return isString(x) && isString(y) && sameText(x, y)
}
