// When a refresh token stops working. Hosts lose answers, sleep, and run several windows on one
// stored token, so a token works until a later one has been used, and then for the grace.
import type { Rotation } from '../store/rotations.js'

/** Past this many refreshes within one grace, a token's grace may end up to a thirtieth early. */
const MAX_FIRST_USES = 64

/** Whether the grace of this generation is over, which is taken for theft. */
export function isSuperseded(rotation: Rotation, generation: number, graceStart: number): boolean {
  if (generation >= rotation.generation) return false
  const [, supersededAt = -Infinity] =
    rotation.firstUses.findLast(([later]) => later <= generation + 1) ?? []
  return supersededAt < graceStart
}

/** Drops the entry whose neighbours are closest in time. Its tokens then count from the one before. */
function thinned(firstUses: Rotation['firstUses']): Rotation['firstUses'] {
  if (firstUses.length <= MAX_FIRST_USES) return firstUses
  const times = firstUses.map(([, time]) => time)
  const spans = times.slice(2).map((time, i) => time - Number(times[i]))
  return firstUses.toSpliced(spans.indexOf(Math.min(...spans)) + 1, 1)
}

/** The rotation after this generation has been used, if that changes it. */
export function afterUse(
  rotation: Rotation,
  generation: number,
  { now, graceStart }: { now: number; graceStart: number },
): Rotation | undefined {
  if (generation <= rotation.generation) return undefined
  const recent = rotation.firstUses.filter(([, time]) => time >= graceStart)
  return { generation, firstUses: thinned([...recent, [rotation.generation + 1, now]]) }
}
