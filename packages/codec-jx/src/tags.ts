/** A tagged value is an array that begins with this mark and one of the tags. */
export const MARK = -7
export const TAG = { date: 1, bigint: 2, set: 3, map: 4, typedArray: 7, arrayBuffer: 8 } as const

export const isTagged = (items: readonly unknown[]): boolean =>
  items[0] === MARK && Object.values<unknown>(TAG).includes(items[1])

/** A typed array's kind is its place in this list. */
export const TYPED_ARRAYS = [
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Float16Array',
  'Int32Array',
  'Uint32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
]

/** The digits are bounded because parsing a BigInt takes more than linear time. */
export const BIGINT_TEXT = /^(0|-?[1-9]\d{0,4095})$/
