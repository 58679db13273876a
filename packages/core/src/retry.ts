import { integer, type Rule } from './options.js'

/** How long an expired document may serve in an outage: a day at most. */
export const STALE_SECONDS: Rule = /* @__PURE__ */ integer(0, 86_400)

/** How long to wait after so many failures in a row. */
export const backOffMs = (failures: number): number => Math.min(1000 * 2 ** (failures - 1), 30_000)

/** A clock that was set back makes everything old. */
export function msBetween(earlier: number, later: number): number {
  const elapsed = later - earlier
  return elapsed >= 0 ? elapsed : Infinity
}
