import { setImmediate } from 'node:timers/promises'
import { MAX_LEEWAY_SECONDS } from '@hwt/delegation'
import { MINUTE, nowSeconds } from '../time.js'
import type { Database } from './database/database.js'

const PAGE = 2000

/** No verifier accepts a token that expired before this time. A minute is for clocks that differ. */
export const oldestAccepted = (): number => nowSeconds() - MAX_LEEWAY_SECONDS - MINUTE

/** A page at a time, so that a long list holds up no other request. */
export async function readRevocationList(database: Database) {
  await database.checkClock()
  const live = database.db
    .selectFrom('revocations')
    .select(['tid', 'at'])
    .where('expires', '>=', oldestAccepted())
  const entries: { tid: string; at: number }[] = []
  for (;;) {
    const after = entries.at(-1)?.tid ?? ''
    const page = await live.where('tid', '>', after).orderBy('tid').limit(PAGE).execute()
    entries.push(...page)
    if (page.length < PAGE) return entries
    await setImmediate()
  }
}
