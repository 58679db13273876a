import { randomUUID } from 'node:crypto'
import type { Selectable } from 'kysely'
import type { Database } from './database/database.js'
import type { Tables } from './database/tables.js'
import type { Settings } from '../settings/settings.js'
import { isoTime, nowSeconds } from '../time.js'
import type { Audit } from './audit.js'
import { recordOf } from './record.js'
import { checkIssuedAfter, Overtaken, type Party } from './premises.js'
import type { Change } from './writer.js'

/** One user's leave for one agent at one resource. Its id is the `tid` of the chain's first link. */
export interface Grant {
  id: string
  user: string
  agent: string
  resource: string
  provider: string
  roles: string[]
  /** What the provider said of the user, for `login.roles` to judge again at each refresh. */
  claims: Record<string, unknown>
  /** The code flow's own. */
  details?: unknown
  created: number
  ends: number
}

type Parties = Pick<Grant, 'user' | 'agent' | 'resource'>
type Terms = Parties & Pick<Grant, 'roles'> & Partial<Pick<Grant, 'claims' | 'details' | 'ends'>>

type Row = Selectable<Tables['grants']>

/** `grantLifetime` may have been lowered since the grant was made. */
const endOf = ({ created, ends }: Pick<Row, 'created' | 'ends'>, grantLifetime: number) =>
  Math.min(ends, created + grantLifetime)

const toGrant = (row: Row, grantLifetime: number): Grant => ({
  id: row.id,
  user: row.user_sub,
  agent: row.agent,
  resource: row.resource,
  provider: row.provider,
  roles: JSON.parse(row.roles) as string[],
  claims: JSON.parse(row.claims) as Grant['claims'],
  details: row.details === null ? undefined : JSON.parse(row.details),
  created: row.created,
  ends: endOf(row, grantLifetime),
})

/** `serial` is `null` for a consent. */
function opening(grant: Grant, serial: number | null): Change {
  const { id, user, agent, resource, provider, roles, claims, details, created, ends } = grant
  const facts = { user, agent, grant: id, audience: resource, provider, roles, ends: isoTime(ends) }
  return {
    entries: [{ record: recordOf(serial === null ? 'consent' : 'grant', facts) }],
    grant: {
      ...{ id, user_sub: user, agent, resource, serial, provider, created, ends },
      roles: JSON.stringify(roles),
      claims: JSON.stringify(claims),
      details: details === undefined ? null : JSON.stringify(details),
    },
  }
}

export type Grants = ReturnType<typeof createGrants>

export function createGrants({ db }: Database, audit: Audit, { login, grantLifetime }: Settings) {
  // The same `sub` at another provider is somebody else.
  const provider = login?.issuer ?? ''

  const live = () =>
    db
      .selectFrom('grants')
      .selectAll('grants')
      .where('revoked', 'is', null)
      .where('ends', '>', nowSeconds())
      .where('created', '>', nowSeconds() - grantLifetime)
      .where('provider', '=', provider)

  function draft(terms: Terms): Grant {
    const { user, agent, resource, roles, claims = {}, details, ends = Infinity } = terms
    const created = nowSeconds()
    const times = { created, ends: Math.min(Math.floor(ends), created + grantLifetime) }
    return { id: randomUUID(), user, agent, resource, provider, roles, claims, details, ...times }
  }

  /** A later JWT may bring more roles, and a grant must never show fewer than its tokens have. */
  async function addRoles({ id, roles: stored }: Pick<Row, 'id' | 'roles'>, more: string[]) {
    const roles = JSON.stringify([...new Set([...(JSON.parse(stored) as string[]), ...more])])
    if (roles === stored) return
    const unchanged = db.updateTable('grants').where('id', '=', id).where('roles', '=', stored)
    const { numUpdatedRows } = await unchanged.set({ roles }).executeTakeFirstOrThrow()
    if (!numUpdatedRows) throw new Overtaken()
  }

  return {
    /** Stores a user's consent. It is refused if either party is blocked, or the sign-in is revoked. */
    async create(terms: Terms & { signedInAt?: number }): Promise<Grant> {
      const grant = draft(terms)
      const parties: Party[] = [
        { sub: grant.user, blame: 'invalid_subject_token', since: terms.signedInAt },
        { sub: grant.agent, blame: 'invalid_actor_token' },
      ]
      await audit.write(opening(grant, null), { parties })
      return grant
    },

    /** The grant that a user's JWT stands for. If none is live, `opens` is to be stored with the token. */
    async forJwt(terms: Terms, user: Party) {
      const rows = await db
        .selectFrom('grants')
        .select(['id', 'serial', 'provider', 'roles', 'created', 'ends', 'revoked'])
        .where('user_sub', '=', terms.user)
        .where('agent', '=', terms.agent)
        .where('resource', '=', terms.resource)
        .orderBy('serial')
        .execute()
      // Even beside a newer grant, a JWT from before a revocation stays refused.
      for (const { id, revoked } of rows)
        checkIssuedAfter(revoked ?? undefined, user, `the grant ${id}`)
      const last = rows.at(-1)
      const ends = last ? endOf(last, grantLifetime) : 0
      if (last?.revoked === null && ends > nowSeconds() && last.provider === provider) {
        await addRoles(last, terms.roles)
        return { id: last.id, ends }
      }
      const grant = draft(terms)
      return { id: grant.id, ends: grant.ends, opens: opening(grant, (last?.serial ?? 0) + 1) }
    },

    /** Gives a grant only while it is live. */
    async find(id: string): Promise<Grant | undefined> {
      const row = await live().where('id', '=', id).executeTakeFirst()
      return row && toGrant(row, grantLifetime)
    },

    /** The live grants, oldest first. `lastUsed` is when the last token was made. */
    async list({ user, agent, since }: { user?: string; agent?: string; since?: number } = {}) {
      let query = live().select((outer) =>
        outer
          .selectFrom('audit')
          .select('time_ms')
          .whereRef('grant_id', '=', 'grants.id')
          .where('tid', 'is not', null)
          .orderBy('audit.id', 'desc')
          .limit(1)
          .as('used_ms'),
      )
      if (user !== undefined) query = query.where('user_sub', '=', user)
      if (agent !== undefined) query = query.where('agent', '=', agent)
      const rows = await query.orderBy('created').orderBy('id').execute()
      return rows
        .map((row) => ({
          ...toGrant(row, grantLifetime),
          lastUsed: row.used_ms === null ? undefined : Math.floor(row.used_ms / 1000),
        }))
        .filter(({ created, lastUsed = created }) => since === undefined || lastUsed >= since)
    },
  }
}
