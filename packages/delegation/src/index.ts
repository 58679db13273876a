// The chain, and the rights that pass along it
export { checkBinding, type ProveKey } from './binding.js'
export { chainOf, validateChain, type ChainOptions } from './chain.js'
export { attenuate, type AttenuateOptions } from './rights/attenuate.js'
export { hasRole, rolesOf, type RoleOptions } from './rights/roles.js'
export type { SubsetRule } from './rights/subset.js'

// Constraints
export { checkAction } from './constraints/call.js'
export {
  hasConstraints,
  validateConstraints,
  withConstraints,
  withoutConstraints,
} from './constraints/claims.js'
export type { Constraints } from './constraints/entry.js'
export { describeConstraints } from './constraints/words.js'

// Proofs
export {
  createProofChecker,
  type FindKey,
  type ProofChecker,
  type ProofOptions,
} from './proofs/check.js'
export { signProof, type SignProofOptions } from './proofs/sign.js'
export type { Proof } from './proofs/statement.js'

// Exchange
export { delegate, type DelegateOptions, type VouchedSubject } from './exchange/delegate.js'
export {
  createExchange,
  type Exchange,
  type ExchangeResult,
  type ExchangeSettings,
} from './exchange/exchange.js'
export type {
  CheckedToken,
  DeriveOptions,
  ExchangeIssuer,
  ExchangeVerifier,
  IssuerSettings,
  VerifierSettings,
  VerifierSteps,
} from './exchange/parties.js'
export type { ExchangePolicy } from './exchange/policy.js'
export type { ExchangeRequest } from './exchange/request.js'

// State
export { MAX_LEEWAY_SECONDS } from '@hwt/core/internal/tokens'
export {
  revocationCheck,
  revocationList,
  revocationListCheck,
  singleUseCheck,
  type RevocationList,
  type RevocationOptions,
} from './state/checks.js'
export { memoryStore, type MemoryStoreOptions } from './state/memory.js'
export { useOnce } from './state/once.js'
export {
  DEFAULT_STATE_TIMEOUT_MS,
  runStateChecks,
  type State,
  type StateCheck,
  type StateContext,
  type StateOptions,
} from './state/run.js'
export { entryKey, isStateStore, keepUntil, storedOrigin, type StateStore } from './state/store.js'
