// Reads and writes messages. What is sent on is written from what was judged, and never copied.
import { Digits, MAY_BE_ROUNDED, stringify } from '@hwt/server/digits'

/** Far below the depth at which `JSON.stringify` runs out of stack. */
const MAX_DEPTH = 256

/** Text that is no JSON that we take. The message never quotes it. */
export class BadJson extends Error {}

/** The index after the string that starts at `start`. A pattern would overflow on a long one. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); ; end = text.indexOf('"', end + 1)) {
    let slashes = 0
    while (text[end - slashes - 1] === '\\') slashes++
    if (slashes % 2 === 0) return end + 1
  }
}

const isRounded = (digits: string) =>
  MAY_BE_ROUNDED.test(digits) && String(Number(digits)) !== digits

/** Walks valid JSON, and gives the places of the numbers that `JSON.parse` has rounded. */
function scan(text: string, refuseRepeats: boolean): [number, number][] {
  const token = /["[\]{}]|-?\d[\d.eE+-]*/g
  const colon = /\s*:/y
  const scopes: (Set<string> | undefined)[] = []
  const rounded: [number, number][] = []
  for (let found; (found = token.exec(text));) {
    const [piece] = found
    if (piece === '{' || piece === '[') {
      const names = refuseRepeats && piece === '{' ? new Set<string>() : undefined
      if (scopes.push(names) > MAX_DEPTH) throw new BadJson(`it is nested over ${MAX_DEPTH} deep`)
    } else if (piece === '}' || piece === ']') scopes.pop()
    else if (piece === '"') {
      colon.lastIndex = token.lastIndex = endOfString(text, found.index)
      const names = scopes.at(-1)
      if (!names || !colon.test(text)) continue
      const name = JSON.parse(text.slice(found.index, token.lastIndex)) as string
      if (names.has(name)) throw new BadJson('an object has the same name twice')
      names.add(name)
    } else if (isRounded(piece)) rounded.push([found.index, token.lastIndex])
  }
  return rounded
}

/** `spelt` is the same JSON as `value`, with the rounded numbers in quotes. */
function withDigits(value: unknown, spelt: unknown): unknown {
  if (typeof value === 'number' && typeof spelt === 'string') return new Digits(spelt)
  if (typeof value !== 'object' || value === null) return value
  const members = value as Record<string, unknown>
  for (const name of Object.keys(members)) {
    members[name] = withDigits(members[name], (spelt as typeof members)[name])
  }
  return value
}

/** A number that JavaScript would round comes as `Digits`, which passes no limit of a token. */
export function parse(text: string, { refuseRepeats = false } = {}): unknown {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    throw new BadJson('it is not JSON')
  }
  const rounded = scan(text, refuseRepeats)
  if (!rounded.length) return value
  const cuts = [0, ...rounded.flat(), text.length]
  const pieces = cuts.slice(1).map((end, i) => text.slice(cuts[i], end))
  return withDigits(value, JSON.parse(pieces.join('"')))
}

/** One line of JSON. */
export const write = (value: unknown): string => stringify(value, (member) => member)
