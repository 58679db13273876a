import { kindOf, prepare, writeJson, type Dialect, type Walk } from '@hwt/core/internal'
import { BIGINT_TEXT, isTagged, MARK, TAG, TYPED_ARRAYS } from './tags.js'

function tagged(value: unknown, { child, enter, refuse }: Walk): unknown[] | undefined {
  if (typeof value === 'bigint') {
    const digits = String(value)
    return BIGINT_TEXT.test(digits) ? [TAG.bigint, digits] : refuse('a BigInt over 4096 digits')
  }
  if (value instanceof Date) return [TAG.date, +value]
  if (value instanceof ArrayBuffer) return [TAG.arrayBuffer, [...new Uint8Array(value)]]
  if (value instanceof Set) {
    enter(value)
    return [TAG.set, Array.from(value, child)]
  }
  if (value instanceof Map) {
    enter(value)
    return [TAG.map, Array.from(value, (pair, i) => pair.map((half) => child(half, i)))]
  }
  const kind = ArrayBuffer.isView(value) ? TYPED_ARRAYS.indexOf(kindOf(value)) : -1
  if (kind < 0) return undefined
  return [TAG.typedArray, kind, Array.from(value as ArrayLike<unknown>, child)]
}

const DIALECT: Dialect = {
  id: 'jx',
  special(value, walk) {
    const form = tagged(value, walk)
    return form && [MARK, ...form]
  },
  // The wire form has no escape for such an array.
  array: (items, { refuse }) => (isTagged(items) ? refuse('an array that reads as a tag') : items),
}

export const encode = (value: unknown): Uint8Array => writeJson(prepare(value, DIALECT))
