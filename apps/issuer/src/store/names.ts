// The latest name that each user and host came with, so that people can be shown and found by it.
import { sql, type SqlBool } from 'kysely'
import type { Database, Queries } from './database/database.js'

/** What this reads of an audit record. */
type Named = Partial<Record<'user' | 'agent' | 'userName' | 'agentName', string>> & {
  time: string
  ends?: unknown
}

/** By `sub`. */
export type Names = ReadonlyMap<string, string>

/** What a search compares: no case, no accents and nothing invisible. */
const folded = (name: string) =>
  name
    .normalize('NFKD')
    .replace(/[\p{M}\p{C}]/gu, '')
    .replace(/\s+/g, ' ')
    .toLowerCase()

/** Few records have a name, and a token's never does, so this costs tokens nothing. */
export async function storeNames(db: Queries, records: readonly Named[]): Promise<void> {
  const rows = new Map<string, { sub: string; name: string; folded: string; needed: number }>()
  for (const { time, ends = time, ...record } of records) {
    const needed = Math.ceil(Date.parse(String(ends)) / 1000)
    for (const party of ['user', 'agent'] as const) {
      const [sub, name] = [record[party], record[`${party}Name`]]
      if (!sub || !name) continue
      const longest = Math.max(needed, rows.get(sub)?.needed ?? 0)
      rows.set(sub, { sub, name: JSON.stringify(name), folded: folded(name), needed: longest })
    }
  }
  if (!rows.size) return
  await db
    .insertInto('names')
    // In one order everywhere, or two replicas could each wait for the other.
    .values([...rows.values()].sort((a, b) => (a.sub < b.sub ? -1 : 1)))
    .onConflict((conflict) =>
      conflict.column('sub').doUpdateSet({
        name: sql`excluded.name`,
        folded: sql`excluded.folded`,
        needed: sql`case when names.needed > excluded.needed then names.needed else excluded.needed end`,
      }),
    )
    .execute()
}

const toNames = (rows: { sub: string; name: string }[]): Names =>
  new Map(rows.map(({ sub, name }) => [sub, JSON.parse(name) as string]))

export type NameStore = ReturnType<typeof createNames>

export function createNames({ db, among }: Database) {
  const all = db.selectFrom('names').select(['sub', 'name'])
  return {
    async of(subs: readonly (string | undefined)[]): Promise<Names> {
      const wanted = [...new Set(subs)].filter((sub) => sub !== undefined)
      return toNames(await all.where('sub', 'in', among(wanted)).execute())
    },

    /** Those whose name holds this text. */
    async search(text: string, limit: number): Promise<Names> {
      const pattern = `%${folded(text).replace(/[!%_]/g, '!$&')}%`
      const fitting = all.where(sql<SqlBool>`folded like ${pattern} escape '!'`)
      return toNames(await fitting.orderBy('folded').orderBy('sub').limit(limit).execute())
    },
  }
}
