import { access, constants } from 'node:fs/promises'
import { dirname } from 'node:path'
import { during } from '@hwt/server/problem'
import { sql } from 'kysely'
import { unseal } from '../../keys/seal.js'
import { renaming } from '../../login/user-names.js'
import { isPostgres } from '../../settings/fields.js'
import type { Settings } from '../../settings/settings.js'
import { inspectDatabase, type Queries } from '../../store/database/database.js'
import { MIGRATIONS } from '../../store/database/migrations.js'
import { MINUTE } from '../../time.js'
import { failure, tryAll, type Finding, type Step } from './finding.js'

const NEW = 'it is not set up yet, which the first start does'

async function checkSecret(db: Queries, { secret }: Settings): Promise<void> {
  const row = await db.selectFrom('signing_keys').select('sealed').executeTakeFirst()
  if (row) await unseal(row.sealed, secret)
}

/** SQLite has no clock of its own, but a record from the future shows that ours has gone back. */
async function checkLastRecord(db: Queries): Promise<void> {
  const last = await db
    .selectFrom('audit')
    .select('time_ms')
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst()
  const seconds = Math.round(((last?.time_ms ?? 0) - Date.now()) / 1000)
  if (seconds > MINUTE)
    throw new Error(`this machine's clock is ${seconds} s behind the last record`)
}

async function checkWritable(db: Queries, place: string): Promise<void> {
  if (!isPostgres(place)) return access(place, constants.W_OK).catch(during('cannot write to it'))
  const query = sql<{ value: string }>`select current_setting('transaction_read_only') as value`
  if ((await query.execute(db)).rows[0]?.value === 'on') throw new Error('it is read-only')
}

async function examine(settings: Settings): Promise<Finding[]> {
  const { database: place, login } = settings
  if (!isPostgres(place)) {
    await access(dirname(place), constants.W_OK).catch(during('cannot write to its folder'))
    const exists = await access(place).then(
      () => true,
      () => false,
    )
    if (!exists) return [{ level: 'warning', text: NEW }]
  }
  const { database, version } = await inspectDatabase(place)
  const { db } = database
  const steps: Step[] = [() => checkWritable(db, place), () => database.checkClock()]
  if (version)
    steps.push(
      () => checkSecret(db, settings),
      () => checkLastRecord(db),
    )
  if (version < MIGRATIONS.length) {
    const behind = `it has schema ${version}, and the next start makes that ${MIGRATIONS.length}; back it up first`
    steps.push(() => Promise.resolve(version ? behind : NEW))
  } else if (login) steps.push(() => renaming(db, login))
  return tryAll(...steps).finally(() => database.close())
}

export const checkDatabase = (settings: Settings): Promise<Finding[]> =>
  examine(settings).catch((error: unknown) => [failure(error)])
