// A clock that is ahead would take live tokens for expired, and drop their revocations.
import { sql, type Kysely } from 'kysely'
import { Unavailable } from '../../errors.js'
import type { Engine } from './engine.js'
import type { Tables } from './tables.js'

/** Well within the minute that a revocation is listed for clocks that differ. */
const MAX_SKEW_MS = 30_000
/** How long a comparison holds, unless our clock jumps. */
const HOLDS_MS = 5000
const JUMP_MS = 1000

/** The function that it gives rejects while our clock is far from the database's. */
export function clockChecker({ now }: Engine, maxSkewMs = MAX_SKEW_MS) {
  let agreed = { wall: 0, steady: -Infinity }

  return async (db: Kysely<Tables>): Promise<void> => {
    const [wall, steady] = [Date.now(), performance.now()]
    const elapsed = steady - agreed.steady
    if (!now || (elapsed < HOLDS_MS && Math.abs(wall - agreed.wall - elapsed) < JUMP_MS)) return

    const { rows } = await sql<{ now: number }>`select ${now} as now`.execute(db)
    const theirs = Number(rows[0]?.now)
    const [ahead, behind] = [wall - theirs, theirs - Date.now()]
    const skew = Math.max(ahead, behind)
    if (!(skew <= maxSkewMs)) {
      throw new Unavailable(
        `this machine's clock is ${Math.round(skew / 1000)} s ${ahead > 0 ? 'ahead of' : 'behind'} the database's`,
      )
    }
    agreed = { wall, steady }
  }
}
