// For @hwt/http, which pins this package's exact version. It is not public API.
export * from '@hwt/core/internal'
export { boundKey, DEFAULT_STATE_TIMEOUT_MS, STORE, strictly } from '@hwt/delegation/internal'
export * from '@hwt/keys/internal'
export * from './parts.js'
