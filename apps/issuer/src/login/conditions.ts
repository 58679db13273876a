// The `when` of a workload or a rule. A nested claim is written as it is nested in the JWT, so a dot
// in a name is only a dot.
import { word } from '@hwt/server/escape'
import { isObject } from '@hwt/server/json'

type Value = string | number | boolean

export interface Conditions {
  [claim: string]: Value | { oneOf: Value[] } | Conditions
}

const isValue = (value: unknown) => ['string', 'number', 'boolean'].includes(typeof value)

const isChoice = (value: unknown): value is { oneOf: Value[] } =>
  isObject(value) &&
  Object.keys(value).length === 1 &&
  Array.isArray(value.oneOf) &&
  value.oneOf.length > 0 &&
  value.oneOf.every(isValue)

export const isConditions = (value: unknown): value is Conditions =>
  isObject(value) &&
  Object.keys(value).length > 0 &&
  Object.values(value).every(
    (wanted) => isValue(wanted) || isChoice(wanted) || isConditions(wanted),
  )

/** Claims that every JWT of a provider can have, whoever asked for it. */
const ANYONES_CLAIMS = ['iss', 'aud', 'exp', 'iat', 'nbf']
/** Claims that name the OAuth client that asked for a JWT. */
export const CLIENT_CLAIMS = ['client_id', 'azp', 'cid', 'appid']

export const fitsAnyone = (when: Conditions): boolean =>
  Object.keys(when).every((claim) => ANYONES_CLAIMS.includes(claim))

/** It names an app, perhaps with its tenant, and so also fits whoever signs in to that app. */
export const fitsUsersOfApp = (when: Conditions): boolean =>
  Object.keys(when).every((claim) => [...ANYONES_CLAIMS, ...CLIENT_CLAIMS, 'tid'].includes(claim))

/** A claim's value, for the log. */
export const shown = (value: unknown): string =>
  value === undefined ? 'missing' : JSON.stringify(value).slice(0, 200)

export const claimOf = (claims: unknown, name: string): unknown =>
  isObject(claims) && Object.hasOwn(claims, name) ? claims[name] : undefined

const OVERAGE = ' (_claim_names stands in its place, as it does for a user with too many groups)'

/** Says which claim is the first not to fit, or gives `undefined` if all do. */
export function misfit(when: Conditions, claims: unknown, path: string[] = []): string | undefined {
  for (const [name, wanted] of Object.entries(when)) {
    const found = claimOf(claims, name)
    if (typeof wanted === 'object' && !isChoice(wanted)) {
      const inner = misfit(wanted, found, [...path, name])
      if (inner) return inner
      continue
    }
    const allowed = isChoice(wanted) ? wanted.oneOf : [wanted]
    const held: unknown[] = Array.isArray(found) ? found : [found]
    if (allowed.some((value) => held.includes(value))) continue
    const claim = [...path, name].map(word).join(' > ')
    const note = claimOf(claimOf(claims, '_claim_names'), name) === undefined ? '' : OVERAGE
    return `the claim ${claim} is ${shown(found)}${note}, where ${allowed.map(shown).join(' or ')} is needed`
  }
  return undefined
}
