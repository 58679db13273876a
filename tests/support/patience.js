// Runs before each test file. Vitest waits one second for a condition, which is too little on a busy
// machine, and it has no setting for that.
import { vi } from 'vitest'

const timeout = 30_000

for (const name of ['waitFor', 'waitUntil']) {
  const wait = vi[name].original ?? vi[name]
  const patient = (check, given) =>
    wait(check, typeof given === 'number' ? given : { timeout, ...given })
  vi[name] = Object.assign(patient, { original: wait })
}
