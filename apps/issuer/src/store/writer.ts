// Stores records, and the changes that come with them. Those that arrive during one commit share
// the next, and so share its wait for the disk.
import { setImmediate } from 'node:timers/promises'
import type { Database, Queries } from './database/database.js'
import { DATABASE_TIMEOUT_MS } from './database/engine.js'
import { Unavailable } from '../errors.js'
import { logRecord, MAX_ROWS, storeRecords, type AuditEntry } from './record.js'
import { Overtaken, readPremises, type Premises } from './premises.js'
import { storeRotations, type GrantRotation } from './rotations.js'

const MAX_QUEUED = 2000

/** One statement, which gives whether it changed its row. */
export interface Step {
  /** Steps run in the order of their rows everywhere, or two replicas could each wait for the other. */
  row: string
  run: (db: Queries) => Promise<boolean>
}

/** All of it is stored, or nothing. */
export interface Change {
  /** Takes something that only one request can have, such as a code. */
  claim?: Step
  writes?: Step[]
  rotation?: GrantRotation
  records?: AuditEntry[]
}

/** Resolves once the change is stored. It rejects if a premise fails, and with `Overtaken` if its claim does. */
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

/** Gives those that changed their rows. */
async function runSteps(db: Queries, steps: Step[]): Promise<Set<Step>> {
  const done = new Set<Step>()
  for (const step of steps.toSorted((a, b) => Number(a.row > b.row) - Number(a.row < b.row))) {
    if (await step.run(db)) done.add(step)
  }
  return done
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
    const allowed = passing(batch, ({ premises, deadline }) => {
      if (Date.now() > deadline) throw new Unavailable('the database is too slow')
      check(premises)
    })
    const won = await runSteps(
      db,
      allowed.flatMap(({ claim }) => claim ?? []),
    )
    const stored = passing(allowed, ({ claim }) => {
      if (claim && !won.has(claim)) throw new Overtaken()
    })
    await runSteps(
      db,
      stored.flatMap(({ writes = [] }) => writes),
    )
    await storeRotations(
      db,
      stored.flatMap(({ rotation }) => rotation ?? []),
    )
    await storeRecords(
      db,
      stored.flatMap(({ records = [] }) => records),
    )
    return stored
  }

  async function drain(): Promise<void> {
    isWriting = true
    while (queue.length) {
      await setImmediate()
      const batch = queue.splice(0, MAX_ROWS)
      try {
        for (const { records = [], resolve } of await database.locked('shared', (db) =>
          store(db, batch),
        )) {
          for (const { record } of records) logRecord(record)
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
