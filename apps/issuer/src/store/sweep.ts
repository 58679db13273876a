import { setImmediate } from 'node:timers/promises'
import { sql, type RawBuilder } from 'kysely'
import type { Database } from './database/database.js'
import type { Tables } from './database/tables.js'
import { MAX_JWT_AGE } from '../login/jwt.js'
import { DAY, nowSeconds } from '../time.js'
import { oldestAccepted } from './revocations.js'

/** Few enough that no request waits long behind them. */
const ROWS_AT_A_TIME = 1000

type Rule = [table: keyof Tables, key: string, isOld: RawBuilder<unknown>]

function rulesFor(keepRecords: number): Rule[] {
  const now = nowSeconds()
  const dead = oldestAccepted()
  const old = now - keepRecords
  // A revocation is remembered until every JWT from before it is too old to be accepted.
  const forgotten = now - MAX_JWT_AGE - DAY
  return [
    ['oauth', 'model, id', sql`expires < ${now}`],
    ['used', 'id', sql`expires < ${now}`],
    ['revocations', 'tid', sql`expires < ${dead}`],
    // A revocation finds the live tokens by their records.
    ['audit', 'id', sql`time_ms < ${old * 1000} and coalesce(expires, 0) < ${dead}`],
    ['grants', 'id', sql`ends < ${Math.min(old, dead)} and coalesce(revoked, 0) < ${forgotten}`],
    ['subjects', 'sub', sql`blocked is null and revoked < ${forgotten}`],
    ['replicas', 'id', sql`seen_ms < ${(now - 7 * DAY) * 1000}`],
  ]
}

/** Deletes what is old or has expired. Replicas may do so at the same time. */
export async function sweep(
  { db }: Database,
  keepRecords: number,
  signal?: AbortSignal,
): Promise<void> {
  for (const [name, columns, isOld] of rulesFor(keepRecords)) {
    const [table, key] = [sql.table(name), sql.raw(columns)]
    // The outer test is for a row that has been renewed since the inner one.
    const some = sql`delete from ${table} where ${isOld} and (${key}) in
      (select ${key} from ${table} where ${isOld} limit ${ROWS_AT_A_TIME})`
    while (
      !signal?.aborted &&
      Number((await some.execute(db)).numAffectedRows) === ROWS_AT_A_TIME
    ) {
      await setImmediate()
    }
  }
}
