import { ANY, BOOLEAN, CODEC, FUNCTION, listOf, NAME, type Rule } from '@hwt/core/internal/options'
import { isRecord } from '@hwt/core/internal/values'
import type { Constraints } from '@hwt/delegation'
import type { Codec, ExchangeRequest } from '@hwt/hwtr'

/** What `requestExchange` and `createTokenSource` both take. */
export interface ClientOptions {
  /** The origin that will issue the new token. It receives the tokens that you give. */
  issuer: string
  audience: string
  scope?: string
  /** The rights to keep, spelt out. With `scope`, both narrow. */
  authz?: ExchangeRequest['authz']
  /** The actions of a constraints entry to add. A token that lacks the entry is refused. */
  constraints?: Constraints
  /** Needed with `constraints`, to read the new token, if the issuer's codec is not JSON. */
  codecs?: readonly Codec[]
  /** The services to which `audience` may pass the rights on, with a proof. */
  onward?: readonly string[]
  /** For development: admits `http://localhost` and loopback addresses. */
  allowHttpLoopback?: boolean
  fetch?: (url: string, init: RequestInit) => Promise<Response>
}

export const CLIENT_OPTIONS: Record<keyof ClientOptions, Rule> = {
  issuer: ANY,
  audience: ANY,
  scope: ANY,
  authz: ANY,
  constraints: ANY,
  codecs: listOf('codecs', CODEC),
  onward: ANY,
  allowHttpLoopback: BOOLEAN,
  fetch: FUNCTION,
}

export type MakeProof = (url: string, method: 'POST') => string | Promise<string>

/** For an exchange with no actor token, where the issuer vouches for the actor itself. */
export interface ActorlessOptions {
  /** Asks for a sub-agent of this name. Without it, the subject token is from a partner of `issuer`. */
  subagent?: string
  /** Binds a sub-agent's token to the key with this thumbprint, in place of your own. */
  dpopJkt?: string
}

export const ACTORLESS_OPTIONS: Record<keyof ActorlessOptions, Rule> = {
  subagent: NAME,
  dpopJkt: NAME,
}

/** It goes by the name, so that an `actorToken` from an unset variable is still told as a fault. */
export const lacksActor = (options: unknown): boolean =>
  isRecord(options) && !('actorToken' in options)

/** What the caller shows: the two tokens of an exchange, a subject alone, or a workload's JWT. */
export type Shown =
  | { subject: unknown; actor: unknown }
  | ({ subject: unknown } & ActorlessOptions)
  | { assertion: string }
