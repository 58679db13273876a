/** UNIX seconds as UTC. A token can name a time that no `Date` holds. */
export function formatTime(seconds: number): string {
  const date = new Date(seconds * 1000)
  if (Number.isNaN(date.getTime())) return 'a time beyond the calendar'
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/\.\d+Z$/, ' UTC')
}

const DAY = 86_400

/** `14:59`, `3:00:00`, `12 days`, `3 years`. */
export function formatSpan(seconds: number): string {
  const days = Math.floor(seconds / DAY)
  if (days >= 730) return `${Math.floor(days / 365.2425 + 0.01).toLocaleString('en')} years`
  if (days >= 2) return `${days} days`
  const hours = Math.floor(seconds / 3600)
  const clock = new Date(seconds * 1000).toISOString().slice(14, 19)
  return hours ? `${hours}:${clock}` : clock
}
