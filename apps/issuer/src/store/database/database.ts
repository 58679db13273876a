import { appendFile, access } from 'node:fs/promises'
import { during, Problem } from '@hwt/server/problem'
import { Kysely } from 'kysely'
import { isPostgres } from '../../settings/fields.js'
import { IN_MEMORY } from '../../settings/settings.js'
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
  close(): Promise<void>
}

/** A command may read or revoke a great many rows, and nobody waits behind it. */
const COMMAND_TIMEOUT_MS = 120_000
const START_FIRST = 'Check the setting database, or run hwt-issuer serve first.'

async function openEngine(place: string, migrate: boolean): Promise<Engine> {
  if (isPostgres(place)) {
    return (await import('./postgres.js')).postgres(place, migrate ? undefined : COMMAND_TIMEOUT_MS)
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

/** Only a server may `migrate`, so that a command with a mistyped path makes no empty database. */
export async function openDatabase(
  place: string,
  { migrate }: { migrate: boolean },
): Promise<Database> {
  const engine = await openEngine(place, migrate)
  const db = new Kysely<Tables>({ dialect: engine.dialect })
  const locked: Database['locked'] = (lock, work) =>
    db
      .transaction()
      // At a stricter level, we would not see what was committed while we waited for the lock.
      .setIsolationLevel('read committed')
      .execute(async (transaction) => {
        await engine.lock?.(lock).execute(transaction)
        return work(transaction)
      })

  try {
    const isBehind = (await readVersion(db, engine)) < MIGRATIONS.length
    if (isBehind && !migrate)
      throw new Problem('the database is not set up for this release', START_FIRST)
    if (isBehind) await locked('exclusive', (transaction) => applyMigrations(transaction, engine))
    if (migrate) await engine.setUp?.execute(db)
  } catch (error) {
    await db.destroy()
    throw error
  }
  return { db, among: engine.among, locked, close: () => db.destroy() }
}
