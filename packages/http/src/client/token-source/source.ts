import { secureUrl } from '@hwt/core/internal/network'
import {
  ANY,
  checkOptions,
  CLOCK,
  listOf,
  NAME,
  required,
  systemClock,
} from '@hwt/core/internal/options'
import { fail, isRecord, quote } from '@hwt/core/internal/values'
import { checkConstraints } from '../../exchange/body.js'
import { exchangeClient } from '../exchange-client.js'
import { ACTORLESS_OPTIONS, CLIENT_OPTIONS, lacksActor } from '../options.js'
import type { ActorlessOptions, ClientOptions } from '../options.js'
import { authorizedFetch } from './fetch.js'
import { KEY_PAIR, prover } from '../../dpop/prove.js'
import { resolveToken, TOKEN, type GivenToken } from './given.js'
import { userSupply, workloadSupply } from './supply.js'

interface SourceOptions extends ClientOptions {
  /** The key that the agent's tokens are bound to. It signs the DPoP proofs. */
  dpopKey?: CryptoKeyPair
  /** The time in milliseconds. */
  now?: () => number
}

/** For an agent that acts for a user. Each token is an HWT, or a JWT if the issuer takes those. */
export interface TokenSourceOptions extends SourceOptions {
  /** The user's token. A function is called on every use, and gives `undefined` after sign-out. */
  subjectToken: GivenToken
  /** The agent's own token. A function is called for each exchange. */
  actorToken: GivenToken
}

/** For a sub-agent's tokens, or with tokens from a partner of the issuer. */
export interface ActorlessSourceOptions extends SourceOptions, ActorlessOptions {
  /** The parent's token, or the partner's. Another source's `token` keeps it renewed. */
  subjectToken: GivenToken
}

/** For a workload that acts as itself. */
export interface WorkloadSourceOptions extends SourceOptions {
  /** The JWT that its platform gave it. A function is called each time that a token is needed. */
  assertion: GivenToken
}

export interface TokenSource {
  /** A delegated token that is valid now. It rejects with `TokenSourceError` if there is none. */
  token: () => Promise<string>
  /** Forgets the token after a 401, so that the next use gets a new one. It never rejects. */
  onUnauthorized: () => Promise<void>
  /** Like `fetch`, but it adds the token at the audience's origin and retries once on a 401. */
  fetch: (input: string | URL | Request, init?: RequestInit) => Promise<Response>
}

const SOURCE_OPTIONS = {
  ...CLIENT_OPTIONS,
  audience: required(NAME),
  scope: NAME,
  onward: listOf('audiences', NAME),
  dpopKey: KEY_PAIR,
  now: CLOCK,
}

const isForWorkload = (options: unknown): options is WorkloadSourceOptions =>
  isRecord(options) && 'assertion' in options

type AnyOptions = WorkloadSourceOptions | ActorlessSourceOptions | TokenSourceOptions

function checkConfiguration(options: AnyOptions): void {
  // A missing subjectToken must never turn an agent into a workload with rights of its own.
  if (isForWorkload(options)) {
    checkOptions('createTokenSource with assertion', options, {
      ...SOURCE_OPTIONS,
      assertion: TOKEN,
    })
  } else {
    const actor = lacksActor(options)
      ? { actorToken: ANY, ...ACTORLESS_OPTIONS }
      : { actorToken: TOKEN }
    checkOptions('createTokenSource', options, { ...SOURCE_OPTIONS, subjectToken: TOKEN, ...actor })
  }
  checkConstraints(options.constraints, 'invalid_config')
}

/**
 * Keeps an agent supplied with a token for one audience, for one user or as itself. It asks on
 * first use and again before the token expires. It is an `authProvider` for MCP's client.
 *
 * @example
 * const source = createTokenSource({ issuer, audience, subjectToken, actorToken })
 * const response = await source.fetch(`${audience}/posts`)
 */
export function createTokenSource(
  options: WorkloadSourceOptions | ActorlessSourceOptions | TokenSourceOptions,
): TokenSource
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `Parameters<>` reads the last.
export function createTokenSource(options: TokenSourceOptions): TokenSource
export function createTokenSource(options: AnyOptions): TokenSource {
  checkConfiguration(options)
  const { audience, dpopKey, now = systemClock } = options
  const client = exchangeClient(options)
  const prove = dpopKey && prover(dpopKey, now)

  function forWorkload({ assertion }: WorkloadSourceOptions) {
    const ask = async () => client({ assertion: await resolveToken('assertion', assertion) }, prove)
    return workloadSupply(ask, now)
  }

  function forUser(given: ActorlessSourceOptions & { actorToken?: GivenToken }) {
    const { subjectToken, actorToken, subagent, dpopJkt } = given
    const acting = async () =>
      actorToken ? { actor: await resolveToken('actorToken', actorToken) } : { subagent, dpopJkt }
    const exchange = async (subject: string) => client({ subject, ...(await acting()) }, prove)
    return userSupply(subjectToken, exchange, now)
  }

  const { currentSupply, forget } = isForWorkload(options) ? forWorkload(options) : forUser(options)
  const origin = secureUrl(audience, options.allowHttpLoopback ?? false)?.origin
  const send = options.fetch ?? ((url, init) => fetch(url, init))
  const authorized = origin && authorizedFetch({ origin, currentSupply, prove, fetch: send, now })

  return {
    token: async () => (await (await currentSupply()).get()).token,
    onUnauthorized() {
      forget()
      return Promise.resolve()
    },
    fetch: async (input, init) =>
      authorized
        ? authorized(input, init)
        : fail('invalid_config', `fetch needs an HTTPS URL as audience, not ${quote(audience)}`),
  }
}
