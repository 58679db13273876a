// The `when` of a workload or a rule. A nested claim is written as it is nested in the JWT, so a dot
// in a name is only a dot.
import { word } from '@hwt/server/escape'
import { isObject } from '@hwt/server/json'

export interface Conditions {
  [claim: string]: string | number | boolean | Conditions
}

export const isConditions = (value: unknown): value is Conditions =>
  isObject(value) &&
  Object.keys(value).length > 0 &&
  Object.values(value).every(
    (wanted) => ['string', 'number', 'boolean'].includes(typeof wanted) || isConditions(wanted),
  )

/** A claim's value, for the log. */
export const shown = (value: unknown): string =>
  value === undefined ? 'missing' : JSON.stringify(value).slice(0, 200)

/** Says which claim is the first not to fit, or gives `undefined` if all do. */
export function misfit(when: Conditions, claims: unknown, path: string[] = []): string | undefined {
  for (const [name, wanted] of Object.entries(when)) {
    const found = isObject(claims) && Object.hasOwn(claims, name) ? claims[name] : undefined
    if (typeof wanted === 'object') {
      const inner = misfit(wanted, found, [...path, name])
      if (inner) return inner
    } else if (!(Array.isArray(found) ? found.includes(wanted) : found === wanted)) {
      const claim = [...path, name].map(word).join(' > ')
      return `the claim ${claim} is ${shown(found)}, where ${shown(wanted)} is needed`
    }
  }
  return undefined
}
