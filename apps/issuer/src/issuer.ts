import type { RequestListener } from 'node:http'
import { log } from '@hwt/server/log'
import { openDatabase, type Database } from './store/database/database.js'
import { messageOf } from './errors.js'
import { createMetrics } from './http/metrics.js'
import { createRouter, notFound } from './http/router.js'
import { createRoutes } from './http/routes.js'
import { openIdentities } from './login/identities.js'
import { openKeyring, type Keyring } from './keys/keyring.js'
import type { CreateFlow, Services } from './services.js'
import { createAudit } from './store/audit.js'
import { createGrants } from './store/grants.js'
import { createRevocations } from './store/revocations.js'
import { sweep } from './store/sweep.js'
import type { Settings } from './settings/settings.js'
import { repeat } from './time.js'
import { createMint } from './token/mint.js'

const KEYS_EVERY_MS = 1000
const SWEEP_EVERY_MS = 60_000

export interface OpenIssuer {
  listener: RequestListener
  /** For a port that is not public. */
  metricsListener: RequestListener
  services: Services
  /** Call it once no request is in flight. */
  close: () => Promise<void>
}

/** Starts the work that no request asks for, and gives a function that ends it. */
function startChores(database: Database, keyring: Keyring, { keepRecords }: Settings) {
  const closing = new AbortController()
  const stops = [
    repeat(KEYS_EVERY_MS, () => keyring.tick()),
    repeat(SWEEP_EVERY_MS, () =>
      sweep(database, keepRecords, closing.signal).catch((error: unknown) => {
        log('sweep_failed', { reason: messageOf(error) })
      }),
    ),
  ]
  return async () => {
    closing.abort()
    await Promise.all(stops.map((stop) => stop()))
  }
}

/** A whole issuer, short of listening. */
export async function openIssuer(settings: Settings, createFlow?: CreateFlow): Promise<OpenIssuer> {
  const identities = await openIdentities(settings)
  const database = await openDatabase(settings.database, { migrate: true })
  try {
    const keyring = await openKeyring(database, settings)
    const metrics = createMetrics(keyring.keys)
    const audit = createAudit(database)
    const services = {
      settings,
      database,
      audit,
      grants: createGrants(database, audit, settings),
      revocations: createRevocations(database),
      mint: await createMint(settings, keyring, audit, () => metrics.tokens.inc()),
    }
    const flow = await createFlow?.(services)
    const listener = createRoutes(services, { keyring, identities, metrics, flow })
    const stopChores = startChores(database, keyring, settings)
    return {
      listener,
      metricsListener: createRouter(
        { '/metrics': (_, response) => metrics.serve(response) },
        notFound,
      ),
      services,
      close: () => stopChores().then(() => database.close()),
    }
  } catch (error) {
    await database.close()
    throw error
  }
}
