import type { Failure } from '@hwt/core'
import type { Credentials } from './credentials.js'
import type { ProtectedResource } from './resource.js'
import { PROOF_ALGORITHMS, STALE_PROOF } from '../dpop/check.js'
import { SCOPE_TERM } from '../transport/oauth-names.js'
import { refusal, type Refusal } from '../transport/respond.js'

const ALGS = `algs="${PROOF_ALGORITHMS.join(' ')}"`

export interface Circumstances {
  scheme: Credentials['scheme']
  resource?: ProtectedResource
  /** The scopes that the request needs, if the token lacks one. */
  neededScopes?: readonly string[]
}

/** What ends the challenge of each scheme (RFC 9728 §5.1). */
function resourceParams({ metadataUrl }: ProtectedResource, scopes: readonly string[]) {
  const scope = [...new Set(scopes)].filter((term) => SCOPE_TERM.test(term)).join(' ')
  return `, resource_metadata="${metadataUrl}"${scope && `, scope="${scope}"`}`
}

/** What the client is told. The error goes in the scheme that it used (RFC 6750 §3, RFC 9449 §7.2). */
export function challenge(
  { code, status, error: message }: Failure<string>,
  { scheme, resource, neededScopes }: Circumstances,
): Refusal {
  if (status === 503) return refusal(status, 'temporarily_unavailable')
  // At `insufficient_scope` an OAuth client has its user sign in again, which would not cure this.
  const isFinal = resource !== undefined && status === 403 && !neededScopes
  const params = resource
    ? resourceParams(resource, isFinal ? [] : (neededScopes ?? resource.requiredScopes))
    : ''
  const ask = (error: string, header: string) =>
    refusal(status, error, { 'www-authenticate': header })
  const orDpop = `, DPoP ${ALGS}${params}`
  if (code === 'missing_token') return ask(code, `Bearer realm="hwt"${params}${orDpop}`)

  const forbidden = isFinal ? 'access_denied' : 'insufficient_scope'
  const error = status === 403 ? forbidden : 'invalid_token'
  const asBearer = `Bearer error="${error}"${params}`
  if (code === 'invalid_dpop_proof') {
    if (scheme === 'bearer') return ask(error, asBearer + orDpop)
    const description = message === STALE_PROOF ? `, error_description="${STALE_PROOF}"` : ''
    return ask(code, `DPoP error="${code}"${description}, ${ALGS}${params}`)
  }
  return ask(error, scheme === 'dpop' ? `DPoP error="${error}", ${ALGS}${params}` : asBearer)
}
