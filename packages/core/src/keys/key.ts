import { fromBase64url, nativeCrypto, nativeMac, toBase64url, utf8 } from '#platform'
import { sameText, toBytes } from '../bytes.js'
import { ALGORITHMS, type KeyType, type PublicKeyType } from '../crypto/algorithms.js'
import type { CryptoBackend } from '../crypto/backend.js'
import { isWeakPoint } from '../crypto/ed25519.js'
import { webCrypto } from '../crypto/web.js'
import { fail } from '../errors.js'
import type { Awaitable } from '../values.js'
import type { Jwk, KeyEntry, KeyMaterial } from './config.js'
import { exportKey, publicJwk, toCryptoKey } from './material.js'

/** An imported key. It takes the signed input and the signature as the text they are in a token. */
export interface Key {
  readonly type: KeyType
  /** The public half, in two forms. HMAC has none. */
  readonly jwk?: Jwk
  readonly spki?: string
  readonly verify: (input: string, signature: string) => Awaitable<boolean>
  readonly sign?: (input: string) => Promise<string>
}

export interface ImportOptions {
  crypto?: CryptoBackend
  /** HMAC only: how many characters of the signature a token carries. 0 means all. */
  signatureSize?: number
}

export async function importPublicKey(
  type: PublicKeyType,
  material: KeyMaterial | undefined,
  backend?: CryptoBackend,
): Promise<Key> {
  const key = await toCryptoKey(type, 'publicKey', material)
  const jwk = await publicJwk(key)
  const isWeak = (point: Uint8Array) => type === 'Ed25519' && isWeakPoint(point)
  if (isWeak(fromBase64url(jwk.x ?? ''))) fail('invalid_key', 'publicKey has small order')
  const check =
    (await backend?.verifier(type, key)) ??
    (await nativeCrypto?.verifier(type, key)) ??
    webCrypto.verifier(type, key)
  return {
    type,
    jwk,
    spki: await exportKey('spki', key),
    verify(input, text) {
      const signature = fromBase64url(text)
      if (signature.length !== ALGORITHMS[type].bytes || isWeak(signature)) return false
      return check(utf8(input), signature)
    },
  }
}

export async function importKeyPair(
  type: PublicKeyType,
  { privateKey, publicKey, sign: remote }: KeyEntry,
  backend?: CryptoBackend,
): Promise<Key> {
  let signer: (data: Uint8Array) => Awaitable<Uint8Array | ArrayBuffer>
  if (privateKey !== undefined) {
    if (remote) fail('invalid_key', 'give privateKey or sign, not both')
    const key = await toCryptoKey(type, 'privateKey', privateKey)
    signer =
      (await backend?.signer(type, key)) ??
      (await nativeCrypto?.signer(type, key)) ??
      webCrypto.signer(type, key)
    publicKey ??= await publicJwk(key)
  } else if (remote) signer = (data) => remote(new Uint8Array(data))
  else return importPublicKey(type, publicKey, backend)

  const sign = async (input: string) => {
    let signature
    try {
      signature = toBytes(await signer(utf8(input)))
    } catch (cause) {
      fail('signing_failed', 'the sign function threw', cause)
    }
    const { bytes } = ALGORITHMS[type]
    if (signature.length !== bytes) {
      fail('signing_failed', `sign must return ${bytes} raw bytes, not DER`)
    }
    return toBase64url(signature)
  }
  const key = await importPublicKey(type, publicKey, backend)
  // The probe has no dot, so its signature cannot serve in any token.
  if (!(await key.verify('hwt key check', await sign('hwt key check')))) {
    fail('invalid_key', 'the private key does not match publicKey; give one key pair')
  }
  return { ...key, sign }
}

export async function importSecret(
  secret: KeyMaterial | undefined,
  { crypto: backend, signatureSize }: ImportOptions,
): Promise<Key> {
  const key = await toCryptoKey('HMAC', 'secret', secret)
  const given = await backend?.signer('HMAC', key)
  const mac =
    (!given && nativeMac?.(key)) ||
    (async (input: string) =>
      toBase64url(await (given ?? webCrypto.signer('HMAC', key))(utf8(input))))
  // The length that counts is ours, never the token's.
  const cut = (signature: string) => signature.slice(0, signatureSize || undefined)
  return {
    type: 'HMAC',
    sign: async (input) => cut(await mac(input)),
    verify: async (input, signature) => sameText(cut(await mac(input)), signature),
  }
}
