import { createHash, randomUUID } from 'node:crypto'
import { connect } from './connect.js'
import { LOGIN, RESOURCE, WORKLOAD } from './parties.js'

/** About the size of a real record. */
const RECORD = JSON.stringify({ event: 'token', filler: 'x'.repeat(600) })
/** Rows in one transaction, so that the running server never waits long for the file. */
const SLICE = 20_000

/** Spread like the random ids of real grants. */
const grantId = (n: string) => `(${n} * 2654435761 % 4294967296) || '-0000-4000-8000-000000000000'`

/** Stores a live grant for each of `grants` users, and their tokens, of which `live` are unexpired. */
export async function seed(
  database: string,
  { grants, records, live = 0 }: { grants: number; records: number; live?: number },
) {
  const { query, close } = connect(database)
  const now = Math.floor(Date.now() / 1000)
  async function insert(count: number, statement: string) {
    for (let from = 1; from <= count; from += SLICE) {
      const last = Math.min(from + SLICE - 1, count)
      await query(`with recursive numbers (n) as
        (select cast(${from} as bigint) union all select n + 1 from numbers where n < ${last})
        ${statement} from numbers`)
    }
  }
  await insert(
    grants,
    `insert into grants (id, user_sub, agent, resource, serial, provider, roles, claims, created, ends)
    select ${grantId('n')}, 'user:' || n, 'svc:${WORKLOAD}', '${RESOURCE}', 1, '${LOGIN}',
      '["reader"]', '{}', ${now}, ${now + 86_400}`,
  )
  const [user, time] = [`(1 + n % ${grants})`, `(${now - records - 3600} + n)`]
  await insert(
    records,
    `insert into audit (time_ms, user_sub, agent, grant_id, tid, expires, jwt_iat, record)
    select ${time} * 1000, 'user:' || ${user}, 'svc:${WORKLOAD}', ${grantId(user)}, ${grantId('n')},
      case when n > ${records - live} then ${now + 600} else ${time} + 600 end, ${time}, '${RECORD}'`,
  )
  // PostgreSQL would otherwise do this by itself, in the middle of a round.
  if (database.startsWith('postgres:'))
    for (const chore of ['vacuum analyze', 'checkpoint']) await query(chore)
  await close()
}

/** Stores a new user's consent, and gives a first refresh token of the kind that has its own row. */
export async function seedConsent(database: string, client: string): Promise<string> {
  const { query, close } = connect(database)
  const [grantId, token, now] = [randomUUID(), randomUUID(), Math.floor(Date.now() / 1000)]
  await query(
    `insert into grants (id, user_sub, agent, resource, provider, roles, claims, details, created, ends)
    values ($1, $2, $3, '${RESOURCE}', '${LOGIN}', '["reader"]', '{}', '{}', ${now}, ${now + 86_400})`,
    [grantId, `user:${randomUUID()}`, `client:${client}`],
  )
  await query(
    `insert into entries (model, id, payload, expires) values ('RefreshToken', $1, $2, ${now + 86_400})`,
    [createHash('sha256').update(token).digest('base64url'), JSON.stringify({ grantId })],
  )
  await close()
  return token
}

/** In bytes. On PostgreSQL, a vacuum first drops the old versions of rows, as it does in time. */
export async function sizeOf(database: string): Promise<number> {
  const { query, close } = connect(database)
  const isPostgres = database.startsWith('postgres:')
  if (isPostgres) await query('vacuum full grants')
  const [row] = await query(
    isPostgres
      ? 'select pg_database_size(current_database()) as bytes'
      : 'select page_count * page_size as bytes from pragma_page_count, pragma_page_size',
  )
  await close()
  return Number(row?.bytes)
}
