import { log } from '@hwt/server/log'
import { messageOf } from './errors.js'
import { createMetrics, type Metrics } from './http/metrics.js'
import { createRouter, type Router } from './http/router.js'
import { createRoutes, type CreateFlow } from './http/routes.js'
import { openKeyring } from './keys/keyring.js'
import { openIdentities } from './login/identities.js'
import { openUserNames } from './login/user-names.js'
import type { Recheck, Services } from './services.js'
import type { Settings } from './settings/settings.js'
import { createActivity } from './store/activity.js'
import { createAudit } from './store/audit.js'
import { openDatabase } from './store/database/database.js'
import { createGrants } from './store/grants.js'
import { createNames } from './store/names.js'
import { createRevocations } from './store/revocations.js'
import { sweep } from './store/sweep.js'
import { repeat } from './time.js'

const KEYS_EVERY_MS = 1000
const SWEEP_EVERY_MS = 60_000

export interface OpenIssuer {
  listener: Router['listener']
  services: Services
  /** Waits for the requests that it has begun. */
  close: () => Promise<void>
}

export interface IssuerOptions {
  createFlow?: CreateFlow
  /** These outlast a reload. */
  metrics?: Metrics
  maxClockSkewMs?: number
}

/** Starts the work that no request asks for, and gives a function that ends it. */
function startChores({ settings, database, keyring, revocations }: Services) {
  const closing = new AbortController()
  async function tidy() {
    await revocations.finishStalled()
    await sweep(database, settings.keepRecords, closing.signal)
  }
  const stops = [
    repeat(KEYS_EVERY_MS, () => keyring.tick()),
    repeat(SWEEP_EVERY_MS, () =>
      tidy().catch((error: unknown) => log('sweep_failed', { reason: messageOf(error) })),
    ),
  ]
  return async () => {
    closing.abort()
    await Promise.all(stops.map((stop) => stop()))
  }
}

/** Only an issuer that asks its provider again needs to load an OpenID client for it. */
async function openRecheck(services: Omit<Services, 'recheck'>): Promise<Recheck> {
  const { login } = services.settings
  if (!login?.clientId || !login.recheckEvery) {
    return { remember: () => Promise.resolve(), claimsOf: (_, known) => Promise.resolve(known) }
  }
  const { createRecheck } = await import('./login/recheck.js')
  return createRecheck(services, login, login.clientId, login.recheckEvery)
}

/** A whole issuer, short of listening. */
export async function openIssuer(
  settings: Settings,
  { createFlow, metrics = createMetrics(), maxClockSkewMs }: IssuerOptions = {},
): Promise<OpenIssuer> {
  const identities = await openIdentities(settings)
  const database = await openDatabase(settings.database, { migrate: true, maxClockSkewMs })
  try {
    const base = {
      settings,
      database,
      keyring: await openKeyring(database, settings),
      audit: createAudit(database),
      activity: createActivity(database),
      names: createNames(database),
      grants: createGrants(database, settings),
      revocations: createRevocations(database),
      namesOf: await openUserNames(database, settings.login),
    }
    const services = { ...base, recheck: await openRecheck(base) }
    const flow = await createFlow?.(services)
    const router = createRouter(await createRoutes(services, { identities, metrics, flow }))
    metrics.watchKeys(services.keyring.keys)
    const stopChores = startChores(services)
    async function close() {
      await Promise.all([router.idle(), stopChores()])
      await database.close()
    }
    return { listener: router.listener, services, close }
  } catch (error) {
    await database.close()
    throw error
  }
}
