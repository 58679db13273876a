// For the other @hwt packages, which pin this one's exact version. It is not public API.
export {
  checkOptions,
  CLOCK,
  fail,
  isString,
  required,
  systemClock,
  withMethods,
} from '@hwt/core/internal'
export * from './chain.js'
export { boundKey } from './exchange/binding.js'
export { buildExchange, EXCHANGE_POLICY, type Verified } from './exchange/exchange.js'
export { strictly } from './state/checks.js'
export { DEFAULT_STATE_TIMEOUT_MS, runStateChecks } from './state/run.js'
export { entryKey, keepUntil, STORE, storedOrigin } from './state/store.js'
