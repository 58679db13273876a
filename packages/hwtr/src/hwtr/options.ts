import type { CryptoBackend } from '@hwt/core'
import {
  AUDIENCE,
  BACKEND,
  BOOLEAN,
  checkOptions,
  CLOCK,
  DEFAULT_LEEWAY_SECONDS,
  DEFAULT_MAX_ISSUED_BYTES,
  integer,
  LEEWAY,
  NAME,
  systemClock,
} from '@hwt/core/internal'

export interface HwtrOptions {
  /** Default: 60. */
  expiresInSeconds?: number
  /** A longer lifetime is cut to this; 0 for no limit. Default: 86400. */
  maxTokenLifetimeSeconds?: number
  /** Default: 1. At most 300. */
  leewaySeconds?: number
  /** From 512 to 16384. Default: 4096. */
  maxTokenSizeBytes?: number
  /** The codec that `create` uses. Default: `j`. */
  format?: string
  /** HMAC only: keeps the first 22 to 43 characters of the signature. Default: 0, for all. */
  signatureSize?: number
  /** Whether `verify` throws for a refusal other than expiry. Default: false. */
  throwOnInvalid?: boolean
  /** Default: false. */
  throwOnExpired?: boolean
  /** Whether `create` throws when it cannot sign, or returns `''`. Default: true. */
  throwOnGenerate?: boolean
  /** Whether `create` throws when it cannot encode, or returns `''`. Default: true. */
  throwOnEncoding?: boolean
  /** If set, a token with `aud` must name it. */
  audience?: string | readonly string[]
  crypto?: CryptoBackend
  /** The time in milliseconds. */
  now?: () => number
}

export function readOptions(options: HwtrOptions) {
  checkOptions('Hwtr', options, {
    expiresInSeconds: integer(1),
    maxTokenLifetimeSeconds: integer(0),
    leewaySeconds: LEEWAY,
    maxTokenSizeBytes: integer(512, 16384),
    format: NAME,
    signatureSize: ['0 or from 22 to 43', (size) => size === 0 || integer(22, 43)[1](size)],
    throwOnInvalid: BOOLEAN,
    throwOnExpired: BOOLEAN,
    throwOnGenerate: BOOLEAN,
    throwOnEncoding: BOOLEAN,
    audience: AUDIENCE,
    crypto: BACKEND,
    now: CLOCK,
  })
  return {
    ...options,
    expiresInSeconds: options.expiresInSeconds ?? 60,
    maxTokenLifetimeSeconds: (options.maxTokenLifetimeSeconds ?? 86_400) || Infinity,
    leewaySeconds: options.leewaySeconds ?? DEFAULT_LEEWAY_SECONDS,
    maxTokenSizeBytes: options.maxTokenSizeBytes ?? DEFAULT_MAX_ISSUED_BYTES,
    format: options.format ?? 'j',
    now: options.now ?? systemClock,
  }
}
