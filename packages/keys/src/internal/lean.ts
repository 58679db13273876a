// The public names that the facade and `@hwt/http` use. They import them from here because
// `isPublicAddress` makes the main entry point load ipaddr.js, which would slow every start.
export { KEYS_PATH, writeKeySet } from '../documents/key-set.js'
export { METADATA_PATH, writeMetadata } from '../documents/metadata.js'
export { issuerEndpoints } from '../endpoints.js'
export { createKeyResolver } from '../resolver.js'
export { advanceKeys } from '../rotation/advance.js'
export {
  activateKey,
  DEFAULT_MAX_AGE_SECONDS,
  dropKey,
  retireKey,
  stageKey,
} from '../rotation/steps.js'
