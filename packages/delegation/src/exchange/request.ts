import type { GivenAuthz } from '@hwt/core'
import { ANY, checkOptions, FUNCTION, lifetime, NAME, required } from '@hwt/core/internal/options'
import { checkAuthz } from '@hwt/core/internal/tokens'
import { fail, isString, reason } from '@hwt/core/internal/values'
import { validateConstraints } from '../constraints/claims.js'
import { CONSTRAINTS, type Constraints } from '../constraints/entry.js'
import { ONWARD } from '../proofs/statement.js'
import { parseScope } from '../rights/scope.js'
import type { IssuerSettings } from './parties.js'

/** What the new token is to be. */
export interface Terms {
  /** The `aud` of the new token. */
  audience: string
  /** What to keep, as in `roles:editor capabilities:edit_posts`. */
  scope?: string
  /** The rights to keep, spelt out. With `scope`, both narrow. */
  authz?: GivenAuthz
  /** The actions of a constraints entry to add. The subject's own entries stay. */
  constraints?: Constraints
  /** Lets the audience pass the new token on to these audiences. An exchange needs `allowOnward`. */
  onward?: readonly string[]
  /** Default: the issuer's. The new token never outlives the subject's. */
  expiresInSeconds?: number
}

export interface ExchangeRequest extends Terms {
  /** The token whose rights are delegated. */
  subjectToken: string
  /** The token of the party that will act with them. */
  actorToken: string
  /**
   * Whether the caller has proved that it holds the key with this thumbprint. Needed for an actor
   * token with `cnf.jkt`. `tokenExchange` of `@hwt/http` supplies it from the DPoP header.
   */
  proveKey?: (jkt: string) => boolean | Promise<boolean>
}

/** `authorize` is asked about each. */
const MAX_ONWARD = 64
const OPTIONAL = ['scope', 'authz', 'constraints', 'onward', 'expiresInSeconds'] as const

function checkRights(request: Terms, allowHttpLoopback: boolean): void {
  const { authz, scope, constraints, onward = [] } = request
  if (authz !== undefined) {
    checkAuthz(authz, allowHttpLoopback)
    validateConstraints({ authz })
  }
  if (constraints !== undefined) {
    validateConstraints({ authz: { scheme: CONSTRAINTS, actions: constraints } })
  }
  if (scope !== undefined) parseScope(scope)
  if (onward.length > MAX_ONWARD) fail('invalid_request', `onward has over ${MAX_ONWARD} entries`)
}

/** Reads a request once, so that what is checked is what is used. */
export function readTerms<Given extends Terms>(
  caller: string,
  given: Given,
  { allowHttpLoopback, now }: IssuerSettings,
  others = {},
): Given {
  try {
    const copy: Terms = { ...given }
    // Go and Python write `null` for a field that is not set.
    for (const name of OPTIONAL) copy[name] ??= undefined
    const { authz, constraints, onward } = copy
    const request = { ...copy, ...structuredClone({ authz, constraints, onward }) }
    checkOptions(caller, request, {
      ...others,
      audience: required(NAME),
      scope: { expected: 'a string', test: isString },
      authz: ANY,
      constraints: ANY,
      onward: ONWARD,
      expiresInSeconds: lifetime(now),
    })
    checkRights(request, allowHttpLoopback)
    return request as Given
  } catch (error) {
    fail('invalid_request', reason(error, 'the request is not plain data'))
  }
}

export const readRequest = (given: ExchangeRequest, settings: IssuerSettings): ExchangeRequest =>
  readTerms('exchange', given, settings, {
    subjectToken: required(ANY),
    actorToken: required(ANY),
    proveKey: FUNCTION,
  })
