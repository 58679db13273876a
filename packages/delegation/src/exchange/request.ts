import {
  ANY,
  checkAuthz,
  checkOptions,
  fail,
  FUNCTION,
  integer,
  isString,
  NAME,
  reason,
  required,
  type GivenAuthz,
} from '@hwt/core/internal'
import { parseScope } from './scope.js'

export interface ExchangeRequest {
  /** The token whose rights are delegated. */
  subjectToken: string
  /** The token of the party that will act with them. */
  actorToken: string
  /** The `aud` of the new token. */
  audience: string
  /** What to keep, as in `roles:editor capabilities:edit_posts`. */
  scope?: string
  /** The rights to keep, spelt out. With `scope`, both narrow. */
  authz?: GivenAuthz
  /** Default: the issuer's. The new token never outlives the subject's. */
  expiresInSeconds?: number
  /**
   * Whether the caller has proved that it holds the key with this thumbprint. Needed for an actor
   * token with `cnf.jkt`. `tokenExchange` of `@hwt/http` supplies it from the DPoP header.
   */
  proveKey?: (jkt: string) => boolean | Promise<boolean>
}

/** Reads a request once, so that what is checked is what is used. */
export function readRequest(given: ExchangeRequest, allowHttpLoopback: boolean) {
  try {
    const request = { ...given }
    checkOptions('exchange', request, {
      subjectToken: required(ANY),
      actorToken: required(ANY),
      audience: required(NAME),
      scope: ['a string', isString],
      authz: ANY,
      expiresInSeconds: integer(1),
      proveKey: FUNCTION,
    })
    const authz: unknown = structuredClone(request.authz)
    if (authz !== undefined) checkAuthz(authz, allowHttpLoopback)
    const scope = request.scope === undefined ? undefined : parseScope(request.scope)
    return { ...request, authz, scope }
  } catch (error) {
    fail('invalid_request', reason(error, 'the request is not plain data'))
  }
}
