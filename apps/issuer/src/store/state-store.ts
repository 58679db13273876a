import { setTimeout } from 'node:timers/promises'
import { entryKey, keepUntil, type StateStore } from '@hwt/delegation'
import type { Database } from './database/database.js'
import { readRevocationList } from './revocation-list.js'
import type { Revocations } from './revocations.js'

/** Without the list, verifiers accept nothing, so it is worth waiting out a database's restart. */
const PATIENCE_MS = 4000
const PAUSE_MS = 100

/** The database as the library wants it, to serve the list and to remember DPoP proofs. */
export function createStateStore(database: Database, revocations: Revocations): StateStore {
  async function listRevoked() {
    const deadline = Date.now() + PATIENCE_MS
    for (;;) {
      try {
        return await readRevocationList(database)
      } catch (error) {
        if (Date.now() > deadline) throw error
        await setTimeout(PAUSE_MS)
      }
    }
  }

  return {
    listRevoked,
    revision: revocations.revision,
    isRevoked: async ({ tid }) => (await listRevoked()).some((entry) => entry.tid === tid),
    revoke: () => Promise.reject(new Error('a revocation needs its audit record')),
    async markUsed(token) {
      const { numInsertedOrUpdatedRows } = await database.db
        .insertInto('used')
        .values({ id: entryKey(token), expires: keepUntil(token) / 1000 })
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirstOrThrow()
      return Boolean(numInsertedOrUpdatedRows)
    },
  }
}
