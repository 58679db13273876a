import { toBytes } from '../bytes.js'

/** Deep equality that also compares prototypes and the order of keys. */
export function same(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b)
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false
  const [x, y] = [members(a), members(b)]
  return x.length === y.length && x.every((member, i) => same(member, y[i]))
}

export function members(value: object): unknown[] {
  if (value instanceof Date) return [+value]
  if (value instanceof Map) return [...value].flat()
  if (value instanceof Set) return [...(value as Set<unknown>)]
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return [...toBytes(value)]
  return Object.entries(value).flat()
}
