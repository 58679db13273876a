import type { Authz, AuthzEntry } from '@hwt/core'
import { fail, isList, quote } from '@hwt/core/internal'
import { entriesOf, mapEntries } from './attenuate.js'

/** The values to keep, by field. */
export type Scope = ReadonlyMap<string, ReadonlySet<string>>

/** Reads `roles:editor capabilities:posts:edit`. The first colon ends the field. */
export function parseScope(text: string): Scope {
  const scope = new Map<string, Set<string>>()
  for (const term of text.split(' ').filter(Boolean)) {
    const [, field, value] = /^([^:\s]+):(\S+)$/.exec(term) ?? []
    if (!field || !value)
      fail('invalid_request', `the scope term ${quote(term)} is not field:value`)
    scope.set(field, (scope.get(field) ?? new Set<string>()).add(value))
  }
  if (!scope.size) fail('invalid_request', 'scope is empty; leave it out to keep every right')
  return scope
}

/** Keeps the named values of each list that the scope mentions. `attenuate` judges the result. */
export function applyScope(authz: Authz, scope: Scope): Authz {
  const listIn = (entry: AuthzEntry, field: string) => {
    const list = Object.hasOwn(entry, field) ? entry[field] : undefined
    return isList(list) ? list : undefined
  }
  for (const [field, values] of scope) {
    const lists = entriesOf(authz).flatMap((entry) => [listIn(entry, field) ?? []])
    const known = field === 'roles' || field === 'capabilities'
    if (!known && !entriesOf(authz).some((entry) => listIn(entry, field))) {
      fail('invalid_request', `the subject's authz has no list named ${quote(field)}`)
    }
    const held = new Set(lists.flat())
    for (const value of values) {
      if (!held.has(value)) {
        fail('authz_escalation', `the subject does not hold ${quote(`${field}:${value}`)}`)
      }
    }
  }
  return mapEntries(authz, (entry) => {
    const narrowed = [...scope].flatMap(([field, values]: [string, ReadonlySet<unknown>]) => {
      const list = listIn(entry, field)
      return list ? [[field, list.filter((value) => values.has(value))] as const] : []
    })
    return { ...entry, ...Object.fromEntries(narrowed) }
  })
}
