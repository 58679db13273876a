import { setTimeout } from 'node:timers/promises'

export const MINUTE = 60
export const HOUR = 3600
export const DAY = 86_400

export const nowSeconds = (): number => Math.floor(Date.now() / 1000)

const UNITS = { s: 1, m: MINUTE, h: HOUR, d: DAY }

/** The seconds in `90s`, `10m`, `24h` or `30d`. Anything else gives `NaN`. */
export function parseDuration(text: unknown): number {
  const [, count, unit] = (typeof text === 'string' && /^(\d{1,9})([smhd])$/.exec(text)) || []
  return Number(count) * UNITS[unit as keyof typeof UNITS]
}

export const isoTime = (seconds: number): string =>
  new Date(seconds * 1000).toISOString().replace('.000', '')

/** Runs `task` again and again, never twice at once. It gives a function that ends this. */
export function repeat(everyMs: number, task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined
  const timer = setInterval(() => {
    running ??= task().finally(() => (running = undefined))
  }, everyMs).unref()
  return async () => {
    clearInterval(timer)
    await running
  }
}

/** Runs one batch of a long job, and then leaves the database to others for as long again. */
export async function givingWay<T>(batch: () => Promise<T>): Promise<T> {
  const start = performance.now()
  const result = await batch()
  await setTimeout(Math.min(performance.now() - start, 1000))
  return result
}

/** Callers share a run of `task`, but never one that began before they called. */
export function coalesced(task: () => Promise<void>): () => Promise<void> {
  let latest: Promise<unknown> = Promise.resolve()
  let next: Promise<void> | undefined
  return () => {
    next ??= latest.then(() => {
      next = undefined
      return task()
    })
    latest = next.catch(() => undefined)
    return next
  }
}
