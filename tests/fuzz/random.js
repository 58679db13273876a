/** A seeded source of inputs: a seed always gives the same cases. */
export function randomSource(seed) {
  let state = seed >>> 0 || 1
  const below = (limit) => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) % limit
  }
  const pick = (items) => items[below(items.length)]

  /** One to three edits of a list: change, insert, delete, repeat or cut. `item` gives new items. */
  function edit(original, item) {
    const items = [...original]
    for (let edits = below(3); edits >= 0; edits--) {
      const [at, from] = [below(items.length + 1), below(items.length + 1)]
      const kind = below(16)
      if (kind < 7) items.splice(at, 1, item())
      else if (kind < 11) items.splice(at, 0, item())
      else if (kind < 13) items.splice(at, 1 + below(4))
      else if (kind < 15) items.splice(at, 0, ...items.slice(from, from + below(24)))
      else items.length = at
    }
    return items
  }

  const text = (original, words = []) =>
    edit(original, () => pick(words.length && below(2) ? words : CHARACTERS)).join('')

  const bytes = (original) =>
    Uint8Array.from(
      edit(original, () => (below(2) ? below(256) : pick(below(2) ? original : HEADS))),
    )

  /** A copy of a JSON value with one member changed, added or dropped. */
  function value(original) {
    if (typeof original === 'string' && below(2)) return text(original)
    if (typeof original !== 'object' || !original || !below(8)) return structuredClone(pick(VALUES))
    const entries = Object.entries(original)
    const at = below(entries.length || 1)
    const kind = entries.length ? below(16) : 0
    if (kind < 2) entries.push([pick(NAMES), value(entries[at]?.[1])])
    else if (kind < 4) entries.splice(at, 1)
    else if (kind < 5) entries.push(entries[at])
    else entries[at] = [entries[at][0], value(entries[at][1])]
    return Array.isArray(original) ? entries.map(([, item]) => item) : Object.fromEntries(entries)
  }

  return { below, pick, text, bytes, value }
}

const CHARACTERS = [...'ABQgw019-_aj..+/=:,;" \\\t\r\n\0\x1b%é\u0141\u202e\ufeff🙂', '\ud800']
/** Bytes that begin something in JSON, CBOR or MessagePack. */
const HEADS = [
  ...Buffer.from('[]{}",:\\u-e7.'),
  ...Buffer.from('005f7f9fbfc0c1c7d4d6d7d8d9dcdff7fbff1b3b', 'hex'),
]
const NAMES = [
  '__proto__',
  'constructor',
  'toString',
  'toJSON',
  'length',
  'a.b',
  '',
  'd',
  'type',
  'meta',
]
const VALUES = [
  null,
  true,
  false,
  0,
  -1,
  1.5,
  2 ** 53,
  '',
  'x',
  'HMAC',
  '__proto__',
  [],
  [null],
  [[]],
  {},
  { toString: 1 },
]
