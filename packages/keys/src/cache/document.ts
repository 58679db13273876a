import { reason, type Awaitable } from '@hwt/core/internal'
import type { DiscoveryEvent, DocumentKind } from '../events.js'
import { download, TIMED_OUT, type Fetch } from '../network/download.js'
import { isolatesRequests, startFlight, type Flight } from './flight.js'
import { readFreshness, type CacheHeaders, type Freshness } from './freshness.js'

const REFRESH_AT = 0.8
const FORCE_COOLDOWN_MS = 60_000
const HANG_MEMORY_MS = 60_000
const backOffMs = (failures: number) => Math.min(1000 * 2 ** (failures - 1), 30_000)

export interface DocumentSource<T> {
  issuer: string
  document: DocumentKind
  url: string
  fetch: Fetch
  /** Gets `undefined` for a 404 or a body that is not JSON. It throws to reject the document. */
  read(json: unknown): Awaitable<T>
  /** Our own allowance for stale use when a refresh fails. */
  staleIfErrorSeconds: number
  /** Starts a flight, or declines to when too many are under way. */
  launch?: (work: () => Promise<void>) => Flight | undefined
  now: () => number
  emit: (event: DiscoveryEvent) => void
}

export interface CachedDocument<T> {
  /** The value, if it can be had without waiting. */
  peek(): T | undefined
  /** The value, after a refresh if it needs one; `undefined` if there is none that may be used. */
  get(): Promise<T | undefined>
  /** Refreshes past every cache (§6), once a minute. Gives `false` if `launch` declined. */
  force(): Promise<boolean>
  /** Why the latest refresh failed, if it did. */
  failure(): string | undefined
  /** Whether a fetch has ever ended, well or badly. */
  tried(): boolean
}

interface Copy<T> extends Freshness {
  value: T
  headers: CacheHeaders
  receivedAt: number
  /** A document that was taken down is no outage: its copy gets no stale use. */
  withdrawn?: true
}

export function cachedDocument<T>(source: DocumentSource<T>): CachedDocument<T> {
  const { issuer, document, url, now, emit, launch = startFlight } = source
  let copy: Copy<T> | undefined
  let failure: { error: string; at: number; count: number } | undefined
  let flight: Flight | undefined
  let forced: { flight: Flight; at: number; isRetry: boolean } | undefined
  // Requests are numbered, so that a late answer cannot replace that of a newer one.
  let asked = 0
  let answered = 0

  // A clock that was set back makes everything old.
  const msSince = (at: number) => {
    const elapsed = now() - at
    return elapsed >= 0 ? elapsed : Infinity
  }
  const secondsStale = (held: Copy<T>) => msSince(held.receivedAt) / 1000 - held.fresh
  const backingOff = () => failure && msSince(failure.at) < backOffMs(failure.count)

  // Callers do not queue behind a server that keeps making us wait to the limit. One timeout, or
  // an old one, says too little: the server may be back, with news.
  const hangs = () =>
    failure?.error === TIMED_OUT && failure.count > 1 && msSince(failure.at) < HANG_MEMORY_MS

  async function refresh(force: boolean): Promise<void> {
    const serial = ++asked
    const before = copy
    const event = { issuer, document, url, forced: force }
    let status: number | undefined
    try {
      const etag = before?.storable ? before.headers.etag : undefined
      const answer = await download(source.fetch, url, { etag, force })
      status = answer.status
      const kept = status === 304 ? before : undefined
      const value = kept ? kept.value : await source.read(answer.json)
      const headers = { ...kept?.headers, age: undefined, date: undefined, ...answer.headers }
      const freshness = readFreshness(headers, now())
      if (serial > answered) {
        answered = serial
        copy = { ...freshness, value, headers, receivedAt: now() }
        failure = undefined
      }
      emit({ type: 'fetch', ...event, status, freshSeconds: freshness.fresh })
    } catch (cause) {
      const withdrawn = status === 404 || status === 410
      const error = withdrawn ? `the server answered ${status}` : reason(cause, 'it cannot be read')
      if (serial > answered) {
        failure = { error, at: now(), count: (failure?.count ?? 0) + 1 }
        if (withdrawn) answered = serial
        if (withdrawn && copy) copy.withdrawn = true
      }
      emit({ type: 'fetch_failed', ...event, error })
    }
  }

  function start(force: boolean): Flight | undefined {
    const started = launch(() => refresh(force))
    flight = started ?? flight
    return started
  }

  function staleValue(held: Copy<T>, allowedSeconds: number): T | undefined {
    const staleSeconds = secondsStale(held)
    const tooOld = staleSeconds >= allowedSeconds && allowedSeconds !== Infinity
    if (tooOld || held.withdrawn) return undefined
    emit({ type: 'stale_used', issuer, document, url, staleSeconds })
    return held.value
  }

  const staleIfError = (held: Copy<T>) => Math.max(held.staleIfError, source.staleIfErrorSeconds)

  /** Whether the caller can go on. Where a refresh would die with its request, it cannot. */
  function refreshInBackground(): boolean {
    if (flight?.underWay() || backingOff()) return true
    if (isolatesRequests()) return false
    start(false)
    return true
  }

  function peek(): T | undefined {
    if (!copy) return undefined
    const stale = secondsStale(copy)
    if (stale <= copy.fresh * (REFRESH_AT - 1)) return copy.value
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

  return {
    peek,
    async get() {
      const ready = peek()
      if (ready !== undefined) return ready
      const before = copy
      const retriesUnwatched = !copy && hangs() && source.staleIfErrorSeconds === Infinity
      if (!retriesUnwatched || !refreshInBackground()) await awaitRefresh()
      if (!copy) return undefined
      if (copy !== before || secondsStale(copy) < 0) return copy.value
      return staleValue(copy, Math.max(copy.staleWhileRevalidate, staleIfError(copy)))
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
    failure: () => failure?.error,
    tried: () => Boolean(copy ?? failure),
  }
}
