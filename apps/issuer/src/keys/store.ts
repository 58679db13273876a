import { generateKeys, type KeyConfig } from '@hwt/hwtr'
import { Problem } from '@hwt/server/problem'
import type { Database, Queries } from '../store/database/database.js'
import { logRecord, recordOf, storeRecords } from '../store/record.js'
import { newSecret } from '../secrets.js'
import type { Settings } from '../settings/settings.js'
import { seal, unseal, type Unsealed } from './seal.js'

export interface StoredKeys extends Omit<Unsealed, 'value'> {
  keys: KeyConfig
  /** Random, and never replaced, since refresh tokens depend on it. A first release had none. */
  rootSecret?: string
  version: number
  /** The longest `tokenLifetime` that any replica has had. An old key stays for that long. */
  longestLifetime: number
}

interface Change {
  keys: KeyConfig
  reason: string
}

export type KeyStore = ReturnType<typeof createKeyStore>

export function createKeyStore(database: Database, { secret, tokenLifetime }: Settings) {
  async function find(db: Queries): Promise<StoredKeys | undefined> {
    const row = await db.selectFrom('signing_keys').selectAll().executeTakeFirst()
    if (!row) return undefined
    const { version, longest_lifetime: longestLifetime } = row
    const { value, ...sealing } = await unseal(row.sealed, secret)
    const root = row.sealed_secret === null ? undefined : await unseal(row.sealed_secret, secret)
    const rootSecret = root?.value as string | undefined
    return { ...sealing, keys: value as KeyConfig, rootSecret, version, longestLifetime }
  }

  async function read(db = database.db): Promise<StoredKeys> {
    const stored = await find(db)
    if (!stored) throw new Problem('the database has no keys', 'Run hwt-issuer serve first.')
    return stored
  }

  /** Decides and stores under the lock, so that all replicas agree on each step. */
  async function update(
    decide: (stored: StoredKeys | undefined, db: Queries) => Promise<Change | undefined>,
  ) {
    const record = await database.locked('exclusive', async (db) => {
      const stored = await find(db)
      const change = await decide(stored, db)
      if (!change) return undefined
      const { keys, reason } = change
      const row = {
        // By the clock too, so that no number comes twice after a backup has been restored.
        version: Math.max((stored?.version ?? 0) + 1, Date.now()),
        sealed: await seal(keys, secret),
        sealed_secret: await seal(stored?.rootSecret ?? newSecret(), secret),
        longest_lifetime: Math.max(stored?.longestLifetime ?? 0, tokenLifetime),
      }
      await db
        .insertInto('signing_keys')
        .values({ id: 1, ...row })
        .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
        .execute()
      const published = keys.keys.map(({ id }) => id)
      const record = recordOf('keys', { reason, signing: keys.current, published })
      await storeRecords(db, [{ record }])
      return record
    })
    if (record) logRecord(record)
  }

  function whyPrepare(stored: StoredKeys | undefined): string | undefined {
    if (!stored) return 'first start'
    if (!stored.opensWithNewest || stored.copies !== secret.length) return 'new secret'
    if (stored.longestLifetime < tokenLifetime) return 'longer tokenLifetime'
    return stored.rootSecret ? undefined : 'upgrade'
  }

  return {
    read,
    update,

    async version(): Promise<number | undefined> {
      return (await database.db.selectFrom('signing_keys').select('version').executeTakeFirst())
        ?.version
    },

    /** Makes the first key, or brings the stored ones in line with the settings. */
    async prepare(): Promise<void> {
      if (!whyPrepare(await find(database.db))) return
      await update(async (stored) => {
        const reason = whyPrepare(stored)
        return reason ? { keys: stored?.keys ?? (await generateKeys()), reason } : undefined
      })
    },

    /** Whoever has one key may have them all, so even a staged one goes. */
    compromise: () => update(async () => ({ keys: await generateKeys(), reason: 'compromise' })),
  }
}
