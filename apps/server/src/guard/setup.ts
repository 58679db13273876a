// All that a server that checks tokens makes from its settings, at the start and at each reload.
import { memoryStore, type DiscoveryEvent, type StateStore, type Verifier } from '@hwt/hwtr'
import { proxiedFetch } from '../https-proxy.js'
import { log } from '../log.js'
import { Problem } from '../problem.js'
import type { Metrics } from './metrics.js'
import type { Redis } from './redis/redis.js'
import type { GuardSettings } from './settings.js'
import { prepareVerifier, type Trusting } from './verifier.js'

/** Longer than a request that began before a reload can still need the old connection. */
const LINGER_MS = 25_000

/** Makes a server's own part of a setup. It throws if the settings are refused. */
export type Build<Settings, Built> = (
  settings: Settings,
  checks: { verifier: Verifier; dpopStore: StateStore },
) => Built

export interface Setup<Settings = GuardSettings, Built = unknown> {
  settings: Settings
  redis?: Redis
  trusting: Trusting
  built: Built
}

/** A stale list is reported for each link of each token. */
const STALE_LINE_MS = 10_000
let staleLoggedAt = -Infinity

function logProblem(event: DiscoveryEvent): void {
  const isStaleList = event.type === 'stale_used' && event.document === 'revocations'
  if (isStaleList && performance.now() - staleLoggedAt >= STALE_LINE_MS) {
    staleLoggedAt = performance.now()
    log('stale_list_used', { issuer: event.issuer, staleSeconds: event.staleSeconds })
  }
  if (event.type === 'fetch_failed') log(event.type, { url: event.url, error: event.error })
  if (event.type === 'revocation_list_missing' || event.type === 'revocation_skipped') {
    log(event.type, { issuer: event.issuer, error: event.reason })
  }
  if (event.type === 'key_skipped') {
    log(event.type, { issuer: event.issuer, kid: event.kid, error: event.reason })
  }
}

async function redisFor({ redis: url, redisPrefix }: GuardSettings, old?: Setup) {
  if (!url) return undefined
  if (url === old?.settings.redis && redisPrefix === old.settings.redisPrefix) return old.redis
  const redis = await (await import('./redis/redis.js')).openRedis(url, redisPrefix)
  if (!old || redis.isConnected()) return redis
  redis.close()
  throw new Problem('the new Redis cannot be used')
}

/** Gives a function that makes a setup. If that throws, the `old` one is untouched. */
export async function setupMaker<Settings extends GuardSettings, Built>(
  metrics: Metrics,
  build: Build<Settings, Built>,
) {
  // These outlive a reload, which would otherwise allow every replay once more.
  const usedTokens = memoryStore()
  const usedProofs = memoryStore({ maxEntries: 1_000_000 })

  const fetch = await proxiedFetch((error) => log('proxy_not_used', { error }))
  function onEvent(event: DiscoveryEvent) {
    metrics.countEvent(event)
    logProblem(event)
  }

  return async (settings: Settings, old?: Setup): Promise<Setup<Settings, Built>> => {
    const redis = await redisFor(settings, old)
    const isNewRedis = redis !== old?.redis
    try {
      const surroundings = { shared: redis?.store, usedTokens, fetch, onEvent }
      const { commit, ...trusting } = await prepareVerifier(settings, surroundings, old?.trusting)
      const built = build(settings, {
        verifier: trusting.verifier,
        dpopStore: redis?.store ?? usedProofs,
      })
      await commit?.()
      if (isNewRedis && old?.redis) setTimeout(old.redis.close, LINGER_MS).unref()
      return { settings, redis, trusting, built }
    } catch (error) {
      if (isNewRedis) redis?.close()
      throw error
    }
  }
}
