import { sql, type SqlBool } from 'kysely'
import { digest } from '../secrets.js'
import { nowSeconds } from '../time.js'
import { batched } from './batched.js'
import type { Queries } from './database/database.js'
import type { Step } from './writer.js'

export interface Entry {
  payload: object
  seconds: number
  grant?: string
  /** Revoking this user deletes the entry. */
  user?: string
}

/** For a kind that strangers can make. Past this many unused ones, the oldest go. */
export const MAX_UNUSED = 20_000
const TRIM_EVERY = 100

/**
 * The entries of one kind, in the database that all replicas share. Only the digest of an id is
 * kept, so a copy of the database has no code, token or cookie that works.
 */
export function createEntries(database: Queries, model: string, maxUnused?: number) {
  const key = (id: string) => ({ model, id: digest(id) })
  const insert = (db: Queries, id: string, { payload, seconds, grant, user }: Entry) =>
    db.insertInto('entries').values({
      ...key(id),
      payload: JSON.stringify(payload),
      expires: nowSeconds() + seconds,
      grant_id: grant,
      user_sub: user,
    })
  const update = (db: Queries, id: string) =>
    db.updateTable('entries').where(({ eb }) => eb.and(key(id)))
  const findLive = batched((ids) =>
    database
      .selectFrom('entries')
      .select(['id', 'payload', 'consumed'])
      .where('model', '=', model)
      .where('id', 'in', ids)
      .where(sql<SqlBool>`expires + 0 > ${nowSeconds()}`)
      .execute(),
  )
  let puts = 0

  async function add(db: Queries, id: string, entry: Entry): Promise<boolean> {
    const { numInsertedOrUpdatedRows } = await insert(db, id, entry)
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow()
    return Boolean(numInsertedOrUpdatedRows)
  }

  async function trim(keep: number): Promise<void> {
    const surplus = database
      .selectFrom('entries')
      .select('id')
      .where('model', '=', model)
      .where('consumed', 'is', null)
      .orderBy('expires', 'desc')
      .limit(10 * TRIM_EVERY)
      .offset(keep)
    await database
      .deleteFrom('entries')
      .where('model', '=', model)
      .where('id', 'in', surplus)
      .execute()
  }

  return {
    async get(id: string): Promise<{ payload: unknown; usedAt?: number } | undefined> {
      const found = await findLive(digest(id))
      return found && { payload: JSON.parse(found.payload), usedAt: found.consumed ?? undefined }
    },

    /** An entry that exists gets the new payload, and keeps its end. */
    async put(id: string, entry: Entry): Promise<void> {
      if (maxUnused && puts++ % TRIM_EVERY === 0) await trim(maxUnused)
      const changes = { payload: JSON.stringify(entry.payload), user_sub: entry.user }
      await insert(database, id, entry)
        .onConflict((conflict) => conflict.columns(['model', 'id']).doUpdateSet(changes))
        .execute()
    },

    /** Gives whether the id was new. */
    add: (id: string, entry: Entry) => add(database, id, entry),

    /** Replaces the payload only if it is still `old`, and gives whether it was. */
    async swap(id: string, old: object, next: object): Promise<boolean> {
      const { numUpdatedRows } = await update(database, id)
        .set({ payload: JSON.stringify(next) })
        .where('payload', '=', JSON.stringify(old))
        .executeTakeFirstOrThrow()
      return numUpdatedRows > 0
    },

    /** Marks an entry as used, which takes it out of reach of the bound, and gives it a new end. */
    async keepFor(id: string, seconds: number): Promise<void> {
      const now = nowSeconds()
      await update(database, id)
        .set({ consumed: now, expires: now + seconds })
        .execute()
    },

    async remove(id: string): Promise<void> {
      await database
        .deleteFrom('entries')
        .where(({ eb }) => eb.and(key(id)))
        .execute()
    },

    /** `add`, as a part of a larger change. */
    adding: (id: string, entry: Entry): Step => ({
      row: `${model} ${digest(id)}`,
      run: (db) => add(db, id, entry),
    }),

    /** Marks an entry as used, unless it is already. */
    spending: (id: string): Step => ({
      row: `${model} ${digest(id)}`,
      async run(db) {
        const { numUpdatedRows } = await update(db, id)
          .set({ consumed: nowSeconds() })
          .where('consumed', 'is', null)
          .executeTakeFirstOrThrow()
        return numUpdatedRows > 0
      },
    }),
  }
}
