// A process that wakes from a freeze cannot tell how long a request lay in its socket, and not
// every proxy tells it that the caller has gone.
const BEAT_MS = 500
const FREEZE_MS = 3000

let beating: NodeJS.Timeout | undefined
let [lastBeat, wokeAt] = [0, -Infinity]

function beat(): void {
  const now = performance.now()
  if (beating && now - lastBeat > FREEZE_MS) wokeAt = now
  lastBeat = now
}

/** The function that it gives says whether a request that came at this time may have met a freeze. */
export function watchFreezes(): (arrived: number) => boolean {
  beat()
  beating ??= setInterval(beat, BEAT_MS).unref()
  return (arrived) => {
    beat()
    return arrived < wokeAt + 2 * BEAT_MS
  }
}
