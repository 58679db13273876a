import { json } from '@hwt/codec-json'
import {
  generateKeys,
  HwtError,
  type Codec,
  type GeneratedKeys,
  type GenerateKeysOptions,
  type KeyConfig,
  type KeyType,
} from '@hwt/core'
import {
  ALGORITHMS,
  base64urlToUint8Array,
  bufferToBase64Url,
  checkAudience,
  checkExpiry,
  checkSignature,
  CODEC_RULE,
  configuredAudience,
  decodePayload,
  DEFAULT_POLICY,
  encodeValue,
  fail,
  findCodec,
  findKey,
  importKeyRing,
  isCodec,
  isPast,
  isRecord,
  parseToken,
  writeToken,
  type KeyRing,
} from '@hwt/core/internal'
import { checkChain } from '@hwt/delegation/internal'
import { readOptions, type HwtrOptions } from './options.js'
import { toHwtrFailure, type HwtrResult, type Timing } from './result.js'

const codecs = new Map([['j', json]])

/**
 * The interface of the reference library, `@hwt/hwtr-js`. Its keys belong to no issuer, so any of
 * them can claim any `iss`: with more than one issuer, use `createVerifier`.
 *
 * @example
 * const hwtr = await Hwtr.factory({ expiresInSeconds: 3600 }, await Hwtr.generateKeys())
 * const { ok, data } = await hwtr.verify(await hwtr.create({ sub: 'user:1' }))
 */
export class Hwtr {
  static readonly base64urlToUint8Array = base64urlToUint8Array
  static readonly bufferToBase64Url = bufferToBase64Url

  /** WebCrypto's parameters for each key type. */
  static get ALGORITHMS(): Record<KeyType, { name: string; namedCurve?: string; hash?: string }> {
    const entries = Object.entries(ALGORITHMS).map(([type, { params }]) => [type, { ...params }])
    return Object.fromEntries(entries) as typeof Hwtr.ALGORITHMS
  }

  /** The ids of the registered codecs. */
  static get formats(): string[] {
    return [...codecs.keys()]
  }

  /** Registers a codec for every instance. `j` stays the built-in one, whatever is given for it. */
  static registerFormat(id: string, codec: Omit<Codec, 'id'>): typeof Hwtr {
    if (!isCodec(codec, id)) fail('invalid_config', `registerFormat takes ${CODEC_RULE}`)
    if (id !== 'j') {
      codecs.set(id, {
        id,
        encode: (value) => codec.encode(value),
        decode: (bytes) => codec.decode(bytes),
      })
    }
    return Hwtr
  }

  /** Here `type` defaults to `HMAC`. */
  static generateKeys(options: GenerateKeysOptions = {}): Promise<GeneratedKeys> {
    return generateKeys({ ...options, type: options.type ?? 'HMAC' })
  }

  static async factory(options: HwtrOptions | undefined, keyConfig: KeyConfig): Promise<Hwtr> {
    return new Hwtr(options).importKeys(keyConfig)
  }

  readonly #options
  readonly #audience
  #ring: KeyRing = { keys: new Map() }

  constructor(options: HwtrOptions = {}) {
    this.#options = readOptions(options)
    this.#audience = options.audience && configuredAudience(options.audience)
  }

  /** Replaces the keys. If the config is bad, the old ones stay. */
  async importKeys(keyConfig: KeyConfig): Promise<this> {
    if (!codecs.has(this.#options.format))
      fail('invalid_config', 'format has no codec; use registerFormat()')
    this.#ring = await importKeyRing(keyConfig, this.#options)
    return this
  }

  /** Base64url SPKI, by `kid`. */
  getPublicKeys(): Promise<Record<string, string>> {
    const pairs = [...this.#ring.keys].flatMap(([kid, { spki }]) =>
      spki ? [[kid, spki] as const] : [],
    )
    return Promise.resolve(Object.fromEntries(pairs))
  }

  /** Signs any value that the codec takes, and adds nothing to it. */
  create(data: unknown, hidden?: unknown): Promise<string> {
    return this.createWith(this.#options.expiresInSeconds, data, hidden)
  }

  async createWith(seconds: number, data: unknown, hidden?: unknown): Promise<string> {
    const { format, now, maxTokenLifetimeSeconds, maxTokenSizeBytes: maxBytes } = this.#options
    try {
      const codec = findCodec(codecs, format)
      const expires = Math.floor(now() / 1000 + Math.min(seconds, maxTokenLifetimeSeconds))
      return await writeToken(this.#ring, encodeValue(codec, data), {
        codec,
        expires,
        hidden,
        maxBytes,
      })
    } catch (error) {
      const encoding = error instanceof HwtError && error.code === 'invalid_payload'
      if (this.#options[encoding ? 'throwOnEncoding' : 'throwOnGenerate'] === false) return ''
      throw error
    }
  }

  /** Checks the format, the expiry, the signature, any `del`, and `aud` if `audience` is set. */
  async verify<Data = unknown>(token: unknown, hidden?: unknown): Promise<HwtrResult<Data>> {
    const { now, leewaySeconds, maxTokenSizeBytes, signatureSize } = this.#options
    let timing: Timing = { expired: false, validTime: false }
    try {
      const fields = parseToken(token, maxTokenSizeBytes, Boolean(signatureSize))
      const { expires, kid } = fields
      const time = now()
      timing = {
        expires,
        kid,
        expired: isPast(expires, time),
        validTime: !isPast(expires + leewaySeconds, time),
      }
      if (timing.expired) timing.withinLeeway = timing.validTime
      checkExpiry(fields, time, leewaySeconds)
      const codec = findCodec(codecs, fields.format)
      const data = decodePayload(fields, codec)
      const key = findKey(this.#ring, kid)
      // Only an HMAC signature is ever shortened; any other keeps its one spelling.
      if (signatureSize && key.type !== 'HMAC') parseToken(token, maxTokenSizeBytes)
      await checkSignature(fields, key, codec, hidden)
      if (isRecord(data)) {
        if (this.#audience) checkAudience(data.aud, this.#audience, DEFAULT_POLICY)
        checkChain(data, DEFAULT_POLICY.max_delegation_depth, true)
      }
      return { ok: true, data: data as Data, ...timing, expires, kid }
    } catch (error) {
      const failure = toHwtrFailure(error)
      if (this.#options[failure.code === 'expired' ? 'throwOnExpired' : 'throwOnInvalid']) {
        fail(failure.code, failure.error)
      }
      return { ...failure, data: null, ...timing }
    }
  }

  /** Reads a token **without verifying it**. */
  decode(token: unknown): Promise<{ data: unknown; expires?: number; error?: string }> {
    let fields
    try {
      fields = parseToken(token, Infinity, true)
      const data = decodePayload(fields, findCodec(codecs, fields.format))
      return Promise.resolve({ data, expires: fields.expires })
    } catch (error) {
      return Promise.resolve({
        data: null,
        expires: fields?.expires,
        error: toHwtrFailure(error).error,
      })
    }
  }
}
