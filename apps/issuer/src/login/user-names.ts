// A change of `login.userClaim` renames everybody. What was blocked or revoked under an earlier name
// must stay so, and therefore the database remembers every claim that has ever named users.
import type { JsonObject } from '@hwt/server/json'
import type { Login } from '../settings/settings.js'
import type { Database, Queries } from '../store/database/database.js'
import { createEntries } from '../store/entries.js'
import { logRecord, recordOf, storeRecords } from '../store/record.js'
import { DAY } from '../time.js'
import { claimOf } from './conditions.js'
import { DEFAULT_USER_CLAIM, isSubject } from './users.js'

interface History {
  latest: string[]
  ever: string[]
}

/** Every name that a user's claims have given or could give. */
export type NamesOf = (claims: JsonObject) => string[]

const FOR_EVER = 36_500 * DAY
const entriesIn = (db: Queries) => createEntries(db, 'Setting')

async function readHistory(db: Queries): Promise<History> {
  const stored = (await entriesIn(db).get('userClaim'))?.payload as History | undefined
  return stored ?? { latest: DEFAULT_USER_CLAIM, ever: DEFAULT_USER_CLAIM }
}

/** Says what a start with this login does to the users in the database, if anything. */
export async function renaming(db: Queries, { userClaim }: Login): Promise<string | undefined> {
  const [before, now] = [(await readHistory(db)).latest, userClaim].map((one) =>
    JSON.stringify(one),
  )
  if (before === now) return undefined
  return `login.userClaim changes from ${before} to ${now}. Any earlier grants and sessions no longer count. A block still holds while its user's JWTs have the earlier claim`
}

export async function openUserNames(database: Database, login?: Login): Promise<NamesOf> {
  if (login && (await renaming(database.db, login))) {
    const record = await database.locked('exclusive', async (db) => {
      const reason = await renaming(db, login)
      if (!reason) return undefined
      const ever = [...new Set([...(await readHistory(db)).ever, ...login.userClaim])]
      const payload: History = { latest: login.userClaim, ever }
      await entriesIn(db).put('userClaim', { payload, seconds: FOR_EVER })
      const record = recordOf('renaming', { reason })
      await storeRecords(db, [{ record }])
      return record
    })
    if (record) logRecord(record)
  }
  const { ever } = await readHistory(database.db)
  return (claims) => {
    const values = ever.map((claim) => claimOf(claims, claim)).filter(isSubject)
    return [...new Set(values)].map((value) => `user:${value}`)
  }
}
