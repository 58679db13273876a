import { hkdfSync } from 'node:crypto'
import { advanceKeys, createIssuer } from '@hwt/hwtr'
import { log } from '@hwt/server/log'
import type { Database, Queries } from '../store/database/database.js'
import { messageOf } from '../errors.js'
import type { Settings } from '../settings/settings.js'
import { coalesced } from '../time.js'
import { createReplica } from './replicas.js'
import { createKeyStore, type StoredKeys } from './store.js'

export const REVOCATIONS_PATH = '/revocations'

export type Keyring = Awaited<ReturnType<typeof openKeyring>>

/** This replica's copy of the keys, and the library's issuer that signs with them. */
export async function openKeyring(database: Database, settings: Settings) {
  const store = createKeyStore(database, settings)
  const replica = createReplica(settings.keys.maxAge)
  await store.prepare()
  let loaded = await store.read()
  const issuer = await createIssuer({
    issuer: settings.issuer,
    keys: loaded.keys,
    expiresInSeconds: settings.tokenLifetime,
    allowHttpLoopback: settings.issuer.startsWith('http:'),
    metadata: {
      authz_schemas: ['RBAC/1.0.2', 'Constraints/1.0.0'],
      aud_required: true,
      endpoints: { revocation: settings.issuer + REVOCATIONS_PATH },
    },
  })
  await replica.report(database.db, loaded.keys)
  let trouble: string | undefined

  async function load(): Promise<void> {
    if ((await store.version()) === loaded.version) return
    const stored = await store.read()
    await issuer.setKeys(stored.keys)
    loaded = stored
  }
  const refresh = coalesced(load)

  async function nextStep({ keys, longestLifetime }: StoredKeys, db: Queries) {
    const next = await advanceKeys(keys, {
      everySeconds: settings.keys.rotateEvery,
      maxAgeSeconds: await replica.waitFor(db, keys),
      tokenLifetimeSeconds: longestLifetime,
    })
    return next === keys ? undefined : { keys: next, reason: 'rotation' }
  }

  async function keepUp(): Promise<void> {
    await refresh()
    await database.checkClock()
    await replica.report(database.db, loaded.keys)
    // A replica with the old secret alone has written last.
    if (!loaded.opensWithNewest) await store.prepare()
    // Asked first without the lock, which holds up every token.
    if (!(await nextStep(loaded, database.db))) return
    await store.update(async (stored, db) => stored && nextStep(stored, db))
    await refresh()
    await replica.report(database.db, loaded.keys)
  }

  return {
    issuer,
    refresh,
    version: () => loaded.version,
    keys: () => loaded.keys,

    /** A 256-bit key for one purpose. It is the same on every replica, and outlasts every rotation. */
    keyFor(purpose: string): Uint8Array {
      if (!loaded.rootSecret) throw new Error('the database has no root secret')
      return new Uint8Array(hkdfSync('sha256', loaded.rootSecret, '', purpose, 32))
    },

    /** Loads what has changed, and takes any step of a rotation that is due. It never rejects. */
    async tick(): Promise<void> {
      const reason = await keepUp().then(() => undefined, messageOf)
      if (reason !== trouble) log(reason ? 'keys_failing' : 'keys_recovered', { reason })
      trouble = reason
    },
  }
}
