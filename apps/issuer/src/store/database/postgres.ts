import { PostgresDialect, sql, type PostgresPoolClient } from 'kysely'
import pg from 'pg'
import { DATABASE_TIMEOUT_MS, databaseFailed, MAX_WAITING, type Engine } from './engine.js'

/** "hwt" in ASCII. */
const LOCK_ID = 0x68_77_74
const CONNECTIONS = 10
/** Less than the others will wait for the lock, so that they outlast a replica that froze with it. */
const FROZEN_MS = 4000

// A replica that freezes must not keep the lock. These are set for each transaction, and not for the
// connection, which a pooler may share.
const limits = (timeoutMs: number) =>
  `set local lock_timeout = ${timeoutMs}; set local idle_in_transaction_session_timeout = ${FROZEN_MS};`

/** The next query, or a rollback, finds a broken connection by itself. */
const ignore = () => undefined

export function postgres(url: string, queryTimeoutMs = DATABASE_TIMEOUT_MS): Engine {
  const types = new pg.TypeOverrides()
  types.setTypeParser(pg.types.builtins.INT8, Number)
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'hwt-issuer',
    max: CONNECTIONS,
    connectionTimeoutMillis: DATABASE_TIMEOUT_MS,
    query_timeout: queryTimeoutMs,
    keepAlive: true,
    types,
  })
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore))

  async function connect(): Promise<PostgresPoolClient> {
    let client: pg.PoolClient
    try {
      if (pool.waitingCount >= MAX_WAITING) throw new Error('too many queries wait')
      client = await pool.connect()
    } catch (error) {
      throw databaseFailed(error)
    }
    // After a time-out the connection is still busy, so it is closed, which also rolls back.
    let failure: Error | undefined
    async function query(text: string, values: unknown[]) {
      if (failure) throw failure
      return client.query(text, values).catch((error: unknown) => {
        throw (failure = databaseFailed(error))
      })
    }
    return { query, release: () => client.release(failure) } as unknown as PostgresPoolClient
  }

  return {
    dialect: new PostgresDialect({ pool: { connect, end: () => pool.end() } }),
    lock: (lock) =>
      sql.raw(
        `${limits(queryTimeoutMs)} select pg_advisory_xact_lock${lock === 'shared' ? '_shared' : ''}(${LOCK_ID})`,
      ),
    now: sql`cast(extract(epoch from clock_timestamp()) * 1000 as bigint)`,
    among: (values) => sql`(select unnest(${values}::text[]))`,
    findTable: (name) =>
      sql`select 1 from pg_tables where tablename = ${name} and schemaname = any(current_schemas(false))`,
    serial: sql`bigserial`,
  }
}
