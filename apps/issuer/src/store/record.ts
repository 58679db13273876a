import type { Authz, Link } from '@hwt/hwtr'
import { log } from '@hwt/server/log'
import type { Queries } from './database/database.js'
import { storeNames } from './names.js'

/** What a record may say. It never holds a token or a secret. */
export interface Facts {
  user?: string
  /** The names that the parties came with. Nobody has checked a host's. */
  userName?: string
  agentName?: string
  /** The party that acts, which for a token is its `sub`. */
  agent?: string
  /** `partner:NAME`, if the chain came through one. It then has no `user` and no `grant`. */
  partner?: string
  grant?: string
  audience?: string
  /** The provider that vouched for the chain's first link. */
  provider?: string
  /** The JWT by which a workload proved itself. */
  workload?: { iss: string; sub?: string }
  /** Its last link is ours. A link with another `iss` is none of our users or agents. */
  chain?: readonly Link[]
  authz?: Authz
  tid?: string
  expires?: number
  error?: string
  reason?: string
  /** Who ended something. An administrator is `user:SUB`. */
  by?: string
  byName?: string
  [detail: string]: unknown
}

export interface AuditRecord extends Facts {
  time: string
  event:
    | 'token'
    | 'consent'
    | 'grant'
    | 'refusal'
    | 'revocation'
    | 'block'
    | 'unblock'
    | 'keys'
    | 'renaming'
}

export const recordOf = (event: AuditRecord['event'], facts: Facts): AuditRecord => ({
  time: new Date().toISOString(),
  event,
  ...facts,
})

export interface AuditEntry {
  record: AuditRecord
  jwtIat?: number
}

/** Rows in one statement. */
export const MAX_ROWS = 100

export async function storeRecords(db: Queries, entries: readonly AuditEntry[]): Promise<void> {
  const rows = entries.map(({ record, jwtIat }) => ({
    time_ms: Date.parse(record.time),
    user_sub: record.user ?? null,
    agent: record.agent ?? null,
    partner: record.partner ?? null,
    grant_id: record.grant ?? null,
    tid: record.tid ?? null,
    expires: record.expires ?? null,
    jwt_iat: jwtIat ?? null,
    record: JSON.stringify(record),
  }))
  for (let i = 0; i < rows.length; i += MAX_ROWS) {
    await db
      .insertInto('audit')
      .values(rows.slice(i, i + MAX_ROWS))
      .execute()
  }
  await storeNames(
    db,
    entries.map(({ record }) => record),
  )
}

/** Call it after the commit, so that the log has nothing that did not happen. */
export const logRecord = (record: AuditRecord): void => log(record.event, record)
