import { unpooled, utf8 } from '#platform'
import { base64urlToUint8Array, bufferToBase64Url } from '../bytes.js'
import { ALGORITHMS, type KeyType } from '../crypto/algorithms.js'
import { fail } from '../errors.js'
import { isRecord, isString } from '../values.js'
import type { Jwk, KeyMaterial } from './config.js'

const FORMATS = { publicKey: 'spki', privateKey: 'pkcs8', secret: 'raw' } as const

/** Brings each form in which a key may be given to one: a `CryptoKey` of the stated type. */
export async function toCryptoKey(
  type: KeyType,
  field: keyof typeof FORMATS,
  material: KeyMaterial | undefined,
): Promise<CryptoKey> {
  const params: { name: string; namedCurve?: string } = ALGORITHMS[type].params
  const usage = field === 'publicKey' ? 'verify' : 'sign'
  const format = FORMATS[field]
  let key, cause
  try {
    if (isString(material)) {
      const der = () => base64urlToUint8Array(material.replace(/-----[A-Z ]+-----|\s/g, ''))
      const bytes = field === 'secret' ? unpooled(utf8(material)) : der()
      key = await crypto.subtle.importKey(format, bytes, params, true, [usage])
    } else if (isRecord(material)) {
      // Runtimes differ on `alg`, `use` and `key_ops`, so they see the key's numbers alone.
      const { kty, crv, x, y, d, k } = material as Jwk
      key = await crypto.subtle.importKey('jwk', { kty, crv, x, y, d, k }, params, true, [usage])
    } else if (material instanceof CryptoKey) key = material
  } catch (error) {
    cause = error
  }
  const found: Partial<EcKeyAlgorithm & HmacKeyAlgorithm> = key?.algorithm ?? {}
  if (field === 'secret' && (found.hash?.name !== 'SHA-256' || (found.length ?? 0) < 256)) {
    fail('invalid_key', 'secret must be a string or an HMAC key of 32 bytes or more', cause)
  }
  const sameCurve = !params.namedCurve || found.namedCurve === params.namedCurve
  if (!key?.usages.includes(usage) || found.name !== params.name || !sameCurve) {
    fail(
      'invalid_key',
      `${field} must be an ${type} key: ${format} as base64url or PEM, JWK or CryptoKey`,
      cause,
    )
  }
  return key
}

export const exportKey = async (format: 'spki' | 'pkcs8', key: CryptoKey): Promise<string> =>
  bufferToBase64Url(await crypto.subtle.exportKey(format, key))

/** The public members of a key, picked by name so that a private one cannot come along. */
export async function publicJwk(key: CryptoKey): Promise<Jwk> {
  if (!key.extractable) fail('invalid_key', 'publicKey must be given, and be extractable')
  const { kty, crv, x, y } = await crypto.subtle.exportKey('jwk', key)
  return { kty, crv, x, ...(y && { y }) }
}
