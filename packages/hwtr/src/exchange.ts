import { ANY, checkOptions } from '@hwt/core/internal'
import type { Exchange, ExchangePolicy } from '@hwt/delegation'
import { buildExchange, EXCHANGE_POLICY } from '@hwt/delegation/internal'
import type { Issuer } from './issuer.js'
import { partsOf, withParts } from './parts.js'
import type { Verifier } from './verifier.js'

export interface ExchangeOptions extends ExchangePolicy {
  /** Signs the new token. */
  issuer: Issuer
  /** Checks the subject's and the actor's tokens, state checks included. */
  verifier: Verifier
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
export function createExchange(options: ExchangeOptions): Exchange {
  checkOptions('createExchange', options, { issuer: ANY, verifier: ANY, ...EXCHANGE_POLICY })
  const issuer = partsOf('issuer', options.issuer)
  const verifier = partsOf('verifier', options.verifier)
  return withParts('exchange', buildExchange({ ...verifier, ...issuer }, options), {
    endpoint: options.issuer.metadata().endpoints?.token_exchange,
    stateTimeoutMs: verifier.stateTimeoutMs,
    now: issuer.now,
  })
}
