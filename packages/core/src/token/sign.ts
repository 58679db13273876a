import { toBase64url } from '#platform'

import type { Codec } from '../codec/codec.js'
import { fail, reason } from '../errors.js'
import { signingKey, type KeyRing } from '../keys/ring.js'
import { checkSize, type TokenFields } from './parse.js'

type SignedFields = Pick<TokenFields, 'expires' | 'format' | 'payload'>

export function encodeValue(codec: Codec, value: unknown): Uint8Array {
  try {
    const bytes = codec.encode(value)
    return bytes.length ? bytes : fail('invalid_payload', 'the codec gave no bytes')
  } catch (error) {
    fail('invalid_payload', reason(error, 'the codec threw'), error)
  }
}

/** §2.1. Each field has one spelling, so this is the text that stands on the wire. */
export function signedInput(fields: SignedFields, codec: Codec, hidden: unknown): string {
  const input = `${fields.expires}.${fields.format}.${fields.payload}`
  return hidden === undefined ? input : `${input}.${toBase64url(encodeValue(codec, hidden))}`
}

export async function writeToken(
  ring: KeyRing,
  encoded: Uint8Array,
  options: { codec: Codec; expires: number; hidden: unknown; maxBytes: number },
): Promise<string> {
  const { codec, expires, hidden, maxBytes } = options
  if (!Number.isSafeInteger(expires) || expires < 0) {
    fail('invalid_config', 'the lifetime must be a number of seconds')
  }
  const { kid, sign } = signingKey(ring)
  const payload = toBase64url(encoded)
  const signature = await sign(signedInput({ expires, format: codec.id, payload }, codec, hidden))
  const token = `hwt.${signature}.${kid}.${expires}.${codec.id}.${payload}`
  checkSize(token, maxBytes)
  return token
}
