// What must still be true at the moment when a token or a grant is stored.
import { sql } from 'kysely'
import type { Database, Queries } from './database/database.js'
import { refusal, Unavailable } from '../errors.js'
import { isoTime } from '../time.js'

export type Blame = 'invalid_subject_token' | 'invalid_actor_token'

export interface Party {
  sub: string
  blame: Blame
  /** The `iat` of its JWT, or the time of its sign-in. */
  since?: number
}

export interface Premises {
  /** None is blocked, or has been revoked since. */
  parties: Party[]
  /** None is on the revocation list. */
  tids?: string[]
  /** It exists, and is not revoked. */
  grant?: string
  /** The keys that signed are still the stored ones. */
  keysVersion?: number
  /** Whether the caller has given up. It would never learn of what was spent for it. */
  isAbandoned?: () => boolean
}

/** Another replica got there first. The request starts again from what is stored. */
export class Overtaken extends Error {}

/** `iat` is in whole seconds, so a JWT from the very second of a revocation counts as older. */
export function checkIssuedAfter(revoked: number | undefined, party: Party, what: string): void {
  if (revoked === undefined || party.since === undefined || party.since > revoked) return
  throw refusal(
    party.blame,
    `${what} was revoked at ${isoTime(revoked)}, and the claim iat is ${isoTime(party.since)}; a newer JWT or sign-in is needed`,
  )
}

type Kind = 'blocked' | 'revoked' | 'listed' | 'grant' | 'keys'

/** Reads, in one query, all that these depend on. The function that it gives throws for one that fails. */
export async function readPremises(
  db: Queries,
  among: Database['among'],
  all: readonly Premises[],
): Promise<(premises: Premises) => void> {
  const distinct = (pick: (premises: Premises) => string[] | string | undefined) =>
    among([...new Set(all.flatMap((premises) => pick(premises) ?? []))])
  const subs = distinct(({ parties }) => parties.map(({ sub }) => sub))
  const { rows } = await sql<{ kind: Kind; id: string; value: number }>`
    select case when blocked is null then 'revoked' else 'blocked' end as kind, sub as id, revoked as value
      from subjects where sub in ${subs}
    union all select 'listed', tid, at from revocations where tid in ${distinct(({ tids }) => tids)}
    union all select 'grant', id, ends from grants
      where id in ${distinct(({ grant }) => grant)} and revoked is null
    union all select 'keys', '', version from signing_keys`.execute(db)
  const found = new Map(rows.map(({ kind, id, value }) => [`${kind} ${id}`, value]))
  const get = (kind: Kind, id = '') => found.get(`${kind} ${id}`)

  return ({ parties, tids = [], grant, keysVersion, isAbandoned }) => {
    if (isAbandoned?.()) throw new Unavailable('the caller has given up')
    for (const party of parties) {
      const { sub } = party
      if (get('blocked', sub) !== undefined) throw refusal('exchange_denied', `${sub} is blocked`)
      checkIssuedAfter(get('revoked', sub), party, sub)
    }
    if (grant !== undefined && get('grant', grant) === undefined) {
      throw refusal('invalid_subject_token', `the grant ${grant} is revoked`)
    }
    const listed = tids.find((tid) => get('listed', tid) !== undefined)
    if (listed) throw refusal('invalid_subject_token', `the token ${listed} is revoked`)
    if (keysVersion !== undefined && keysVersion !== get('keys')) throw new Overtaken()
  }
}

/** For parties that no token will name, so that nothing need be checked again when it is stored. */
export async function checkParties({ db, among }: Database, parties: Party[]): Promise<void> {
  if (parties.length) (await readPremises(db, among, [{ parties }]))({ parties })
}
