import { numberOf } from '@hwt/server/digits'

const UNITS = [
  ['year', 365 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const

/** The largest unit and the one below it: "1 hour 5 minutes". */
export function durationInWords(seconds: number): string {
  let left = Math.round(Math.abs(seconds))
  const parts = UNITS.map(([unit, size]) => {
    const count = Math.floor(left / size)
    left %= size
    return count ? `${count} ${unit}${count === 1 ? '' : 's'}` : ''
  })
  const first = parts.findIndex(Boolean)
  return first < 0 ? '0 seconds' : `${parts[first] ?? ''} ${parts[first + 1] ?? ''}`.trim()
}

/** "in 15 minutes (2027-01-15T08:15:00Z)". A token can name a time that no `Date` holds. */
export function timeInWords(unixSeconds: number, nowMs = Date.now()): string {
  const date = new Date(unixSeconds * 1000)
  const exact = Number.isNaN(+date) ? unixSeconds : date.toISOString().replace(/\.\d+/, '')
  const ahead = unixSeconds - nowMs / 1000
  return `${ahead < 0 ? `${durationInWords(ahead)} ago` : `in ${durationInWords(ahead)}`} (${exact})`
}

/** The same for a claim, which need not be a number. */
export function timeNote(claim: unknown): string | undefined {
  const seconds = numberOf(claim)
  return seconds === undefined ? undefined : timeInWords(seconds)
}
