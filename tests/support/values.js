// Random values of each codec's data model.
import fc from 'fast-check'

export const check = (arbitraries, holds, numRuns = 300) =>
  fc.assert(
    fc.property(...arbitraries, (...values) => void holds(...values)),
    { seed: 7, numRuns },
  )

/** The code and message of what `action` throws, if it throws. */
export function refusalOf(action) {
  try {
    action()
    return undefined
  } catch (error) {
    return `${error.code}: ${error.message}`
  }
}

/** Integers beside each power of two, where the width of an encoding changes. */
const edges = fc
  .tuple(fc.nat(52), fc.integer({ min: -1, max: 1 }), fc.constantFrom(1, -1))
  .map(([power, step, sign]) => sign * 2 ** power + step)

const floats = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)
const text = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary', maxLength: 90, size: 'max' }),
  fc.nat(300).map((length) => 'a'.repeat(length)),
)

export const jsonScalars = [fc.constantFrom(null, true, false), edges, floats, text]
export const bytes = fc.uint8Array({ maxLength: 300, size: 'max' })
/** From the year 1 to the year 9999, half of them in whole seconds. */
export const dates = fc
  .tuple(
    fc.integer({ min: -62135596800, max: 253402300799 }),
    fc.oneof(fc.constant(0), fc.nat(999)),
  )
  .map(([seconds, ms]) => new Date(seconds * 1000 + ms))

export const treesOf = (scalars, containers = () => []) =>
  fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.oneof(...scalars), tie('container')),
    container: fc.oneof(
      fc.array(tie('value'), { maxLength: 4 }).filter((items) => items[0] !== -7),
      fc.dictionary(text, tie('value'), { maxKeys: 4, noNullPrototype: true }),
      ...containers(tie('value')),
    ),
  })).value

export const unsafeIntegers = fc.oneof(
  fc.bigInt(2n ** 53n, 2n ** 64n - 1n),
  fc.bigInt(-(2n ** 63n), -(2n ** 53n)),
)

const typedArrays = fc.oneof(
  fc.int8Array(),
  fc.uint8ClampedArray(),
  fc.int16Array(),
  fc.uint16Array(),
  fc.int32Array(),
  fc.uint32Array(),
  fc.bigInt64Array(),
  fc.bigUint64Array(),
  fc.float32Array({ noNaN: true, noDefaultInfinity: true }).map((all) => all.map((x) => x + 0)),
  fc.array(floats).map((items) => Float64Array.from(items)),
  bytes.map(({ buffer }) => buffer),
)

export const jsonValues = treesOf(jsonScalars)
export const binaryValues = treesOf([...jsonScalars, bytes, dates, unsafeIntegers])
export const jxValues = treesOf(
  [...jsonScalars, bytes, typedArrays, fc.date({ noInvalidDate: true }), fc.bigInt()],
  (value) => [
    fc.array(value, { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(value, value), { maxLength: 3 }).map((pairs) => new Map(pairs)),
  ],
)
