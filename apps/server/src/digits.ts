// A JSON number may have more digits than JavaScript keeps, and other languages sign such numbers.
import { randomUUID } from 'node:crypto'
import { bufferToBase64Url } from '@hwt/hwtr'
import { isObject } from './json.js'

/** A number as it was signed. `String` gives its digits, and `stringify` writes them bare. */
export class Digits {
  readonly #text: string
  // So that `isObject` does not take it for a JSON object.
  readonly [Symbol.toStringTag] = 'Digits'

  constructor(text: string) {
    this.#text = text
  }

  toString(): string {
    return this.#text
  }
}

/** The number that a verifier reads, if the value is one. */
export const numberOf = (value: unknown): number | undefined =>
  typeof value === 'number' || value instanceof Digits ? Number(value) : undefined

/** A double holds any 15 digits, unless the exponent is extreme. */
export const MAY_BE_ROUNDED = /[\d.]{16}|\d[eE][+-]?\d{3}/
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g

/** `spelt` is the same JSON as `value`, with each number in quotes. */
function restore(value: unknown, spelt: unknown): unknown {
  if (typeof value === 'number') {
    const isRounded = typeof spelt === 'string' && MAY_BE_ROUNDED.test(spelt)
    return isRounded && Number(spelt) === value ? new Digits(spelt) : value
  }
  if (Array.isArray(value) && Array.isArray(spelt)) {
    return value.map((item, i) => restore(item, spelt[i]))
  }
  if (!isObject(value) || !isObject(spelt)) return value
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => [name, restore(member, spelt[name])]),
  )
}

/**
 * The claims that were read from `token`, for showing, with `Digits` in place of each long number.
 * Only digits come from the payload, so a name that it repeats has just the value that was checked.
 */
export function withSignedDigits(claims: unknown, token: string): unknown {
  const text = Buffer.from(token.slice(token.lastIndexOf('.') + 1), 'base64url').toString()
  if (!MAY_BE_ROUNDED.test(text)) return claims
  const quoted = text.replace(STRING_OR_NUMBER, (all, number) => (number ? `"${all}"` : all))
  try {
    return restore(claims, JSON.parse(quoted))
  } catch {
    // A binary format, whose codec gives a long integer as a bigint.
    return claims
  }
}

// Node 20 has no JSON.rawJSON. No token can hold this mark, since it is never shown.
const MARK = randomUUID()
const MARKED = new RegExp(`"${MARK}([^"]+)"`, 'g')

/** `JSON.stringify`, which also writes `Digits`. `formOf` gets each value before its `toJSON`. */
export function stringify(
  value: unknown,
  formOf: (value: unknown) => unknown,
  indent?: number,
): string {
  function replacer(this: Record<string, unknown>, key: string) {
    const member = this[key]
    return member instanceof Digits ? MARK + String(member) : formOf(member)
  }
  return JSON.stringify(value, replacer, indent).replace(MARKED, '$1')
}

/** The JSON form of what only `jx`, `cb` and `mp` can carry. Any other value is given back. */
export function jsonForm(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Date) return value.toJSON()
  if (value instanceof Uint8Array || value instanceof ArrayBuffer) return bufferToBase64Url(value)
  if (value instanceof Map || value instanceof Set || ArrayBuffer.isView(value)) {
    return [...(value as Iterable<unknown>)]
  }
  return value
}

export const toCompactJson = (value: unknown): string => stringify(value, jsonForm)
