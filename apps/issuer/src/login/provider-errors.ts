import { isObject } from '@hwt/server/json'
import { messageOf, outageIn } from '../errors.js'
import { claimOf, shown } from './conditions.js'

/** What openid-client keeps beside its general message, at any depth. No token is among it. */
function detailsOf(error: unknown): unknown[] {
  if (Array.isArray(error)) return detailsOf(claimOf(error[0], 'parameters'))
  if (error instanceof Response) return [`the status is ${error.status}`]
  if (!(error instanceof Error) && !isObject(error)) return []
  const { cause, claim, claims, header, expected, parameters, ...own } = error as Record<
    string,
    unknown
  >
  const iss = parameters instanceof URLSearchParams && parameters.get('iss')
  const found = typeof claim === 'string' ? claimOf(claims, claim) : (claimOf(header, 'alg') ?? iss)
  return [
    error instanceof Error && messageOf(error),
    own.error,
    own.error_description,
    found && expected && `it is ${shown(found)}, where ${shown(expected)} is needed`,
    ...detailsOf(cause),
  ]
}

/** The outage behind one of openid-client's errors, or else an error that says all in its message. */
export function explained(error: unknown): Error {
  const parts = new Set(detailsOf(error).filter((part) => typeof part === 'string'))
  return outageIn(error) ?? new Error([...parts].join(': ').slice(0, 800))
}
