import { CODEC, codecsById, type Codec } from '../codec/codec.js'
import { BACKEND, type CryptoBackend } from '../crypto/backend.js'
import { toFailure, type Failure } from '../errors.js'
import type { KeyConfig } from '../keys/config.js'
import { findKey, importKeyRing } from '../keys/ring.js'
import { ANY, checkOptions, CLOCK, integer, required, systemClock } from '../options.js'
import { decodePayload, DEFAULT_MAX_ISSUED_BYTES, findCodec, parseToken } from './parse.js'
import { encodeValue, writeToken } from './sign.js'
import { checkExpiry, checkSignature, DEFAULT_LEEWAY_SECONDS, LEEWAY } from './verify.js'

export interface SignerOptions {
  keys: KeyConfig
  codec: Codec
  /** Default: 1. At most 300. */
  leewaySeconds?: number
  /** Default: 4096. */
  maxTokenSizeBytes?: number
  crypto?: CryptoBackend
  /** The time in milliseconds. */
  now?: () => number
}

export interface Signer {
  /** `expires` is in UNIX seconds. */
  sign(data: unknown, options: { expires: number; hidden?: unknown }): Promise<string>
  /** Checks the format, the expiry and the signature. It checks no claim. */
  verify(
    token: unknown,
    options?: { hidden?: unknown },
  ): Promise<{ ok: true; data: unknown; expires: number; kid: string } | Failure>
}

/**
 * Signs and verifies the bare token format with your own keys. Between services, use
 * `createIssuer` and `createVerifier` from `@hwt/hwtr`, which apply the rest of the protocol.
 *
 * @example
 * const signer = await createSigner({ keys: await generateKeys(), codec: json })
 * const token = await signer.sign({ cart: 7 }, { expires: 4102444800 })
 */
export async function createSigner(options: SignerOptions): Promise<Signer> {
  checkOptions('createSigner', options, {
    keys: required(ANY),
    codec: required(CODEC),
    leewaySeconds: LEEWAY,
    maxTokenSizeBytes: integer(1),
    crypto: BACKEND,
    now: CLOCK,
  })
  const { codec, leewaySeconds = DEFAULT_LEEWAY_SECONDS, now = systemClock } = options
  const maxBytes = options.maxTokenSizeBytes ?? DEFAULT_MAX_ISSUED_BYTES
  const ring = await importKeyRing(options.keys, { crypto: options.crypto })
  const codecs = codecsById([codec])
  return {
    async sign(data, signOptions) {
      checkOptions('sign', signOptions, { expires: required(integer(0)), hidden: ANY })
      const { expires, hidden } = signOptions
      return writeToken(ring, encodeValue(codec, data), { codec, expires, hidden, maxBytes })
    },
    async verify(token, verifyOptions) {
      try {
        const fields = parseToken(token, maxBytes)
        checkOptions('verify', verifyOptions ?? {}, { hidden: ANY })
        checkExpiry(fields, now(), leewaySeconds)
        const data = decodePayload(fields, findCodec(codecs, fields.format))
        await checkSignature(fields, findKey(ring, fields.kid), codec, verifyOptions?.hidden)
        return { ok: true, data, expires: fields.expires, kid: fields.kid }
      } catch (error) {
        return toFailure(error)
      }
    },
  }
}
