// The latest records, for the pages. Each query follows one index, and stops when it has enough.
// So they ask for a range of one value: given `=`, PostgreSQL may walk the whole log for it.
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

const IS_TOKEN = sql`tid is not null`
/** Word for word as its index has it. */
const IS_SUBAGENTS_TOKEN = sql`tid is not null and agent like 'subagent:%'`

function columnOf(target: Target): [column: string, value: string] {
  if ('grant' in target) return ['grant_id', target.grant]
  if ('user' in target) return ['user_sub', target.user]
  return [target.agent.startsWith('partner:') ? 'partner' : 'agent', target.agent]
}

export type Activity = ReturnType<typeof createActivity>

export function createActivity({ db, among }: Database) {
  /** For each grant, the latest record of each of up to `count` values of `key`. Newest first. */
  async function perGrant(
    grants: readonly string[],
    { key, only, count }: { key: 'id' | 'agent'; only: RawBuilder<unknown>; count: number },
  ): Promise<AuditRecord[]> {
    const column = sql.ref(key)
    const last = (field: RawBuilder<unknown>, grant: string, upTo: RawBuilder<unknown>) =>
      sql`(select ${field} from audit where grant_id >= ${sql.ref(grant)} and ${upTo} and ${only}
        order by grant_id desc, ${column} desc, id desc limit 1)`
    const before = sql`(grant_id, ${column}) < (found.of_grant, found.value)`
    const at = sql`(grant_id, ${column}) <= (found.of_grant, found.value)`
    const { rows } = await sql<{ record: string }>`
      with recursive found (of_grant, value, n) as (
        select id, ${last(column, 'grants.id', sql`grant_id <= grants.id`)}, 1
        from grants where id in ${among(grants)}
        union all
        select of_grant, ${last(column, 'found.of_grant', before)}, n + 1
        from found where value is not null and n < ${count})
      select ${last(sql`record`, 'found.of_grant', at)} as record
      from found where value is not null order by n`.execute(db)
    return rows.map(({ record }) => parse(record)).sort((a, b) => b.time.localeCompare(a.time))
  }

  return {
    tokens: (grants: readonly string[], count: number) =>
      perGrant(grants, { key: 'id', only: IS_TOKEN, count }),

    /** The latest token of each sub-agent, however busy the others are. */
    subagents: (grants: readonly string[], count: number) =>
      perGrant(grants, { key: 'agent', only: IS_SUBAGENTS_TOKEN, count }),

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
