import { backOffMs, isolatesRequests, msBetween, withDeadline } from '@hwt/core/internal/network'
import { isDue, latestCopy } from './copy.js'
import type { Copy, DocumentSource, FetchFailure } from './copy.js'
import type { Flight } from './flight.js'

const FORCE_COOLDOWN_MS = 60_000
const HANG_MEMORY_MS = 60_000
/** Shorter than the `Retry-After` of our 503, so that a client's next try finds us asking again. */
const URGENT_BACK_OFF_MS = 3000
/** How long a fetch holds up the callers who could do with the expired copy. */
const GRACE_WAIT_MS = 1000

/** How a document's latest fetch went. */
export type Health = 'answering' | 'unknown' | 'hanging'

/** Starts a flight, or declines to when too many are under way. */
export type Launch = (work: () => Promise<void>, health: Health) => Flight | undefined

export interface CachedSource<T> extends DocumentSource<T> {
  /** Our own allowance for stale use in an outage. */
  staleIfErrorSeconds?: number
  /** Whether to ask again within seconds, however many fetches have failed. */
  isUrgent?: (hasCopy: boolean) => boolean
  launch: Launch
}

export interface CachedDocument<T> {
  /** The value, if it can be had without waiting. */
  peek(): T | undefined
  /**
   * The value, after a refresh if it needs one; `undefined` if there is none that may be used. For
   * `graceSeconds` after it expires, the copy serves if the server is down or slow to answer.
   */
  get(graceSeconds?: number): Promise<T | undefined>
  /** Refreshes past every cache (§6), once a minute. Gives `false` if `launch` declined. */
  force(): Promise<boolean>
  /** Why the latest refresh failed, if it did. */
  failure(): FetchFailure | undefined
  /** Sets how long a 404 that states no freshness is believed, the one that is held included. */
  keepAbsenceFor(seconds: number): void
}

/** Decides when a document is refreshed, and for how long its copy may serve. */
export function cachedDocument<T>(source: CachedSource<T>): CachedDocument<T> {
  const { issuer, document, url, now, emit, keepsLastGood } = source
  const { latest, refresh, keepAbsenceFor } = latestCopy(source)
  let flight: Flight | undefined
  let launchedAt = -Infinity
  let forced: { flight: Flight; at: number; isRetry: boolean } | undefined

  const msSince = (at: number) => msBetween(at, now())
  const secondsStale = (held: Copy<T>) => msSince(held.receivedAt) / 1000 - held.fresh

  function backingOff({ copy, failure } = latest): boolean {
    if (!failure) return false
    const longest = source.isUrgent?.(Boolean(copy)) ? URGENT_BACK_OFF_MS : Infinity
    return msSince(failure.at) < Math.min(backOffMs(failure.count), longest)
  }

  // Callers do not queue behind a server that keeps making us wait to the limit. One timeout, or
  // an old one, says too little: the server may be back, with news.
  const hangs = ({ failure } = latest) =>
    failure?.timedOut && failure.count > 1 && msSince(failure.at) < HANG_MEMORY_MS

  function health({ copy, failure } = latest): Health {
    if (failure?.timedOut && msSince(failure.at) < HANG_MEMORY_MS) return 'hanging'
    return copy && !failure ? 'answering' : 'unknown'
  }

  function start(force: boolean): Flight | undefined {
    const started = source.launch(() => refresh(force), health())
    if (started) [flight, launchedAt] = [started, now()]
    return started
  }

  function staleValue(held: Copy<T>, allowedSeconds: number): T | undefined {
    const staleSeconds = secondsStale(held)
    const tooOld = staleSeconds >= allowedSeconds && !keepsLastGood
    if (tooOld || held.withdrawn) return undefined
    emit({ type: 'stale_used', issuer, document, url, staleSeconds })
    return held.value
  }

  const staleIfError = (held: Copy<T>) =>
    keepsLastGood ? Infinity : Math.max(held.staleIfError, source.staleIfErrorSeconds ?? 0)

  /** Whether the caller can go on. Where a refresh would die with its request, it cannot. */
  function refreshInBackground(): boolean {
    if (flight?.underWay() || backingOff()) return true
    if (isolatesRequests()) return false
    start(false)
    return true
  }

  function peek(): T | undefined {
    const { copy } = latest
    if (!copy || !isDue(copy, now())) return copy?.value
    const stale = secondsStale(copy)
    const allowed = Math.max(copy.staleWhileRevalidate, hangs() ? staleIfError(copy) : 0)
    if (stale >= allowed || !refreshInBackground()) return undefined
    return stale < 0 ? copy.value : staleValue(copy, allowed)
  }

  async function awaitRefresh(): Promise<void> {
    let joined = flight?.underWay() ? flight : undefined
    while (joined) {
      await joined.join()
      if (joined.landed()) return
      // It was abandoned. The first caller to notice takes over, and the others follow that one.
      joined = flight === joined ? undefined : flight
    }
    if (!backingOff()) await start(false)?.own
  }

  async function awaitRefreshWithin(graceSeconds: number): Promise<void> {
    const inGrace = ({ copy } = latest) =>
      graceSeconds > 0 && copy && !copy.withdrawn && secondsStale(copy) < graceSeconds
    if (!inGrace()) return awaitRefresh()
    const waitMs = GRACE_WAIT_MS - (flight?.underWay() ? msSince(launchedAt) : 0)
    if (waitMs <= 0) return
    const refreshed = awaitRefresh()
    await withDeadline(waitMs, Error, () => refreshed).catch(() => undefined)
    if (!inGrace()) await refreshed
  }

  return {
    peek,
    async get(graceSeconds = 0) {
      const ready = peek()
      if (ready !== undefined) return ready
      const before = latest.copy
      // Such a document has defaults, so nobody need wait for a server that keeps hanging.
      const canGoOn = keepsLastGood && !before && hangs()
      if (!canGoOn || !refreshInBackground()) await awaitRefreshWithin(graceSeconds)
      const { copy, failure } = latest
      if (!copy) return undefined
      const isJustIn = copy !== before && !failure
      if (isJustIn || secondsStale(copy) < 0) return copy.value
      return staleValue(copy, Math.max(copy.staleWhileRevalidate, staleIfError(copy), graceSeconds))
    },
    async force() {
      while (forced?.flight.underWay()) await forced.flight.join()
      const recent = forced && msSince(forced.at) < FORCE_COOLDOWN_MS ? forced : undefined
      // A flight that was lost with its request brought nothing, and is made up for, once.
      if (recent?.flight.landed() || recent?.isRetry) {
        // Whichever fetch is under way may bring what the caller lacks.
        await flight?.join()
        return true
      }
      const started = start(true)
      if (!started) return false
      forced = { flight: started, at: now(), isRetry: Boolean(recent) }
      await started.own
      return true
    },
    failure: () => latest.failure,
    keepAbsenceFor,
  }
}
