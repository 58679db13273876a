import type { IncomingMessage } from 'node:http'
import { isIPv6 } from 'node:net'

const MAX_KEYS = 100_000

/**
 * Allows each key `count` uses at once, which come back evenly over `perSeconds`. The function that
 * it gives takes one, and gives 0, or else the seconds to wait. Each replica counts by itself.
 */
export function createLimiter(count: number, perSeconds: number) {
  const periodMs = perSeconds * 1000
  // Two generations, so that idle keys are forgotten with no timer, and memory has a bound.
  let [recent, older] = [new Map<string, Bucket>(), new Map<string, Bucket>()]
  let turned = Date.now()

  function take(key: string): number {
    if (!count) return perSeconds
    const now = Date.now()
    if (now - turned > periodMs || recent.size >= MAX_KEYS) {
      ;[recent, older, turned] = [new Map<string, Bucket>(), recent, now]
    }
    const before = recent.get(key) ?? older.get(key) ?? { left: count, at: now }
    const left = Math.min(count, before.left + (Math.max(now - before.at, 0) * count) / periodMs)
    recent.set(key, { left: left < 1 ? left : left - 1, at: now })
    return left < 1 ? Math.ceil(((1 - left) * perSeconds) / count) : 0
  }

  function giveBack(key: string): void {
    const bucket = recent.get(key)
    if (bucket) bucket.left++
  }

  return Object.assign(take, { giveBack })
}

interface Bucket {
  left: number
  at: number
}

/** One subscriber has a whole /64. */
function networkOf(address: string): string {
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean))
  const zeros = Array<string>(8 - head.length - tail.length).fill('0')
  const groups = [...head, ...zeros, ...tail].slice(0, 4)
  return `${groups.map((group) => parseInt(group, 16).toString(16)).join(':')}::/64`
}

/** Who is asking, for a limit. Only the last `proxies` entries of X-Forwarded-For are our own. */
export function clientAddress({ headers, socket }: IncomingMessage, proxies: number): string {
  const forwarded = proxies
    ? String(headers['x-forwarded-for'] ?? '')
        .split(',')
        .at(-proxies)
    : ''
  const address = (forwarded?.trim() || (socket.remoteAddress ?? ''))
    .replace(/^\[(.*)\](:\d+)?$/, '$1')
    .replace(/^(?:::ffff:)?([\d.]+)(:\d+)?$/, '$1')
  return isIPv6(address) ? networkOf(address) : address.slice(0, 64)
}
