export {
  authenticate,
  type AuthenticateFailure,
  type AuthenticateOptions,
  type AuthenticateResult,
} from './authenticate.js'
export { requestExchange, type RequestExchangeOptions } from './request-exchange.js'
export { tokenExchange, type TokenExchangeOptions } from './token-exchange.js'
export { wellKnown, type WellKnownOptions } from './well-known.js'
