export type { Authz, AuthzEntry } from './claims/authz.js'
export type { Claims, Link } from './claims/claims.js'
export type { Codec } from './codec/codec.js'
export type { KeyType } from './crypto/algorithms.js'
export type { CryptoBackend } from './crypto/backend.js'
export { webCrypto } from './crypto/web.js'
export {
  HwtError,
  type ErrorCode,
  type ExchangeErrorCode,
  type Failure,
  type VerifyErrorCode,
} from './errors.js'
export type { KeyConfig, KeyEntry } from './keys/config.js'
export { generateKeys, type GeneratedKeys, type GenerateKeysOptions } from './keys/generate.js'
export { createSigner, type Signer, type SignerOptions } from './token/signer.js'
