import { setTimeout } from 'node:timers/promises'
// It has the API of `node:sqlite`, which Node 20 lacks. SQLite must be 3.51.3 or later: before that,
// a second process's write, such as a revocation, could be lost in WAL mode.
import { DatabaseSync, type StatementSyncInstance } from '@photostructure/sqlite'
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
import { DATABASE_TIMEOUT_MS, databaseFailed, MAX_WAITING, type Engine } from './engine.js'

const MAX_STATEMENTS = 500
const BUSY_PAUSE_MS = 5

const SQLITE_BUSY = 5

/** The low byte is the kind of error. */
const isBusy = (error: unknown) =>
  ((error as { errcode?: number }).errcode ?? 0) % 256 === SQLITE_BUSY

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

function openFile(path: string) {
  const file = new DatabaseSync(path)
  const statements = new Map<string, { statement: StatementSyncInstance; hasRows: boolean }>()

  function prepare(text: string) {
    if (statements.size >= MAX_STATEMENTS) statements.clear()
    const statement = file.prepare(text)
    const prepared = { statement, hasRows: statement.columns().length > 0 }
    statements.set(text, prepared)
    return prepared
  }

  function run<Row>({ sql: text, parameters }: CompiledQuery): QueryResult<Row> {
    // The library would cut the text there, and so find another row.
    if (parameters.some((value) => typeof value === 'string' && value.includes('\0'))) {
      throw new Error('a text has a NUL character')
    }
    const { statement, hasRows } = statements.get(text) ?? prepare(text)
    if (hasRows) return { rows: statement.all(...parameters) as Row[] }
    return { rows: [], numAffectedRows: BigInt(statement.run(...parameters).changes) }
  }

  const exec = (text: string) => whenUnlocked(() => file.exec(text))
  return {
    executeQuery: <Row>(query: CompiledQuery) => whenUnlocked(() => run<Row>(query)),
    // With `synchronous`, a commit returns only once it is on the disk.
    init: () => exec('pragma synchronous = full'),
    begin: () => exec('begin immediate'),
    commit: () => exec('commit'),
    // After some faults, such as a full disk, SQLite has rolled back by itself.
    rollback: () => (file.isTransaction ? exec('rollback') : Promise.resolve()),
    close: () => whenUnlocked(() => file.close()),
  }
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
    init: file.init,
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
