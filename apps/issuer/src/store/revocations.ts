// Ends grants and tokens. A user or an agent may have any number, so those go a batch at a time,
// and other requests get the lock in between.
import { sql, type SqlBool } from 'kysely'
import { givingWay, MINUTE, nowSeconds } from '../time.js'
import type { Database, Queries } from './database/database.js'
import { logRecord, recordOf, storeRecords, type AuditRecord } from './record.js'
import { oldestAccepted } from './revocation-list.js'

export type Subject = { user: string } | { agent: string }
export type Target = Subject | { grant: string }

export interface Cause {
  by: string
  byName?: string
  reason?: string
}

/** How many grants and other tokens were ended. */
export interface Ended {
  grants: number
  tokens: number
}

/** Stored with the subject until it is done, so that a replica finishes what a crash cut short. */
interface Job {
  subject: Subject
  cause: Cause
  event: 'revocation' | 'block'
  /** The time up to which JWTs and grants count as revoked. */
  revoked: number
  /** The id of the last record from before it. */
  through: number
  /** When it last made progress. */
  touched: number
}

const BATCH = 200
/** A job that has made no progress in this time has lost its process. */
const STALLED = MINUTE

export const subOf = (subject: Subject): string =>
  'user' in subject ? subject.user : subject.agent

/** The subject's rows, in `grants` or in `audit`. */
const isOf = (subject: Subject) =>
  'user' in subject
    ? sql<SqlBool>`user_sub = ${subject.user}`
    : sql<SqlBool>`agent = ${subject.agent}`

/** Its rows in `audit`. A partner's include the tokens that our workloads got for its chains. */
const tokensOf = (subject: Subject) =>
  subOf(subject).startsWith('partner:') ? sql<SqlBool>`partner = ${subOf(subject)}` : isOf(subject)

/** The first record that meets `condition`. With a bare `id`, a planner would walk the whole log. */
const firstRecord = (condition: ReturnType<typeof isOf>) =>
  sql<number | null>`(select min(id + 0) from audit where ${condition})`

/** A provider's clock may be a minute ahead of ours, and a JWT that has been used must count as old. */
async function cutOff(db: Queries, records: ReturnType<typeof isOf>): Promise<number> {
  const since = (nowSeconds() - 2 * MINUTE) * 1000
  const { latest } = await db
    .selectFrom('audit')
    .select(({ fn }) => fn.max('jwt_iat').as('latest'))
    .where(records)
    .where('id', '>=', firstRecord(sql`time_ms >= ${since}`))
    .executeTakeFirstOrThrow()
  return Math.max(nowSeconds(), latest ?? 0)
}

/** The subject's row, unless a later job has taken this one's place there. */
const replacing = (db: Queries, job: Job) =>
  db
    .updateTable('subjects')
    .where('sub', '=', subOf(job.subject))
    .where('unfinished', '=', JSON.stringify(job))

export type Revocations = ReturnType<typeof createRevocations>

export function createRevocations(database: Database) {
  const { among } = database
  let revision = 0

  /** Stores a change together with its records. */
  async function change<T>(work: (db: Queries, records: AuditRecord[]) => Promise<T>): Promise<T> {
    const records: AuditRecord[] = []
    const result = await database.locked('exclusive', async (db) => {
      const done = await work(db, records)
      await storeRecords(
        db,
        records.map((record) => ({ record })),
      )
      return done
    })
    revision++
    records.forEach(logRecord)
    return result
  }

  /** One batch of a job. It shows that the job goes on, so that no replica takes it over. */
  const batchOf = <T>(job: Job, work: (db: Queries, records: AuditRecord[]) => Promise<T>) =>
    givingWay(() =>
      change(async (db, records) => {
        const stored = replacing(db, job)
        job.touched = nowSeconds()
        await stored.set({ unfinished: JSON.stringify(job) }).execute()
        return work(db, records)
      }),
    )

  /** Lists each grant for as long as one of its tokens lives, which no derived token outlasts. */
  async function endGrants(db: Queries, ids: string[], revoked: number, firstLive = 0) {
    await sql`insert into revocations (tid, at, expires)
      select grant_id, cast(${nowSeconds()} as bigint), max(expires) from audit
      where grant_id in ${among(ids)} and id >= ${firstLive}
      group by grant_id having max(expires) >= ${oldestAccepted()}
      on conflict do nothing`.execute(db)
    return db
      .updateTable('grants')
      .set({ revoked, ends: sql`case when ends < ${revoked} then ends else ${revoked} end` })
      .where('id', 'in', among(ids))
      .where('revoked', 'is', null)
      .returning(['id as grant', 'user_sub as user', 'agent', 'resource as audience'])
      .execute()
  }

  async function endAllGrants(job: Job, firstLive: number) {
    const { subject, cause, revoked } = job
    const batch = async (db: Queries, records: AuditRecord[]) => {
      const rows = await db
        .selectFrom('grants')
        .select('id')
        .where(isOf(subject))
        .where('revoked', 'is', null)
        .where('created', '<=', revoked + MINUTE)
        // In the index's order, or PostgreSQL reads past all earlier batches each time.
        .orderBy('created')
        .orderBy('id')
        .limit(BATCH)
        .execute()
      const ended = await endGrants(
        db,
        rows.map(({ id }) => id),
        revoked,
        firstLive,
      )
      records.push(...ended.map((grant) => recordOf('revocation', { ...grant, ...cause })))
      return ended.length
    }
    for (let total = 0; ;) {
      const count = await batchOf(job, batch)
      total += count
      if (count < BATCH) return total
    }
  }

  /** A token that is under none of the subject's grants is listed by its own `tid`. */
  async function listOtherTokens(job: Job, firstLive: number) {
    const { subject, through } = job
    let [from, total] = [firstLive, 0]
    const batch = async (db: Queries) => {
      const records = db.selectFrom('audit').where(tokensOf(subject)).where('id', '>=', from)
      const next = await records
        .select('id')
        .orderBy('id')
        .limit(1)
        .offset(5 * BATCH)
        .executeTakeFirst()
      const end = Math.min(next?.id ?? Infinity, through + 1)
      const { numAffectedRows } = await sql`insert into revocations (tid, at, expires)
        select tid, cast(${nowSeconds()} as bigint), expires from audit
        where ${tokensOf(subject)} and id >= ${from} and id < ${end} and expires + 0 >= ${oldestAccepted()}
          and not exists (select 1 from grants where grants.id = audit.grant_id and ${isOf(subject)})
        on conflict do nothing`.execute(db)
      total += Number(numAffectedRows)
      return end
    }
    while (from <= through) from = await batchOf(job, batch)
    return total
  }

  async function finish(job: Job): Promise<Ended> {
    const { subject, cause, event, through } = job
    const { first } = await database.db
      .selectNoFrom(firstRecord(sql`expires >= ${oldestAccepted()}`).as('first'))
      .executeTakeFirstOrThrow()
    const firstLive = Math.min(first ?? Infinity, through + 1)
    const grants = await endAllGrants(job, firstLive)
    const ended = { grants, tokens: await listOtherTokens(job, firstLive) }
    await change(async (db, records) => {
      await replacing(db, job).set({ unfinished: null }).execute()
      records.push(recordOf(event, { ...subject, ...cause, ...ended }))
    })
    return ended
  }

  /** From this commit on, the subject's JWTs and sessions are refused, and so is all if it is blocked. */
  const begin = (event: Job['event'], subject: Subject, cause: Cause): Promise<Job> =>
    change(async (db) => {
      const revoked = await cutOff(db, isOf(subject))
      const last = await db
        .selectFrom('audit')
        .select('id')
        .orderBy('id', 'desc')
        .limit(1)
        .execute()
      const job = {
        subject,
        cause,
        event,
        revoked,
        through: last[0]?.id ?? 0,
        touched: nowSeconds(),
      }
      const blocked = event === 'block' ? nowSeconds() : null
      await sql`insert into subjects (sub, revoked, blocked, unfinished)
        values (${subOf(subject)}, ${revoked}, ${blocked}, ${JSON.stringify(job)})
        on conflict (sub) do update set
          revoked = case when subjects.revoked > excluded.revoked then subjects.revoked else excluded.revoked end,
          blocked = coalesce(subjects.blocked, excluded.blocked),
          unfinished = excluded.unfinished`.execute(db)
      if ('user' in subject) await db.deleteFrom('entries').where(isOf(subject)).execute()
      return job
    })

  async function revokeGrants(all: readonly string[], cause: Cause): Promise<Ended> {
    const batch = (ids: string[]) =>
      change(async (db, records) => {
        const ended = await endGrants(db, ids, await cutOff(db, sql`grant_id in ${among(ids)}`))
        records.push(...ended.map((grant) => recordOf('revocation', { ...grant, ...cause })))
        return ended.length
      })
    const left = [...all]
    let grants = 0
    while (left.length > BATCH) grants += await givingWay(() => batch(left.splice(0, BATCH)))
    if (left.length) grants += await batch(left)
    return { grants, tokens: 0 }
  }

  return {
    /** Ends grants, tokens, refresh tokens and sessions. A JWT from before cannot bring them back. */
    revoke: (target: Target, cause: Cause): Promise<Ended> =>
      'grant' in target
        ? revokeGrants([target.grant], cause)
        : begin('revocation', target, cause).then(finish),

    revokeGrants,

    /** Revokes, and refuses more. */
    block: (subject: Subject, cause: Cause) => begin('block', subject, cause).then(finish),

    /** Gives whether it was blocked. What the block ended stays ended. */
    unblock: (subject: Subject, cause: Cause): Promise<boolean> =>
      change(async (db, records) => {
        const { numUpdatedRows } = await db
          .updateTable('subjects')
          .set({ blocked: null })
          .where('sub', '=', subOf(subject))
          .where('blocked', 'is not', null)
          .executeTakeFirstOrThrow()
        if (numUpdatedRows) records.push(recordOf('unblock', { ...subject, ...cause }))
        return numUpdatedRows > 0
      }),

    async isBlocked(sub: string): Promise<boolean> {
      const row = await database.db
        .selectFrom('subjects')
        .select('blocked')
        .where('sub', '=', sub)
        .executeTakeFirst()
      return typeof row?.blocked === 'number'
    },

    /** In the order of their names. */
    blocked: ({ after = '', limit }: { after?: string; limit: number }) =>
      database.db
        .selectFrom('subjects')
        .select(['sub', 'blocked as since'])
        .where('blocked', 'is not', null)
        .where('sub', '>', after)
        .orderBy('sub')
        .limit(limit)
        .$narrowType<{ since: number }>()
        .execute(),

    async finishStalled(): Promise<void> {
      const rows = await database.db
        .selectFrom('subjects')
        .select('unfinished')
        .where('unfinished', 'is not', null)
        .execute()
      for (const { unfinished } of rows) {
        const job = JSON.parse(String(unfinished)) as Job
        if (job.touched < nowSeconds() - STALLED) await finish(job)
      }
    },

    /** Changes with each revocation that this process makes. */
    revision: () => revision,
  }
}
