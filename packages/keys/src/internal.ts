// For the other @hwt packages, which pin this one's exact version. It is not public API.

export * from './documents/key-set.js'
export * from './documents/metadata.js'
export * from './issuers/registry.js'
export { download, requestJson, unreachable, type Fetch } from './network/download.js'
export * from './network/network.js'
export { DEFAULT_MAX_AGE_SECONDS } from './rotation.js'
