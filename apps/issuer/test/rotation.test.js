import fc from 'fast-check'
import { expect, test } from 'vitest'
import { afterUse, isSuperseded } from '../dist/token/rotation.js'

const GRACE = 3600

test('a bounded list agrees with a full history: never later, and at most a thirtieth earlier', () => {
  const pauses = fc.array(fc.oneof(fc.nat(3), fc.nat(60), fc.constant(20)), {
    minLength: 1,
    maxLength: 400,
    size: 'max',
  })
  const check = (gaps, wait) => {
    let [rotation, now] = [{ generation: 0, firstUses: [] }, 0]
    const supersededAt = gaps.map((gap, generation) => {
      now += gap
      rotation = afterUse(rotation, generation + 1, { now, graceStart: now - GRACE })
      return now
    })
    expect(rotation.firstUses.length).toBeLessThanOrEqual(64)
    now += wait
    const wrong = supersededAt.filter((time, generation) =>
      isSuperseded(rotation, generation, now - GRACE)
        ? now - time <= (gaps.length > 64 ? GRACE - GRACE / 30 : GRACE)
        : now - time > GRACE,
    )
    expect(wrong).toEqual([])
    expect(isSuperseded(rotation, gaps.length, Infinity)).toBe(false)
  }
  fc.assert(fc.property(pauses, fc.nat(GRACE + 10), check), { seed: 1, numRuns: 200 })
})

test('a token from after a restored backup goes on, and its elders keep their grace', () => {
  const rotation = afterUse({ generation: 2, firstUses: [] }, 9, { now: 100, graceStart: 0 })
  expect([1, 2, 8, 9].map((one) => isSuperseded(rotation, one, 50))).toEqual([
    true,
    false,
    false,
    false,
  ])
})
