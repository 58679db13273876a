export { adoptKey, generateKeys, HwtError } from '@hwt/core'
export type {
  Authz,
  AuthzEntry,
  Claims,
  Codec,
  CryptoBackend,
  ErrorCode,
  ExchangeErrorCode,
  Failure,
  KeyConfig,
  KeyEntry,
  KeyType,
  Link,
  VerifyErrorCode,
} from '@hwt/core'
export { base64urlToUint8Array, bufferToBase64Url, timingSafeEqual } from '@hwt/core'
export {
  chainOf,
  checkAction,
  describeConstraints,
  hasConstraints,
  hasRole,
  memoryStore,
  revocationCheck,
  revocationList,
  revocationListCheck,
  rolesOf,
  singleUseCheck,
  withConstraints,
} from '@hwt/delegation'
export type {
  Constraints,
  Exchange,
  ExchangeRequest,
  ExchangeResult,
  Proof,
  ProofOptions,
  State,
  StateCheck,
  StateContext,
  StateStore,
  SubsetRule,
} from '@hwt/delegation'
export { activateKey, advanceKeys, dropKey, retireKey, stageKey } from '@hwt/keys/internal/lean'
export type {
  AdvanceKeysOptions,
  DiscoveryEvent,
  DocumentStore,
  Jwks,
  Metadata,
  TrustedIssuer,
} from '@hwt/keys'
export { createExchange, type ExchangeOptions } from './exchange.js'
export { Hwtr, Hwtr as default } from './hwtr/hwtr.js'
export type { HwtrOptions } from './hwtr/options.js'
export type { HwtrResult } from './hwtr/result.js'
export { inspectToken, type Inspection } from './inspect.js'
export {
  createIssuer,
  type ClaimsToIssue,
  type IssueOptions,
  type Issuer,
  type IssuerOptions,
} from './issuer.js'
export {
  createVerifier,
  type Verifier,
  type VerifyOptions,
  type VerifyResult,
} from './verifier/verifier.js'
export type { VerifierOptions } from './verifier/options.js'
