export {
  authenticate,
  type AuthenticateFailure,
  type AuthenticateOptions,
  type AuthenticateResult,
} from './guard/authenticate.js'
export { dpopKeyChecker, type DpopKeyChecker } from './dpop/key.js'
export type { Call } from './guard/options.js'
export { protectedResource, type ProtectedResource } from './guard/resource.js'
export { canonicalResource } from './transport/oauth-names.js'
export {
  requestExchange,
  type ActorlessExchangeOptions,
  type RequestExchangeOptions,
} from './client/request-exchange.js'
export { tokenExchange, type TokenExchangeOptions } from './exchange/endpoint.js'
export { readTokenRequest, type TokenRequest } from './exchange/token-request.js'
export { TokenSourceError } from './client/token-source/error.js'
export {
  createTokenSource,
  type ActorlessSourceOptions,
  type TokenSource,
  type TokenSourceOptions,
  type WorkloadSourceOptions,
} from './client/token-source/source.js'
export { wellKnown, type WellKnownOptions } from './publish/well-known.js'
