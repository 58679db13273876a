import type { Dialect, RawBuilder } from 'kysely'
import { messageOf, Unavailable } from '../../errors.js'

/** How long a query may wait for a connection, for a lock, or for its answer. */
export const DATABASE_TIMEOUT_MS = 5000
/** How many queries may wait for a connection. */
export const MAX_WAITING = 2000

export type Lock = 'shared' | 'exclusive'

/** All that differs between SQLite and PostgreSQL. */
export interface Engine {
  dialect: Dialect
  /** The first statement of a transaction, unless beginning one is lock enough. */
  lock?: (lock: Lock) => RawBuilder<unknown>
  /** The database's own time in milliseconds, if it has a clock apart from ours. */
  now?: RawBuilder<number>
  /** For `in`. The SQL is the same for any number of values, so a statement can be kept. */
  among: (values: readonly string[]) => RawBuilder<string>
  /** Gives a row if the table exists. */
  findTable: (name: string) => RawBuilder<unknown>
  /** The type of a key that counts up. */
  serial: RawBuilder<unknown>
  /** Run once the database is known to be ours to change. */
  setUp?: RawBuilder<unknown>
}

export const databaseFailed = (cause: unknown): Unavailable =>
  new Unavailable(`the database failed: ${messageOf(cause)}`, { cause })
