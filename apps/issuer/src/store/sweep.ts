import { sql, type RawBuilder } from 'kysely'
import type { Database } from './database/database.js'
import type { Tables } from './database/tables.js'
import { MAX_JWT_AGE } from '../login/jwt.js'
import { DAY, givingWay, MINUTE, nowSeconds } from '../time.js'
import { oldestAccepted } from './revocation-list.js'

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
    ['entries', 'model, id', sql`expires < ${now}`],
    ['used', 'id', sql`expires < ${now}`],
    // A day later than the list drops them, in case the one clock that SQLite has is set back.
    ['revocations', 'tid', sql`expires < ${dead - DAY}`],
    // A revocation finds the live tokens by their records.
    ['audit', 'id', sql`time_ms < ${old * 1000} and coalesce(expires, 0) < ${dead}`],
    ['grants', 'id', sql`ends < ${Math.min(old, dead)} and coalesce(revoked, 0) < ${forgotten}`],
    ['grants', 'id', sql`redeem_by < ${now - MINUTE} and revoked is null`],
    ['subjects', 'sub', sql`blocked is null and unfinished is null and revoked < ${forgotten}`],
    ['names', 'sub', sql`needed < ${old} and sub not in (select sub from subjects)`],
    ['replicas', 'id', sql`seen_ms < ${(now - 7 * DAY) * 1000}`],
  ]
}

/** Deletes what is old or has expired. Replicas may do so at the same time. */
export async function sweep(
  database: Database,
  keepRecords: number,
  signal?: AbortSignal,
): Promise<void> {
  for (const [name, columns, isOld] of rulesFor(keepRecords)) {
    const [table, key] = [sql.table(name), sql.raw(columns)]
    // The outer test is for a row that has been renewed since the inner one.
    const some = sql`delete from ${table} where ${isOld} and (${key}) in
      (select ${key} from ${table} where ${isOld} limit ${ROWS_AT_A_TIME})`
    // Under the lock, which a replica with a wrong clock does not get.
    const deleteSome = async () =>
      Number((await database.locked('shared', (db) => some.execute(db))).numAffectedRows)
    while (!signal?.aborted && (await givingWay(deleteSome)) === ROWS_AT_A_TIME);
  }
}
