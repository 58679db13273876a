// What a grant is worth under the present settings, for those who list it.
import { rolesFor } from '../login/users.js'
import { clientOf, type Shown } from '../oauth/clients.js'
import { findResource, knowsRole } from '../settings/resources.js'
import type { Settings } from '../settings/settings.js'
import type { Grant } from '../store/grants.js'
import { whyOutdated } from './consents.js'

export interface GrantStatus {
  /** Those that a new token could have. */
  roles: string[]
  /** Why it gives no token, if that is so. */
  outdated?: string
}

function isStillListed({ workloads, clients }: Settings, { agent, resource, details }: Grant) {
  if (details === undefined) {
    const workload = workloads.find(({ name }) => agent === `svc:${name}`)
    return Boolean(workload?.actsForUsers && workload.resources.includes(resource))
  }
  return (details as Shown).source !== 'config' || clients.some(({ id }) => id === clientOf(agent))
}

export function statusOf(settings: Settings, grant: Grant): GrantStatus {
  const resource = findResource(settings, grant.resource)
  // A workload's roles come with each JWT. A consent's are judged again by the present settings.
  const held = grant.details === undefined ? grant.roles : rolesFor(settings.login, grant.claims)
  const roles = grant.roles.filter(
    (role) => held.includes(role) && resource && knowsRole(resource, role),
  )
  const outdated =
    whyOutdated(settings, grant) ??
    (isStillListed(settings, grant) ? undefined : 'the agent is no longer listed for this') ??
    (roles.length ? undefined : 'none of its roles is left')
  return { roles, outdated }
}
