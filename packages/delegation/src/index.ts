export type { SubsetRule } from './exchange/attenuate.js'
export type { Exchange, ExchangePolicy, ExchangeResult } from './exchange/exchange.js'
export type { ExchangeRequest } from './exchange/request.js'
export {
  revocationCheck,
  revocationList,
  revocationListCheck,
  singleUseCheck,
  type RevocationList,
  type RevocationOptions,
} from './state/checks.js'
export { memoryStore, type MemoryStoreOptions } from './state/memory.js'
export type { State, StateCheck, StateContext } from './state/run.js'
export type { StateStore } from './state/store.js'
