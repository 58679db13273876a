import { DatabaseSync, type StatementSyncInstance } from '@photostructure/sqlite'
import pg from 'pg'

type Value = string | number
export type Query = (text: string, values?: Value[]) => Promise<Record<string, unknown>[]>

/** The drivers that hwt-issuer uses, as durable as it sets them. Parameters are `$1`, `$2`, in order. */
export function connect(database: string): { query: Query; close: () => unknown } {
  if (database.startsWith('postgres:')) {
    const pool = new pg.Pool({ connectionString: database, max: 10 }).on('error', () => undefined)
    return {
      query: async (text, values) => (await pool.query<Record<string, unknown>>(text, values)).rows,
      close: () => pool.end(),
    }
  }
  const file = new DatabaseSync(database)
  file.exec('pragma busy_timeout = 10000; pragma journal_mode = wal; pragma synchronous = full')
  const statements = new Map<string, StatementSyncInstance>()
  return {
    query(text, values = []) {
      const statement = statements.get(text) ?? file.prepare(text.replace(/\$\d/g, '?'))
      statements.set(text, statement)
      return Promise.resolve(statement.all(...values) as Record<string, unknown>[])
    },
    close: () => file.close(),
  }
}
