/** How long a process has to end by itself, before each stronger way is tried. */
export const GRACE_MS = 1000

/** Signals a process and all that it has started, as `npx` does. Gives whether any was there. */
export function signalGroup(leader: number, signal: NodeJS.Signals): boolean {
  try {
    return process.kill(-leader, signal)
  } catch {
    return false
  }
}
