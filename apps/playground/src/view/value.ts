import { el, type Child } from './dom.js'
import { visible } from './text.js'

/** A value as lines of text, in JSON's notation wherever JSON has one. */
export interface Line {
  depth: number
  parts: Child[]
}

const INLINE_WIDTH = 44

const typed = (name: string, text: string) => [el('span', 'type', name), `(${text})`]
const hex = (bytes: Uint8Array) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ')
const quoted = (text: string, className: string) =>
  visible(`"${text.replace(/["\\]/g, '\\$&')}"`, className)

function scalar(value: unknown): Child[] | undefined {
  if (typeof value === 'string') return [quoted(value, 'string')]
  if (typeof value === 'bigint') return [el('span', 'literal', `${value}n`)]
  if (typeof value !== 'object' || value === null) return [el('span', 'literal', String(value))]
  if (value instanceof Date) return typed('Date', value.toJSON())
  if (value instanceof Uint8Array) return typed('Bytes', hex(value))
  if (value instanceof ArrayBuffer) return typed('ArrayBuffer', hex(new Uint8Array(value)))
  if (ArrayBuffer.isView(value)) {
    return typed(value.constructor.name, (value as Int8Array).join(', '))
  }
  return undefined
}

/** Puts `after` on the last line of `before`. */
function join(before: Line[], separator: string, after: Line[]): Line[] {
  before.at(-1)?.parts.push(separator, ...(after[0]?.parts ?? []))
  return [...before, ...after.slice(1)]
}

function container(value: object, depth: number): [open: Child[], Line[][], close: string] {
  const lines = (item: unknown) => linesOf(item, depth + 1)
  const named = (name: string) => [el('span', 'type', name), ' {']
  if (Array.isArray(value)) return [['['], value.map(lines), ']']
  if (value instanceof Set) return [named('Set'), Array.from(value, lines), '}']
  if (value instanceof Map) {
    const entries = Array.from(value, ([key, item]) => join(lines(key), ' => ', lines(item)))
    return [named('Map'), entries, '}']
  }
  const members = Object.entries(value).map(([name, item]) =>
    join([{ depth: depth + 1, parts: [quoted(name, 'name')] }], ': ', lines(item)),
  )
  return [['{'], members, '}']
}

const textOf = (parts: Child[]): string =>
  parts.map((one) => (typeof one === 'string' ? one : one.textContent)).join('')

export function linesOf(value: unknown, depth = 0): Line[] {
  const parts = scalar(value)
  if (parts) return [{ depth, parts }]
  const [open, items, close] = container(value as object, depth)
  items.slice(0, -1).forEach((item) => item.at(-1)?.parts.push(','))
  const lines = items.flat()
  const inline = lines.flatMap((line, i) => (i ? [' ', ...line.parts] : line.parts))
  if (depth && lines.length === items.length && textOf(inline).length <= INLINE_WIDTH) {
    const pad = close === '}' && items.length ? ' ' : ''
    return [{ depth, parts: [...open, pad, ...inline, pad + close] }]
  }
  return [{ depth, parts: open }, ...lines, { depth, parts: [close] }]
}
