// Turns grants into what /grants and /admin say of them, with the same few queries for any number.
import type { Services } from '../services.js'
import { findResource, nameOf, reachOf } from '../settings/resources.js'
import type { Settings } from '../settings/settings.js'
import type { Grant, ListedGrant } from '../store/grants.js'
import type { AuditRecord } from '../store/record.js'
import { limitsInWords } from '../tasks/limits.js'
import { statusOf } from '../token/grant-status.js'
import type { Agent } from './agent.js'

const RECENT_TOKENS = 10
const SUBAGENTS = 20

/** Grants that allow one agent the same, the newest first. */
export type Alike = [ListedGrant, ...ListedGrant[]]

/** Who may do what. */
export interface Permission {
  id: string
  user: string
  agent: Agent & { id: string }
  service: { id: string; name: string }
  /** The services to which that one may pass the rights on. */
  onward: readonly string[]
  rights: readonly string[]
  limits: readonly string[]
  outdated?: string
}

export interface GrantView extends Permission {
  /** How many grants it stands for. */
  count: number
  created: number
  lastToken?: number
  ends: number
  tokens: readonly AuditRecord[]
  /** The latest token of each. */
  subagents: readonly AuditRecord[]
  hasMoreSubagents: boolean
}

export function permissionOf(settings: Settings, grant: Grant): Permission {
  const resource = findResource(settings, grant.resource)
  const { roles, outdated } = statusOf(settings, grant)
  const workload: Agent = { source: 'config', name: grant.agent.replace(/^svc:/, '') }
  return {
    id: grant.id,
    user: grant.user,
    agent: { ...((grant.details as Agent | undefined) ?? workload), id: grant.agent },
    service: { id: grant.resource, name: nameOf(settings, grant.resource) },
    onward: resource ? reachOf(settings, resource).map((next) => nameOf(settings, next)) : [],
    rights: (outdated ? grant.roles : roles).map((role) => resource?.roles[role] ?? role),
    limits: limitsInWords(grant),
    outdated,
  }
}

const idsOf = (grants: readonly Grant[]) => grants.map(({ id }) => id)

/** Only these can have the latest tokens of them all. */
const lastUsedOf = (alike: Alike) =>
  alike
    .filter(({ lastUsed }) => lastUsed !== undefined)
    .sort((a, b) => Number(b.lastUsed) - Number(a.lastUsed))
    .slice(0, RECENT_TOKENS)

export function createGrantViews({ settings, activity }: Services) {
  return async (groups: readonly Alike[]): Promise<GrantView[]> => {
    const tokens = await activity.tokens(idsOf(groups.flatMap(lastUsedOf)), RECENT_TOKENS)
    const subagents = await activity.subagents(idsOf(groups.flat()), SUBAGENTS + 1)
    return groups.map((alike) => {
      const ids = new Set(idsOf(alike))
      const isOwn = ({ grant = '' }: AuditRecord) => ids.has(grant)
      const own = subagents.filter(isOwn)
      return {
        ...permissionOf(settings, alike[0]),
        count: alike.length,
        created: (alike.at(-1) ?? alike[0]).created,
        lastToken: lastUsedOf(alike)[0]?.lastUsed,
        ends: alike.reduce((latest, { ends }) => Math.max(latest, ends), 0),
        tokens: tokens.filter(isOwn).slice(0, RECENT_TOKENS),
        subagents: own.slice(0, SUBAGENTS),
        hasMoreSubagents: own.length > SUBAGENTS,
      }
    })
  }
}
