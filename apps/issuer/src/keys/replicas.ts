// A staged key may sign only when every replica has published it for `maxAge`. The time of staging
// does not show that, since a replica may have been cut off from the database. So each one reports.
import { randomUUID } from 'node:crypto'
import type { KeyConfig } from '@hwt/hwtr'
import type { Queries } from '../store/database/database.js'

const REPORT_EVERY_MS = 3000
const SHORTEST_SILENCE_MS = 10_000
/** For a key that some replica does not publish yet. */
const FOR_EVER = 2 ** 31

const newestOf = ({ keys }: KeyConfig) => keys.at(-1)

export function createReplica(maxAge: number) {
  const id = randomUUID()
  /** A replica that has been silent for this long counts as gone. */
  const silenceMs = Math.max(3 * maxAge * 1000, SHORTEST_SILENCE_MS)
  let reported: { kid: string; since_ms: number; seen_ms: number } | undefined
  let inTouchSince = Date.now()

  return {
    /** Call it once `keys` are being served. */
    async report(db: Queries, keys: KeyConfig): Promise<void> {
      const [kid, now] = [newestOf(keys)?.id ?? '', Date.now()]
      const isNews = reported?.kid !== kid
      const quietMs = now - (reported?.seen_ms ?? now)
      if (!isNews && quietMs < REPORT_EVERY_MS) return
      // A replica that has just started has never served a set without this key.
      const since = reported && isNews ? now : (reported?.since_ms ?? 0)
      const row = { kid, since_ms: since, seen_ms: now }
      await db
        .insertInto('replicas')
        .values({ id, max_age: maxAge, ...row })
        .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
        .execute()
      if (quietMs > 2 * REPORT_EVERY_MS) inTouchSince = now
      reported = row
    },

    /** How long after its staging the newest key may sign, in seconds. */
    async waitFor(db: Queries, keys: KeyConfig): Promise<number> {
      const newest = newestOf(keys)
      if (!newest?.staged || newest.id === keys.current) return maxAge
      const staged = Date.parse(newest.staged)
      const rows = await db.selectFrom('replicas').selectAll().execute()
      const waits = rows.map(({ kid, since_ms, seen_ms, max_age }) => {
        if (kid === newest.id) return Math.ceil((since_ms - staged) / 1000) + max_age
        // After an outage of the database all look silent, so only the time since then counts.
        return Date.now() - Math.max(seen_ms, inTouchSince) > silenceMs ? 0 : FOR_EVER
      })
      return waits.reduce((a, b) => Math.max(a, b), maxAge)
    },
  }
}
