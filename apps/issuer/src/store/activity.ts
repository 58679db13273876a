// The latest records, for the pages. Each query follows one index, and stops when it has enough.
// One that is ordered by `id` asks for a range of one value: given `=`, PostgreSQL may walk the whole log.
import { sql, type RawBuilder } from 'kysely'
import type { Database } from './database/database.js'
import type { AuditRecord } from './record.js'
import type { Target } from './revocations.js'

/** `id` grows with each record. */
export interface Numbered {
  id: number
  record: AuditRecord
}

const parse = (record: string) => JSON.parse(record) as AuditRecord

type Sql = RawBuilder<unknown>

/** A way back through one grant's records, by the values of `key`. */
interface Walk {
  key: Sql
  /** Picks the next record: the first of all, or that before or at `value`. */
  next: (grant: Sql, bound?: { op: Sql; value: Sql }) => Sql
}

const BY_TOKEN: Walk = {
  key: sql`id`,
  next: (grant, bound) => sql`tid is not null and grant_id >= ${grant}
    and ${bound ? sql`(grant_id, id) ${bound.op} (${grant}, ${bound.value})` : sql`grant_id <= ${grant}`}
    order by grant_id desc, id desc`,
}

const BY_SUBAGENT: Walk = {
  key: sql`agent`,
  // The first two conditions are word for word those of its index.
  next: (grant, bound) => sql`tid is not null and agent like 'subagent:%' and grant_id = ${grant}
    ${bound ? sql`and agent ${bound.op} ${bound.value}` : sql``} order by agent desc, id desc`,
}

function columnOf(target: Target): [column: string, value: string] {
  if ('grant' in target) return ['grant_id', target.grant]
  if ('user' in target) return ['user_sub', target.user]
  return [target.agent.startsWith('partner:') ? 'partner' : 'agent', target.agent]
}

export type Activity = ReturnType<typeof createActivity>

export function createActivity({ db, among }: Database) {
  /** Up to `count` steps for each grant, in one query. Newest first. */
  async function walk({ key, next }: Walk, grants: readonly string[], count: number) {
    const pick = (field: Sql, where: Sql) =>
      sql`(select ${field} from audit where ${where} limit 1)`
    const from = (op: Sql) => next(sql`found.of_grant`, { op, value: sql`found.value` })
    const { rows } = await sql<{ record: string }>`
      with recursive found (of_grant, value, n) as (
        select id, ${pick(key, next(sql`grants.id`))}, 1 from grants where id in ${among(grants)}
        union all
        select of_grant, ${pick(key, from(sql`<`))}, n + 1
        from found where value is not null and n < ${count})
      select ${pick(sql`record`, from(sql`<=`))} as record
      from found where value is not null order by n`.execute(db)
    return rows.map(({ record }) => parse(record)).sort((a, b) => b.time.localeCompare(a.time))
  }

  return {
    tokens: (grants: readonly string[], count: number) => walk(BY_TOKEN, grants, count),

    /** The latest token of each sub-agent, however busy the others are. */
    subagents: (grants: readonly string[], count: number) => walk(BY_SUBAGENT, grants, count),

    /** Newest first. An agent's are those in which it acts itself. */
    async records(
      target: Target | undefined,
      { before = Number.MAX_SAFE_INTEGER, limit }: { before?: number; limit: number },
    ): Promise<Numbered[]> {
      const [name, value] = target ? columnOf(target) : []
      const [column, end] = [sql.ref(name ?? 'id'), sql`cast(${before} as bigint)`]
      const range = target
        ? sql`${column} >= ${value} and (${column}, id) < (${value}, ${end}) order by ${column} desc,`
        : sql`id < ${end} order by`
      const { rows } = await sql<{ id: number; record: string }>`
        select id, record from audit where ${range} id desc limit ${limit}`.execute(db)
      return rows.map(({ id, record }) => ({ id, record: parse(record) }))
    },
  }
}
