// Stores records, and the grants that come with them. Those that arrive during one commit share the
// next, and so share its wait for the disk.
import { setImmediate } from 'node:timers/promises'
import type { Insertable } from 'kysely'
import type { Database, Queries } from './database/database.js'
import { DATABASE_TIMEOUT_MS } from './database/engine.js'
import type { Tables } from './database/tables.js'
import { Unavailable } from '../errors.js'
import { logRecord, MAX_ROWS, storeRecords, type Entry } from './record.js'
import { Overtaken, readPremises, type Premises } from './premises.js'

const MAX_QUEUED = 2000

type GrantRow = Insertable<Tables['grants']>

/** All of it is stored, or nothing. */
export interface Change {
  entries: Entry[]
  grant?: GrantRow
}

/** Resolves once the change is stored. It rejects if a premise fails, or the grant's place is taken. */
export type Write = (change: Change, premises?: Premises) => Promise<void>

interface Queued extends Change {
  premises: Premises
  deadline: number
  resolve: () => void
  reject: (error: unknown) => void
}

/** Keeps those for which `check` does not throw, and rejects the others. */
const passing = (batch: Queued[], check: (queued: Queued) => void) =>
  batch.filter((queued) => {
    try {
      check(queued)
      return true
    } catch (error) {
      queued.reject(error)
      return false
    }
  })

const placeOf = ({ user_sub, agent, resource, serial }: GrantRow) =>
  JSON.stringify([user_sub, agent, resource, serial])

/** Gives the ids of those that found their place free. */
async function storeGrants(db: Queries, grants: GrantRow[]): Promise<Set<string>> {
  if (!grants.length) return new Set()
  const rows = await db
    .insertInto('grants')
    // In one order everywhere, or two replicas could each wait for the other.
    .values(
      grants.toSorted((a, b) => Buffer.compare(Buffer.from(placeOf(a)), Buffer.from(placeOf(b)))),
    )
    .onConflict((conflict) => conflict.doNothing())
    .returning('id')
    .execute()
  return new Set(rows.map(({ id }) => id))
}

export function createWriter(database: Database): Write {
  const queue: Queued[] = []
  let isWriting = false

  async function store(db: Queries, batch: Queued[]): Promise<Queued[]> {
    const check = await readPremises(
      db,
      database.among,
      batch.map(({ premises }) => premises),
    )
    const standing = passing(batch, ({ premises, deadline }) => {
      if (Date.now() > deadline) throw new Unavailable('the database is too slow')
      check(premises)
    })
    const opened = await storeGrants(
      db,
      standing.flatMap(({ grant }) => grant ?? []),
    )
    const stored = passing(standing, ({ grant }) => {
      if (grant && !opened.has(grant.id)) throw new Overtaken()
    })
    await storeRecords(
      db,
      stored.flatMap(({ entries }) => entries),
    )
    return stored
  }

  async function drain(): Promise<void> {
    isWriting = true
    while (queue.length) {
      await setImmediate()
      const batch = queue.splice(0, MAX_ROWS)
      try {
        for (const { entries, resolve } of await database.locked('shared', (db) =>
          store(db, batch),
        )) {
          for (const { record } of entries) logRecord(record)
          resolve()
        }
      } catch (error) {
        // The rest would each wait as long, for the same answer.
        for (const { reject } of [...batch, ...queue.splice(0)]) reject(error)
      }
    }
    isWriting = false
  }

  return (change, premises = { parties: [] }) =>
    new Promise((resolve, reject) => {
      if (queue.length >= MAX_QUEUED)
        throw new Unavailable('too many records wait for the database')
      const deadline = Date.now() + DATABASE_TIMEOUT_MS
      queue.push({ ...change, premises, deadline, resolve, reject })
      if (!isWriting) void drain()
    })
}
