import { sql } from 'kysely'
import type { Queries } from './database/database.js'
import { nowSeconds } from '../time.js'
import { digest } from '../secrets.js'

export interface Entry {
  payload: object
  seconds: number
  /** Revoking this grant or this user deletes the entry. */
  grant?: string
  user?: string
}

export type Store = ReturnType<typeof createEntries>

/**
 * The entries of one kind, in the database that all replicas share. Only the digest of an id is
 * kept, so a copy of the database has no code, token or cookie that works.
 */
export function createEntries(db: Queries, model: string) {
  const key = (id: string) => ({ model, id: digest(id) })
  const insert = (id: string, { payload, seconds, grant, user }: Entry) =>
    db.insertInto('oauth').values({
      ...key(id),
      payload: JSON.stringify(payload),
      expires: nowSeconds() + seconds,
      grant_id: grant,
      user_sub: user,
    })
  const row = (id: string) => db.selectFrom('oauth').where(({ eb }) => eb.and(key(id)))
  const update = (id: string) => db.updateTable('oauth').where(({ eb }) => eb.and(key(id)))

  return {
    async get(id: string): Promise<{ payload: unknown; spentAt?: number } | undefined> {
      const found = await row(id)
        .select(['payload', 'consumed'])
        .where('expires', '>', nowSeconds())
        .executeTakeFirst()
      return found && { payload: JSON.parse(found.payload), spentAt: found.consumed ?? undefined }
    },

    async put(id: string, entry: Entry): Promise<void> {
      const changes = { payload: JSON.stringify(entry.payload), user_sub: entry.user }
      await insert(id, entry)
        .onConflict((conflict) => conflict.columns(['model', 'id']).doUpdateSet(changes))
        .execute()
    },

    /** Gives whether the id was new. */
    async add(id: string, entry: Entry): Promise<boolean> {
      const { numInsertedOrUpdatedRows } = await insert(id, entry)
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirstOrThrow()
      return Boolean(numInsertedOrUpdatedRows)
    },

    async keepFor(id: string, seconds: number): Promise<void> {
      await update(id)
        .set({ expires: nowSeconds() + seconds })
        .execute()
    },

    /**
     * Spends an entry, and gives whether it was unspent. The others of its grant count as spent long
     * ago. It is one statement, so that the loser of a race cannot spend what the winner has added since.
     */
    async spend(id: string): Promise<boolean> {
      const { numUpdatedRows } = await db
        .updateTable('oauth')
        .set({
          consumed: sql`case when id = ${digest(id)} then cast(${nowSeconds()} as bigint) else 0 end`,
        })
        .where('model', '=', model)
        .where('consumed', 'is', null)
        .where('grant_id', '=', row(id).select('grant_id').where('consumed', 'is', null))
        .executeTakeFirstOrThrow()
      return numUpdatedRows > 0
    },

    async remove(id: string): Promise<void> {
      await db
        .deleteFrom('oauth')
        .where(({ eb }) => eb.and(key(id)))
        .execute()
    },
  }
}
