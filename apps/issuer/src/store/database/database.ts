import { appendFile, access } from 'node:fs/promises'
import { during, Problem } from '@hwt/server/problem'
import { Kysely } from 'kysely'
import { isPostgres } from '../../settings/fields.js'
import { IN_MEMORY } from '../../settings/settings.js'
import { clockChecker } from './clock.js'
import type { Engine, Lock } from './engine.js'
import { MIGRATIONS } from './migrations.js'
import type { Tables } from './tables.js'

export type Queries = Kysely<Tables>

export interface Database {
  db: Queries
  among: Engine['among']
  /**
   * A transaction under the one lock that all replicas share. Whatever gives rights takes it
   * `shared`, and whatever ends them takes it `exclusive`. So a revocation sees every token that was
   * handed out before it, and every later token sees the revocation.
   */
  locked<T>(lock: Lock, work: (db: Queries) => Promise<T>): Promise<T>
  /** Rejects while our clock is far from the database's. `locked` does the same. */
  checkClock(): Promise<void>
  close(): Promise<void>
}

export interface DatabaseOptions {
  /** Only a server may, so that a command with a mistyped path makes no empty database. */
  migrate: boolean
  maxClockSkewMs?: number
}

/** A command or a migration may go through a great many rows. */
const LONG_TIMEOUT_MS = 600_000
const START_FIRST = 'Check the setting database, or run hwt-issuer serve first.'

async function openEngine(place: string, migrate: boolean, timeoutMs?: number): Promise<Engine> {
  if (isPostgres(place)) {
    return (await import('./postgres.js')).postgres(place, timeoutMs)
  }
  if (place !== IN_MEMORY) {
    // Made here so that only its owner can read it.
    const opened = migrate ? appendFile(place, '', { mode: 0o600 }) : access(place)
    await opened.catch(during('cannot open the database file', migrate ? undefined : START_FIRST))
  }
  return (await import('./sqlite.js')).sqlite(place)
}

async function readVersion(db: Queries, engine: Engine): Promise<number> {
  const { rows } = await engine.findTable('hwt_issuer').execute(db)
  if (!rows.length) return 0
  const { version } = await db.selectFrom('hwt_issuer').selectAll().executeTakeFirstOrThrow()
  if (version <= MIGRATIONS.length) return version
  throw new Problem(
    `the database is from a newer release: it has schema ${version}, and this release knows ${MIGRATIONS.length}`,
    'Run the newer release. Nothing was changed.',
  )
}

async function applyMigrations(db: Queries, engine: Engine): Promise<void> {
  // Read again under the lock, since another replica may have been quicker.
  const due = MIGRATIONS.slice(await readVersion(db, engine))
  for (const statement of due.flatMap((migration) => migration(engine))) await statement.execute(db)
  await db.updateTable('hwt_issuer').set({ version: MIGRATIONS.length }).execute()
}

function connect(engine: Engine, maxClockSkewMs?: number): Database {
  const db = new Kysely<Tables>({ dialect: engine.dialect })
  const checkClock = clockChecker(engine, maxClockSkewMs)

  return {
    db,
    among: engine.among,
    locked: (lock, work) =>
      db
        .transaction()
        // At a stricter level, we would not see what was committed while we waited for the lock.
        .setIsolationLevel('read committed')
        .execute(async (transaction) => {
          await engine.lock?.(lock).execute(transaction)
          await checkClock(transaction)
          return work(transaction)
        }),
    checkClock: () => checkClock(db),
    close: () => db.destroy(),
  }
}

/** Opens a database of any schema that we know, and changes nothing. A new one has version 0. */
export async function inspectDatabase(place: string) {
  const engine = await openEngine(place, false)
  const database = connect(engine)
  const version = await readVersion(database.db, engine).catch(async (error: unknown) => {
    await database.close()
    throw error
  })
  return { database, version }
}

export async function openDatabase(
  place: string,
  { migrate, maxClockSkewMs }: DatabaseOptions,
): Promise<Database> {
  const engine = await openEngine(place, migrate, migrate ? undefined : LONG_TIMEOUT_MS)
  const database = connect(engine, maxClockSkewMs)

  async function upgrade(): Promise<void> {
    // A server's own connections to PostgreSQL would give up too soon.
    const patient = isPostgres(place)
      ? connect(await openEngine(place, true, LONG_TIMEOUT_MS), maxClockSkewMs)
      : database
    await patient
      .locked('exclusive', (transaction) => applyMigrations(transaction, engine))
      .finally(() => (patient === database ? undefined : patient.close()))
  }

  try {
    const isBehind = (await readVersion(database.db, engine)) < MIGRATIONS.length
    if (isBehind && !migrate)
      throw new Problem('the database is not set up for this release', START_FIRST)
    if (isBehind) await upgrade()
    if (migrate) await engine.setUp?.execute(database.db)
  } catch (error) {
    await database.close()
    throw error
  }
  return database
}
