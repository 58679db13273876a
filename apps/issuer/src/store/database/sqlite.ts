import { setTimeout } from 'node:timers/promises'
import { systemCode } from '@hwt/server/problem'
import {
  sql,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
} from 'kysely'
import Sqlite from 'libsql'
import { DATABASE_TIMEOUT_MS, databaseFailed, MAX_WAITING, type Engine } from './engine.js'

const MAX_STATEMENTS = 500
const BUSY_PAUSE_MS = 5

/** With `synchronous`, a commit returns only once it is on the disk. */
const BEGIN = 'pragma synchronous = full; begin immediate'

const isBusy = (error: unknown) => String(systemCode(error)).startsWith('SQLITE_BUSY')

/** SQLite's own wait for another process would hold up every request, even for the key set. */
async function whenUnlocked<T>(step: () => T): Promise<T> {
  const deadline = Date.now() + DATABASE_TIMEOUT_MS
  for (;;) {
    try {
      return step()
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw databaseFailed(error)
      await setTimeout(BUSY_PAUSE_MS)
    }
  }
}

/**
 * libsql never resets a prepared statement that has found the file locked, and while one is pending,
 * nothing on its connection commits. So only `exec` ever asks for the write lock, and the rare read
 * that meets a lock costs us the connection.
 */
function openFile(path: string) {
  let file = new Sqlite(path)
  const statements = new Map<string, Sqlite.Statement>()

  function runPrepared<Row>({ sql: text, parameters }: CompiledQuery): QueryResult<Row> {
    if (statements.size >= MAX_STATEMENTS) statements.clear()
    try {
      const statement = statements.get(text) ?? file.prepare(text)
      statements.set(text, statement)
      if (statement.reader) return { rows: statement.all(parameters) as Row[] }
      return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) }
    } catch (error) {
      if (isBusy(error) && !file.inTransaction) {
        statements.clear()
        file.close()
        file = new Sqlite(path)
      }
      throw error
    }
  }

  const exec = (text: string): Promise<void> =>
    whenUnlocked(() => {
      file.exec(text)
    })
  const begin = () => exec(BEGIN)
  const commit = () => exec('commit')
  // After some faults, such as a full disk, SQLite has rolled back by itself.
  const rollback = () => (file.inTransaction ? exec('rollback') : Promise.resolve())

  async function executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    if (query.sql.startsWith('pragma')) return exec(query.sql).then(() => ({ rows: [] }))
    const run = () => whenUnlocked(() => runPrepared<Row>(query))
    if (file.inTransaction || /^\s*select/.test(query.sql)) return run()
    await begin()
    try {
      const result = await run()
      await commit()
      return result
    } finally {
      await rollback()
    }
  }

  function close(): Promise<void> {
    file.close()
    return Promise.resolve()
  }

  return { executeQuery, begin, commit, rollback, close }
}

/** Kysely's own driver begins without the write lock, and lets any number wait for any time. */
function createDriver(path: string): Driver {
  const file = openFile(path)
  const connection: DatabaseConnection = {
    executeQuery: file.executeQuery,
    streamQuery() {
      throw new Error('queries are not streamed')
    },
  }
  const waiting: (() => void)[] = []
  let isTaken = false

  function release(): Promise<void> {
    const next = waiting.shift()
    isTaken = Boolean(next)
    next?.()
    return Promise.resolve()
  }

  return {
    init: () => Promise.resolve(),
    async acquireConnection() {
      if (waiting.length >= MAX_WAITING) throw databaseFailed(new Error('too many queries wait'))
      const deadline = Date.now() + DATABASE_TIMEOUT_MS
      if (isTaken) await new Promise<void>((resolve) => waiting.push(resolve))
      isTaken = true
      if (Date.now() <= deadline) return connection
      await release()
      throw databaseFailed(new Error('it is busy'))
    },
    releaseConnection: release,
    beginTransaction: file.begin,
    commitTransaction: file.commit,
    rollbackTransaction: file.rollback,
    destroy: file.close,
  }
}

export const sqlite = (path: string): Engine => ({
  dialect: {
    createDriver: () => createDriver(path),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  },
  among: (values) => sql`(select value from json_each(${JSON.stringify(values)}))`,
  findTable: (name) => sql`select 1 from sqlite_master where name = ${name}`,
  serial: sql`integer`,
  setUp: sql`pragma journal_mode = wal`,
})
