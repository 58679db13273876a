import { decodeText, notPlain, type Cursor, type Head } from '@hwt/core/internal'

// RFC 8949 §3: an item begins with a major type in three bits and an argument in five or more.
const MAJOR = { unsigned: 0, negative: 1, bytes: 2, text: 3, array: 4, map: 5, tag: 6, simple: 7 }
const INDEFINITE = 31
const SCALAR: Head = { kind: 'scalar' }
const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/

function readStart(cursor: Cursor) {
  const first = cursor.uint(1)
  const [major, info] = [first >> 5, first & 31]
  if (info === INDEFINITE && [MAJOR.array, MAJOR.map, MAJOR.simple].includes(major)) {
    return { major, info, argument: Infinity }
  }
  if (info > 27) notPlain('a reserved or indefinite-length item')
  return { major, info, argument: info < 24 ? info : cursor.uint(2 ** (info - 24)) }
}

const isFloat = (major: number, info: number) => major === MAJOR.simple && info >= 25 && info <= 27

/** §3.4.1 and §3.4.2. No other tag is plain data. */
function readDate(tag: number, cursor: Cursor): Head {
  if (tag > 1) notPlain(`the tag ${tag}`)
  const { major, info, argument } = readStart(cursor)
  const valid =
    tag === 0
      ? major === MAJOR.text && isDateTime(decodeText(cursor.take(argument)))
      : (major <= MAJOR.negative && argument < 2 ** 43) || isFloat(major, info)
  return valid ? SCALAR : notPlain('an invalid date')
}

/** `Date` would take 30 February for a day in March. */
const isDateTime = (text: string) =>
  DATE_TIME.test(text) && new Date(text.slice(0, 10)).getUTCDate() === +text.slice(8, 10)

export function readHead(cursor: Cursor): Head {
  const { major, info, argument } = readStart(cursor)
  switch (major) {
    case MAJOR.unsigned:
    case MAJOR.negative:
      return SCALAR
    case MAJOR.bytes:
      cursor.take(argument)
      return SCALAR
    case MAJOR.text:
      return { kind: 'text', size: argument }
    case MAJOR.array:
      return { kind: 'array', size: argument }
    case MAJOR.map:
      return { kind: 'map', size: argument }
    case MAJOR.tag:
      return readDate(argument, cursor)
    default:
      if (info === INDEFINITE) return { kind: 'stop' }
      // 20 to 22 are false, true and null.
      return (info >= 20 && info <= 22) || isFloat(major, info)
        ? SCALAR
        : notPlain('undefined or another simple value')
  }
}
