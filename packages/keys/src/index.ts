// Finding an issuer's documents
export type { DocumentStore } from './cache/store.js'
export { issuerEndpoints, type IssuerEndpoints } from './endpoints.js'
export type { DiscoveryEvent } from './events.js'
export { isPublicAddress } from './network/address-guard/address.js'
export { guardedFetch, type GuardedFetchOptions } from './network/guarded-fetch.js'
export type { LocalIssuer, TrustedIssuer } from './issuers/entry.js'
export {
  createKeyResolver,
  type DiscoveryOptions,
  type KeyResolver,
  type ResolvedIssuer,
} from './resolver.js'

// Publishing your own
export { KEYS_PATH, writeKeySet, type Jwks } from './documents/key-set.js'
export {
  METADATA_PATH,
  writeMetadata,
  type IssuerPolicy,
  type Metadata,
} from './documents/metadata.js'
export {
  activateKey,
  DEFAULT_MAX_AGE_SECONDS,
  dropKey,
  retireKey,
  stageKey,
} from './rotation/steps.js'
export { advanceKeys, type AdvanceKeysOptions } from './rotation/advance.js'
