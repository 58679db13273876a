import type { Claims } from '@hwt/hwtr'
import { newEnforcer, newModelFromString } from 'casbin'

export interface Caller {
  claims: Claims
}

// A role is its issuer's word: another issuer's `editor` matches none of these rules.
const MODEL = `
[request_definition]
r = iss, role, action
[policy_definition]
p = iss, role, action
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = r.iss == p.iss && r.role == p.role && r.action == p.action
`

const strings = (list: unknown) =>
  Array.isArray(list) ? list.filter((item) => typeof item === 'string') : []

export async function createPolicy(issuer: string) {
  const enforcer = await newEnforcer(newModelFromString(MODEL))
  await enforcer.addPolicies([
    [issuer, 'viewer', 'read_posts'],
    [issuer, 'editor', 'read_posts'],
    [issuer, 'editor', 'edit_posts'],
  ])

  return ({ iss, authz }: Claims, action: string): boolean => {
    if (typeof authz === 'string') return false
    // Every entry must allow it. One in a scheme that we cannot read may be a restriction.
    return [authz]
      .flat()
      .every(
        ({ scheme, roles, capabilities }) =>
          scheme === 'RBAC/1.0.2' &&
          (capabilities === undefined || strings(capabilities).includes(action)) &&
          strings(roles).some((role) => enforcer.enforceSync(iss, role, action)),
      )
  }
}
