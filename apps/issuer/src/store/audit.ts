import { log } from '@hwt/server/log'
import type { Database } from './database/database.js'
import { messageOf } from '../errors.js'
import { recordOf, type AuditRecord, type Facts } from './record.js'
import { createWriter } from './writer.js'

const PAGE = 2000

export interface AuditFilter {
  user?: string
  /** Matches at any place in a chain. */
  agent?: string
  sinceMs?: number
}

const parse = ({ record }: { record: string }) => JSON.parse(record) as AuditRecord

const involves = ({ agent, partner, chain }: AuditRecord, sub: string) =>
  agent === sub ||
  partner === sub ||
  chain?.some((link) => link.sub === sub && link.iss === chain.at(-1)?.iss)

export type Audit = ReturnType<typeof createAudit>

export function createAudit(database: Database) {
  const { db } = database
  const write = createWriter(database)

  return {
    write,

    /** Never rejects: a refusal stands even if it can only be logged. */
    async refusal(facts: Facts): Promise<void> {
      const record = recordOf('refusal', facts)
      await write({ records: [{ record }] }).catch((error: unknown) => {
        log('refusal', { ...record, notStored: messageOf(error) })
      })
    },

    /** Oldest first, a page at a time. */
    async *pages({ user, agent, sinceMs = 0 }: AuditFilter = {}): AsyncGenerator<AuditRecord[]> {
      let query = db.selectFrom('audit').where('time_ms', '>=', sinceMs)
      if (user !== undefined) query = query.where('user_sub', '=', user)
      for (let after = 0; ;) {
        const rows = await query
          .select(['id', 'record'])
          .where('id', '>', after)
          .orderBy('id')
          .limit(PAGE)
          .execute()
        yield rows.map(parse).filter((record) => agent === undefined || involves(record, agent))
        const last = rows[PAGE - 1]
        if (!last) return
        after = last.id
      }
    },
  }
}
