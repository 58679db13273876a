// What one token may use of an MCP server, by its roles and its constraints.
import { fail, isList, isString, quote } from '@hwt/core/internal/values'
import { checkAction, describeConstraints, hasConstraints } from '@hwt/delegation'
import { rolesOf, withoutConstraints } from '@hwt/delegation'
import type { Claims } from '@hwt/hwtr'
import { membersOf } from './messages.js'

/** What a role reaches. Whatever it leaves out, it does not. */
export interface McpRole {
  /** The names of tools, or `'*'` for all. */
  tools?: '*' | readonly string[]
  resources?: boolean
  prompts?: boolean
}

export type McpRoles = Readonly<Record<string, McpRole>>

export type Feature = 'resources' | 'prompts' | 'tasks'

export interface Rights {
  has(feature: Feature): boolean
  /** Throws unless the token has one of the `features`, which `method` needs. */
  checkFeature(features: readonly Feature[], method: string): void
  checkCall(name: unknown, args: unknown): void
  /** A tool's limits in words, or `undefined` if no call of it could pass. */
  limitsOf(name: string): string[] | undefined
}

export function refuseConstrained(method: string): never {
  fail(
    'access_denied',
    `a token with constraints may list and call tools, and not use ${quote(method)}`,
  )
}

const lists = ({ tools }: McpRole, name: string) => tools === '*' || tools?.includes(name) === true

/** Without `roles`, the server judges roles itself, and only constraints count here. */
export function rightsOf(claims: Claims, roles?: McpRoles): Rights {
  const isConstrained = hasConstraints(claims)
  const names = roles ? rolesOf(withoutConstraints(claims)) : []
  const all = Object.entries(roles ?? {})
  const holds = (reaches: (role: McpRole) => boolean) =>
    !roles || all.some(([name, role]) => names.includes(name) && reaches(role))
  const has = (feature: Feature) =>
    !isConstrained && holds((role) => feature === 'tasks' || role[feature] === true)

  function refuseRole(what: string, reaches: (role: McpRole) => boolean): never {
    const wanted = all.filter(([, role]) => reaches(role)).map(([name]) => quote(name))
    const held = names.map((name) => quote(name)).join(', ') || 'none'
    const need = wanted.length
      ? `needs the role ${wanted.join(' or ')}`
      : 'is unknown, or is open to no role'
    fail('access_denied', `${quote(what)} ${need}, and the token has ${held}`)
  }

  return {
    has,
    checkFeature(features, method) {
      if (features.some(has)) return
      if (isConstrained) refuseConstrained(method)
      refuseRole(method, (role) => features.some((one) => one === 'tasks' || role[one]))
    },
    checkCall(name, args) {
      if (!isString(name)) fail('access_denied', 'the call names no tool')
      if (!holds((role) => lists(role, name))) refuseRole(name, (role) => lists(role, name))
      if (isConstrained) checkAction(claims, name, args)
    },
    limitsOf(name) {
      if (!holds((role) => lists(role, name))) return undefined
      const sentences = []
      for (const entry of isList(claims.authz) ? claims.authz : [claims.authz]) {
        if (!describeConstraints(entry).length) continue
        const actions = membersOf(membersOf(entry).actions)
        if (!Object.hasOwn(actions, name)) return undefined
        if (!Object.keys(membersOf(actions[name])).length) continue
        const narrowed = { ...membersOf(entry), actions: { [name]: actions[name] } }
        sentences.push(...describeConstraints(narrowed).flat())
      }
      return [...new Set(sentences)]
    },
  }
}
