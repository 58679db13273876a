import type { Authz, AuthzEntry } from '@hwt/core'
import { fail, isList, isString, quote, type Policy } from '@hwt/core/internal'
import { equal } from './equal.js'

/** Whether `derived` grants no more than `subject`. Both have the same scheme. Only `true` allows. */
export type SubsetRule = (derived: AuthzEntry, subject: AuthzEntry) => boolean

/** An issuer, as far as it bears on what an `authz` means. */
export interface Side {
  iss: string
  evaluation: Policy['authz_evaluation']
}

export const RBAC = 'RBAC/1.0.2'

const isSubset = (part: unknown, whole: unknown) =>
  isList(part) && isList(whole) && part.every((item) => isString(item) && whole.includes(item))

const rbacRule: SubsetRule = (derived, subject) => {
  const { roles, capabilities, ...derivedRest } = derived
  const { roles: heldRoles, capabilities: heldCapabilities, ...subjectRest } = subject
  return (
    isList(roles) &&
    roles.length > 0 &&
    isSubset(roles, heldRoles) &&
    // Capabilities restrict the roles: dropping the field lifts a limit, and none may be added.
    (heldCapabilities === undefined
      ? capabilities === undefined
      : isSubset(capabilities, heldCapabilities)) &&
    equal(derivedRest, subjectRest)
  )
}

export const entriesOf = (authz: Authz): AuthzEntry[] =>
  isString(authz) ? [{ scheme: authz }] : [authz].flat()

/** Changes each entry, and keeps the form: a string, an object or an array. */
export function mapEntries(authz: Authz, change: (entry: AuthzEntry) => AuthzEntry): Authz {
  if (isString(authz)) return change({ scheme: authz }).scheme
  return Array.isArray(authz) ? authz.map(change) : change(authz)
}

/** §4.4 */
export const absolute = (scheme: string, iss: string): string =>
  scheme.startsWith('/') ? iss + scheme : scheme

/**
 * §8.1: gives `wanted` as the new issuer must write it, if it grants no more than `held`. A
 * relative scheme in either is relative to the subject's issuer.
 */
export function attenuate(
  held: Authz,
  wanted: Authz,
  from: Side,
  to: Side,
  rules: ReadonlyMap<string, SubsetRule>,
): Authz {
  const resolve = (entry: AuthzEntry) => ({ ...entry, scheme: absolute(entry.scheme, from.iss) })
  const [subjects, deriveds] = [entriesOf(held).map(resolve), entriesOf(wanted).map(resolve)]

  function within(derived: AuthzEntry, subject: AuthzEntry): boolean {
    if (derived.scheme !== subject.scheme) return false
    if (equal(derived, subject)) return true
    const rule = derived.scheme === RBAC ? rbacRule : rules.get(derived.scheme)
    try {
      // Copies, so that a rule cannot change what is then signed.
      const answer: unknown = rule?.(structuredClone(derived), structuredClone(subject))
      // An async rule is a refusal, and its rejection must not end the process.
      if (answer instanceof Promise) answer.catch(() => undefined)
      return answer === true
    } catch {
      return false
    }
  }

  for (const derived of deriveds) {
    if (!subjects.some((subject) => within(derived, subject))) {
      fail(
        'authz_escalation',
        `the subject does not hold what is asked under ${quote(derived.scheme)}`,
      )
    }
  }
  if (from.evaluation === 'all' && subjects.length > 1) {
    if (to.evaluation === 'any') {
      fail('authz_escalation', 'authz entries that must all hold cannot move to an "any" issuer')
    }
    for (const subject of subjects) {
      if (!deriveds.some((derived) => within(derived, subject))) {
        fail('authz_escalation', `dropping the entry ${quote(subject.scheme)} lifts a restriction`)
      }
    }
  }
  return from.iss === to.iss ? wanted : mapEntries(wanted, resolve)
}
