// The steps of §12 that need no network, in their order. Each refuses by throwing `HwtError`.
export { decodePayload, parseToken, type ParseOptions, type TokenFields } from './token/parse.js'
export { checkExpiry, type ExpiryOptions } from './token/expiry.js'
export { checkSignature } from './token/verify.js'
export { checkClaims, readIssuer, type Claims, type Link } from './claims/claims.js'
export { checkAudience } from './claims/audience.js'
export { checkSchema, type StandardSchema } from './claims/schema.js'

// Signing
export { checkClaimsToIssue } from './claims/issuable.js'
export { encodePayload, signToken, type SignOptions } from './token/sign.js'
export { createSigner, type Signer, type SignerOptions } from './token/signer.js'

// Keys
export type { KeyType } from './crypto/algorithms.js'
export type { CryptoBackend } from './crypto/backend.js'
export { webCrypto } from './crypto/web.js'
export { adoptKey } from './keys/adopt.js'
export type { KeyConfig, KeyEntry } from './keys/config.js'
export { generateKeys, type GeneratedKeys, type GenerateKeysOptions } from './keys/generate.js'
export { importPublicKey, type Key } from './keys/key.js'
export { importKeys, type KeyRing } from './keys/ring.js'

// For servers and clients
export { isLoopbackHost } from './origin.js'
export { readAtMost } from './stream.js'

export { base64urlToUint8Array, bufferToBase64Url, timingSafeEqual } from './bytes.js'
export type { Authz, AuthzEntry, GivenAuthz } from './claims/authz.js'
export { DEFAULT_POLICY, type Policy } from './claims/policy.js'
export type { Codec } from './codec/codec.js'
export { HwtError, type ErrorCode, type ExchangeErrorCode, type VerifyErrorCode } from './errors.js'
export { toFailure, type Failure } from './failure.js'
