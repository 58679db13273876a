import {
  configuredOrigin,
  fail,
  isOrigin,
  isString,
  MAX_LEEWAY_SECONDS,
  withMethods,
} from '@hwt/core/internal'

export interface TokenId {
  iss: string
  tid: string
}

export interface StoredToken extends TokenId {
  /** The token's expiry, in UNIX seconds. The entry is kept 300 s longer, the largest leeway. */
  expires: number
}

/**
 * Where token state lives. A method that cannot answer must reject. `now` is in milliseconds: a
 * verifier passes its own clock, so that it and the store agree on what has expired.
 */
export interface StateStore {
  /** Ends a token and every token derived from it. */
  revoke(token: StoredToken, now?: number): Promise<void>
  isRevoked(token: TokenId, now?: number): Promise<boolean>
  /** Atomic: of all calls for one token, exactly one gets `true`. */
  markUsed(token: StoredToken, now?: number): Promise<boolean>
  /** The live revocations of one issuer, each with the UNIX time when it was made. */
  listRevoked(iss: string, now?: number): Promise<{ tid: string; at: number }[]>
}

export const STORE = /* @__PURE__ */ withMethods(
  'a state store, such as memoryStore()',
  'revoke',
  'isRevoked',
  'markUsed',
  'listRevoked',
)

/** Normalised, or a revocation typed with a trailing slash would match no token. */
export const storedOrigin = (iss: unknown): string =>
  isOrigin(iss, true) ? iss : configuredOrigin('iss', iss, true)

/** Two different pairs never give the same key, whatever characters they hold. */
export function entryKey({ iss, tid }: TokenId): string {
  if (!isString(tid))
    fail('invalid_config', 'tid must be a string; a token without one has no state')
  return JSON.stringify([storedOrigin(iss), tid])
}

/** The last millisecond at which any verifier could accept the token. */
export function keepUntil({ expires }: StoredToken): number {
  if (!Number.isFinite(expires) || expires < 0) {
    fail('invalid_config', "expires must be the token's expiry in UNIX seconds")
  }
  return Math.min((Math.ceil(expires) + MAX_LEEWAY_SECONDS) * 1000, Number.MAX_SAFE_INTEGER)
}
