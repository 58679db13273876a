import { toFailure } from '@hwt/core'
import { ANY, checkOptions, FUNCTION } from '@hwt/core/internal/options'
import type { ExchangeResult } from '@hwt/hwtr'
import { exchangeClient } from './exchange-client.js'
import { ACTORLESS_OPTIONS, CLIENT_OPTIONS, lacksActor } from './options.js'
import type { ActorlessOptions, ClientOptions } from './options.js'

export interface RequestExchangeOptions extends ClientOptions {
  /** An HWT, or a JWT for an issuer that takes those. So is `actorToken`. */
  subjectToken: string
  actorToken: string
  /** Makes a DPoP proof, for an actor token that is bound to a key. */
  dpop?: (url: string, method: 'POST') => string | Promise<string>
}

/** For a sub-agent's token, or with a token from a partner of the issuer. */
export interface ActorlessExchangeOptions
  extends Omit<RequestExchangeOptions, 'actorToken'>, ActorlessOptions {}

/**
 * Does one exchange: finds an issuer's endpoint in its metadata, and asks it for a delegated token.
 * A wrong configuration throws; a bad token, audience or scope is a refusal. An agent that keeps
 * working wants `createTokenSource` instead.
 *
 * @example
 * const result = await requestExchange({ issuer, subjectToken, actorToken, audience })
 */
export function requestExchange(
  options: ActorlessExchangeOptions | RequestExchangeOptions,
): Promise<ExchangeResult>
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `Parameters<>` reads the last.
export function requestExchange(options: RequestExchangeOptions): Promise<ExchangeResult>
export async function requestExchange(
  options: ActorlessExchangeOptions & { actorToken?: string },
): Promise<ExchangeResult> {
  checkOptions('requestExchange', options, {
    ...CLIENT_OPTIONS,
    subjectToken: ANY,
    actorToken: ANY,
    ...(lacksActor(options) && ACTORLESS_OPTIONS),
    dpop: FUNCTION,
  })
  const exchange = exchangeClient(options)
  try {
    const { subjectToken: subject, actorToken: actor, subagent, dpopJkt } = options
    const shown = lacksActor(options) ? { subject, subagent, dpopJkt } : { subject, actor }
    const { token, expires } = await exchange(shown, options.dpop)
    return { ok: true, token, expires }
  } catch (error) {
    return toFailure(error)
  }
}
