import { ANY, checkOptions, fail } from '@hwt/core/internal'
import type { Exchange, ExchangePolicy } from '@hwt/delegation'
import { buildExchange, EXCHANGE_POLICY } from '@hwt/delegation/internal'
import type { Issuer } from './issuer.js'
import { partsOf, withParts } from './parts.js'
import type { Verifier } from './verifier.js'

export interface ExchangeOptions<Custom = unknown> extends ExchangePolicy<Custom> {
  /** Signs the new token. */
  issuer: Issuer
  /** Checks the subject's and the actor's tokens, state checks included. */
  verifier: Verifier<Custom>
}

/**
 * Token exchange (§8.1): gives an actor a token that has a subject's rights or fewer, and that
 * records the subject in `del`. The function that it returns never throws.
 *
 * @example
 * const exchange = createExchange({
 *   issuer,
 *   verifier,
 *   authorize: ({ subject, actor, audience }) =>
 *     subject.iss === 'https://auth.example' &&
 *     actor.iss === 'https://agent.example' &&
 *     actor.sub === 'svc:agent' &&
 *     audience === 'https://api.example',
 * })
 * const result = await exchange({ subjectToken, actorToken, audience, scope: 'roles:viewer' })
 */
export function createExchange<Custom = unknown>(options: ExchangeOptions<Custom>): Exchange {
  checkOptions('createExchange', options, { issuer: ANY, verifier: ANY, ...EXCHANGE_POLICY })
  const issuer = partsOf('issuer', options.issuer)
  const verifier = partsOf('verifier', options.verifier)
  if (options.verifier.verify !== verifier.verify) {
    fail('invalid_config', 'an exchange would bypass the wrapper around verify; use stateChecks')
  }
  // The verifier's schema is what makes the claims `Custom`.
  const exchange = buildExchange({ ...verifier, ...issuer }, options as unknown as ExchangePolicy)
  return withParts('exchange', exchange, {
    endpoint: options.issuer.metadata().endpoints?.token_exchange,
    stateTimeoutMs: verifier.stateTimeoutMs,
    now: issuer.now,
  })
}
