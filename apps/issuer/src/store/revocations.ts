import { setImmediate } from 'node:timers/promises'
import { keepUntil } from '@hwt/delegation'
import { sql, type SqlBool } from 'kysely'
import type { Database, Queries } from './database/database.js'
import { MINUTE, nowSeconds } from '../time.js'
import { logRecord, recordOf, storeRecords, type AuditRecord } from './record.js'

export type Subject = { user: string } | { agent: string }
export type Target = Subject | { grant: string }

export interface Cause {
  by: string
  reason?: string
}

/** How many grants and other tokens were ended. */
export interface Ended {
  grants: number
  tokens: number
}

const PAGE = 2000

/** The longest leeway that a verifier may have, and a minute for clocks that differ. */
const AFTERLIFE = keepUntil({ iss: '', tid: '', expires: 0 }) / 1000 + MINUTE

/** No verifier accepts a token that expired before this time. */
export const oldestAccepted = (): number => nowSeconds() - AFTERLIFE

export const subOf = (subject: Subject): string =>
  'user' in subject ? subject.user : subject.agent

/** The target's rows in `grants`, and in `audit`. */
function conditionsOf(target: Target) {
  if ('grant' in target) {
    return {
      grants: sql<SqlBool>`id = ${target.grant}`,
      audit: sql<SqlBool>`grant_id = ${target.grant}`,
    }
  }
  const both =
    'user' in target
      ? sql<SqlBool>`user_sub = ${target.user}`
      : sql<SqlBool>`agent = ${target.agent}`
  return { grants: both, audit: both }
}

/**
 * Lists each grant for as long as one of its tokens lives, which no derived token outlasts. A token
 * that is under none of the target's grants is listed by its own `tid`. It gives the number of those.
 */
async function listTokens(db: Queries, target: Target): Promise<number> {
  const { grants, audit } = conditionsOf(target)
  const now = sql.lit(nowSeconds())
  const tokens = sql`audit where ${audit} and expires >= ${oldestAccepted()}`
  const underGrant = sql`exists (select 1 from grants where grants.id = audit.grant_id and ${grants})`
  await sql`insert into revocations (tid, at, expires)
    select grant_id, ${now}, max(expires) from ${tokens} and ${underGrant} group by grant_id
    on conflict do nothing`.execute(db)
  const { numAffectedRows } = await sql`insert into revocations (tid, at, expires)
    select tid, ${now}, expires from ${tokens} and not ${underGrant}
    on conflict do nothing`.execute(db)
  return Number(numAffectedRows)
}

/** A provider's clock may be ahead of ours, and a JWT that has been used must still count as old. */
async function cutOff(db: Queries, target: Target): Promise<number> {
  const { latest } = await db
    .selectFrom('audit')
    .select(({ fn }) => fn.max('jwt_iat').as('latest'))
    .where(conditionsOf(target).audit)
    .where('expires', '>=', oldestAccepted())
    .executeTakeFirstOrThrow()
  return Math.max(nowSeconds(), latest ?? 0)
}

async function endGrants(db: Queries, target: Target, revoked: number) {
  const { grants } = conditionsOf(target)
  await db
    .deleteFrom('oauth')
    .where('grant_id', 'in', db.selectFrom('grants').select('id').where(grants))
    .execute()
  if ('user' in target) await db.deleteFrom('oauth').where('user_sub', '=', target.user).execute()
  return db
    .updateTable('grants')
    .set({ revoked, ends: sql`case when ends < ${revoked} then ends else ${revoked} end` })
    .where(grants)
    .where('revoked', 'is', null)
    .returning(['id as grant', 'user_sub as user', 'agent', 'resource as audience'])
    .execute()
}

async function markSubject(db: Queries, sub: string, revoked: number, block: boolean) {
  const blocked = block ? nowSeconds() : null
  await sql`insert into subjects (sub, revoked, blocked) values (${sub}, ${revoked}, ${blocked})
    on conflict (sub) do update set
      revoked = case when subjects.revoked > excluded.revoked then subjects.revoked else excluded.revoked end,
      blocked = coalesce(subjects.blocked, excluded.blocked)`.execute(db)
}

export type Revocations = ReturnType<typeof createRevocations>

export function createRevocations(database: Database) {
  const { db } = database
  let revision = 0

  /** Stores a change together with its records. */
  async function change<T>(work: (db: Queries) => Promise<{ result: T; records: AuditRecord[] }>) {
    const { result, records } = await database.locked('exclusive', async (transaction) => {
      const done = await work(transaction)
      await storeRecords(
        transaction,
        done.records.map((record) => ({ record })),
      )
      return done
    })
    revision++
    records.forEach(logRecord)
    return result
  }

  const end = (event: 'revocation' | 'block', target: Target, cause: Cause): Promise<Ended> =>
    change(async (transaction) => {
      const revoked = await cutOff(transaction, target)
      const tokens = await listTokens(transaction, target)
      const grants = await endGrants(transaction, target, revoked)
      const result = { grants: grants.length, tokens }
      const records = grants.map((grant) => recordOf('revocation', { ...grant, ...cause }))
      if (!('grant' in target)) {
        await markSubject(transaction, subOf(target), revoked, event === 'block')
        records.push(recordOf(event, { ...target, ...cause, ...result }))
      }
      return { result, records }
    })

  return {
    /** Ends grants, tokens, refresh tokens and sessions. A JWT from before cannot bring them back. */
    revoke: (target: Target, cause: Cause) => end('revocation', target, cause),

    /** Revokes, and refuses more. */
    block: (subject: Subject, cause: Cause) => end('block', subject, cause),

    /** Gives whether it was blocked. What the block ended stays ended. */
    unblock: (subject: Subject, cause: Cause): Promise<boolean> =>
      change(async (transaction) => {
        const { numUpdatedRows } = await transaction
          .updateTable('subjects')
          .set({ blocked: null })
          .where('sub', '=', subOf(subject))
          .where('blocked', 'is not', null)
          .executeTakeFirstOrThrow()
        const result = numUpdatedRows > 0
        return { result, records: result ? [recordOf('unblock', { ...subject, ...cause })] : [] }
      }),

    async isBlocked(sub: string): Promise<boolean> {
      const row = await db
        .selectFrom('subjects')
        .select('blocked')
        .where('sub', '=', sub)
        .executeTakeFirst()
      return typeof row?.blocked === 'number'
    },

    /** A page at a time, so that a long list holds up no other request. */
    async list() {
      const live = db
        .selectFrom('revocations')
        .select(['tid', 'at'])
        .where('expires', '>=', oldestAccepted())
      const entries: { tid: string; at: number }[] = []
      for (;;) {
        const after = entries.at(-1)?.tid ?? ''
        const page = await live.where('tid', '>', after).orderBy('tid').limit(PAGE).execute()
        entries.push(...page)
        if (page.length < PAGE) return entries
        await setImmediate()
      }
    },

    /** Changes with each revocation that this process makes. */
    revision: () => revision,
  }
}
