import { randomUUID } from 'node:crypto'
import { sql, type Selectable, type SqlBool } from 'kysely'
import { namespaceOf, providerIn } from '../login/users.js'
import type { Settings } from '../settings/settings.js'
import { limitsInWords, type Limits } from '../tasks/limits.js'
import { isoTime, nowSeconds } from '../time.js'
import { batched } from './batched.js'
import type { Database, Queries } from './database/database.js'
import type { Tables } from './database/tables.js'
import { checkIssuedAfter, type Party } from './premises.js'
import { recordOf } from './record.js'
import type { Rotation } from './rotations.js'
import type { Change, Step } from './writer.js'

/** One user's leave for one agent at one resource. Its id is the `tid` of the chain's first link. */
export interface Grant {
  id: string
  user: string
  agent: string
  resource: string
  provider: string
  roles: string[]
  limits?: Limits
  /** What the provider said of the user, for `login.roles` to judge again at each refresh. */
  claims: Record<string, unknown>
  /** What its consent page said. A workload's grant has none. */
  details?: unknown
  created: number
  ends: number
  rotation: Rotation
}

export type Terms = Pick<Grant, 'user' | 'agent' | 'resource' | 'roles'> &
  Partial<Pick<Grant, 'id' | 'limits' | 'claims' | 'details' | 'ends'>> & { userName?: string }

export interface GrantFilter {
  user?: string
  agent?: string
  grant?: string
}

export interface ListedGrant extends Grant {
  /** When its last token was made. */
  lastUsed?: number
}

type Row = Selectable<Tables['grants']>

const PAGE = 1000

const toGrant = (row: Row, grantLifetime: number): Grant => ({
  id: row.id,
  user: row.user_sub,
  agent: row.agent,
  resource: row.resource,
  provider: providerIn(row.provider),
  roles: JSON.parse(row.roles) as string[],
  limits: row.limits === null ? undefined : (JSON.parse(row.limits) as Limits),
  claims: JSON.parse(row.claims) as Grant['claims'],
  details: row.details === null ? undefined : JSON.parse(row.details),
  created: row.created,
  // `grantLifetime` may have been lowered since the grant was made.
  ends: Math.min(row.ends, row.created + grantLifetime),
  rotation: {
    generation: row.generation,
    firstUses: JSON.parse(row.first_uses) as Rotation['firstUses'],
  },
})

/** The name that its consent page showed. */
export const hostNameOf = ({ details }: Grant): string | undefined =>
  (details as { name?: string } | undefined)?.name

function recordOfGrant(event: 'consent' | 'grant', grant: Grant & Terms, reason?: string) {
  const names = { userName: grant.userName, agentName: hostNameOf(grant) }
  const { id, user, agent, resource, provider, roles, ends } = grant
  const facts = { user, agent, grant: id, audience: resource, provider, roles, ends: isoTime(ends) }
  return {
    record: recordOf(event, {
      ...facts,
      ...names,
      limits: grant.limits && limitsInWords(grant),
      reason,
    }),
  }
}

function inserting(grant: Grant, more: Pick<Row, 'provider'> & Partial<Row>): Step {
  const { id, user, agent, resource, roles, claims, details, created, ends } = grant
  const row = {
    ...{ id, user_sub: user, agent, resource, created, ends, ...more },
    roles: JSON.stringify(roles),
    limits: grant.limits ? JSON.stringify(grant.limits) : null,
    claims: JSON.stringify(claims),
    details: details === undefined ? null : JSON.stringify(details),
  }
  return {
    row: `grant ${more.serial ? JSON.stringify([user, agent, resource]) : id}`,
    async run(db) {
      const { numInsertedOrUpdatedRows } = await db
        .insertInto('grants')
        .values(row)
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirstOrThrow()
      return Boolean(numInsertedOrUpdatedRows)
    },
  }
}

const updating = (id: string, changes: Partial<Row>, onlyIf: ReturnType<typeof sql<SqlBool>>) => ({
  row: `grant ${id}`,
  async run(db: Queries) {
    const update = db.updateTable('grants').set(changes).where('id', '=', id).where(onlyIf)
    return (await update.executeTakeFirstOrThrow()).numUpdatedRows > 0
  },
})

const UNREDEEMED = sql<SqlBool>`redeem_by is not null`

export type Grants = ReturnType<typeof createGrants>

export function createGrants({ db }: Database, { login, grantLifetime }: Settings) {
  const [provider, namespace] = [login?.issuer ?? '', namespaceOf(login)]

  // The sums keep a planner from choosing the index of a time over that of a user or an agent.
  const live = (now = nowSeconds()) =>
    db
      .selectFrom('grants')
      .selectAll('grants')
      .where('revoked', 'is', null)
      .where(sql<SqlBool>`ends + 0 > ${now} and created + 0 > ${now - grantLifetime}`)
      .where(sql<SqlBool>`coalesce(redeem_by, ends) > ${now}`)
      .where('provider', '=', namespace)

  const findLive = batched((ids) => live().where('id', 'in', ids).execute())

  function draft({ id = randomUUID(), claims = {}, ends = Infinity, ...terms }: Terms): Grant {
    const created = nowSeconds()
    const times = { created, ends: Math.min(Math.floor(ends), created + grantLifetime) }
    return { ...terms, id, provider, claims, ...times, rotation: { generation: 0, firstUses: [] } }
  }

  /** A later JWT may bring more roles, and a grant must never show fewer than its tokens have. */
  function widening(grant: Grant, more: string[]): Change | undefined {
    const roles = [...new Set([...grant.roles, ...more])]
    if (roles.length === grant.roles.length) return undefined
    const unchanged = sql<SqlBool>`roles = ${JSON.stringify(grant.roles)}`
    return {
      claim: updating(grant.id, { roles: JSON.stringify(roles) }, unchanged),
      records: [recordOfGrant('grant', { ...grant, roles }, 'a JWT brought more roles')],
    }
  }

  /** The live grants that follow `after`, oldest first unless `newestFirst`. */
  async function page(
    { user, agent, grant }: GrantFilter,
    options: { limit: number; after?: Pick<Grant, 'created' | 'id'>; newestFirst?: boolean },
  ): Promise<ListedGrant[]> {
    const { limit, after, newestFirst } = options
    const order = newestFirst ? 'desc' : 'asc'
    let query = live().select((outer) =>
      outer
        .selectFrom('audit')
        .select('time_ms')
        // Given `=`, PostgreSQL may walk the whole log.
        .where(sql<SqlBool>`grant_id between grants.id and grants.id`)
        .where(sql<SqlBool>`tid is not null`)
        .orderBy('grant_id', 'desc')
        .orderBy('audit.id', 'desc')
        .limit(1)
        .as('used_ms'),
    )
    if (user !== undefined) query = query.where('user_sub', '=', user)
    if (agent !== undefined) query = query.where('agent', '=', agent)
    if (grant !== undefined) query = query.where('id', '=', grant)
    if (after) {
      const beyond = sql.raw(newestFirst ? '<' : '>')
      query = query.where(sql<SqlBool>`(created, id) ${beyond} (${after.created}, ${after.id})`)
    }
    const rows = await query.orderBy('created', order).orderBy('id', order).limit(limit).execute()
    return rows.map((row) => ({
      ...toGrant(row, grantLifetime),
      lastUsed: row.used_ms === null ? undefined : Math.floor(row.used_ms / 1000),
    }))
  }

  return {
    page,

    /** Every live grant, oldest first, with few in memory at a time. */
    async *pages(filter: GrantFilter = {}): AsyncGenerator<ListedGrant[]> {
      for (let after: Grant | undefined; ;) {
        const grants = await page(filter, { limit: PAGE, after })
        if (grants.length) yield grants
        if (!(after = grants[PAGE - 1])) return
      }
    },

    /** Gives a grant only while it is live. */
    async find(id: string): Promise<Grant | undefined> {
      const row = await findLive(id)
      return row && toGrant(row, grantLifetime)
    },

    async findEvenEnded(id: string): Promise<Grant | undefined> {
      const row = await db.selectFrom('grants').selectAll().where('id', '=', id).executeTakeFirst()
      return row && toGrant(row, grantLifetime)
    },

    /** Opens a consent's grant, which lapses unless it is redeemed in time. */
    consenting(terms: Terms, redeemBy: number): Change {
      const grant = draft(terms)
      const claim = inserting(grant, { provider: namespace, redeem_by: redeemBy })
      return { claim, records: [recordOfGrant('consent', grant)] }
    },

    /** Gives an unredeemed grant more time, or with `null`, marks it as redeemed. */
    redeemingBy: (id: string, time: number | null): Step =>
      updating(id, { redeem_by: time }, UNREDEEMED),

    /** The grant that a user's JWT stands for, and any change to be stored with the token. */
    async forJwt(terms: Terms, user: Party) {
      const rows = await db
        .selectFrom('grants')
        .selectAll()
        .where('user_sub', '=', terms.user)
        .where('agent', '=', terms.agent)
        .where('resource', '=', terms.resource)
        .orderBy('serial')
        .execute()
      // Even beside a newer grant, a JWT from before a revocation stays refused.
      for (const { id, revoked } of rows)
        checkIssuedAfter(revoked ?? undefined, user, `the grant ${id}`)
      const last = rows.at(-1)
      const latest = last?.revoked === null && toGrant(last, grantLifetime)
      if (latest && latest.ends > nowSeconds() && last.provider === namespace) {
        return { grant: latest, isNew: false, change: widening(latest, terms.roles) }
      }
      const grant = draft(terms)
      const claim = inserting(grant, { provider: namespace, serial: (last?.serial ?? 0) + 1 })
      return { grant, isNew: true, change: { claim, records: [recordOfGrant('grant', grant)] } }
    },
  }
}
