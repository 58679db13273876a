import type { Codec } from '../codec/codec.js'
import type { Key } from '../keys/key.js'
import { isString } from '../values.js'
import { parseToken, type TokenFields } from './parse.js'
import { checkSignature } from './verify.js'

export interface ParsedToken {
  readonly text: string
  readonly fields: TokenFields
  /** The key that its signature held under, if that is remembered. */
  readonly heldUnder?: Key
}

/** The start of the signature finds an entry, as hashing a whole token is slow. It proves nothing. */
const slotOf = (text: string) => text.slice(4, 28)

/**
 * Remembers one fact: that this exact token's signature held under this exact key. A refreshed key
 * set has new `Key` objects, so the fact dies with its key.
 */
export function signatureCache(capacity: number, maxBytes: number) {
  const held = new Map<string, ParsedToken>()
  const ring: string[] = []
  let next = 0

  function remember({ text, fields }: ParsedToken, heldUnder: Key): void {
    const slot = slotOf(text)
    if (!held.has(slot)) {
      held.delete(ring[next] ?? '')
      ring[next] = slot
      next = (next + 1) % capacity
    }
    held.set(slot, { text, fields, heldUnder })
  }

  return {
    parse(text: unknown): ParsedToken {
      const known = isString(text) && text.length <= maxBytes && held.get(slotOf(text))
      if (known && known.text === text) return known
      return { text: text as string, fields: parseToken(text, maxBytes), heldUnder: undefined }
    },

    holds: (token: ParsedToken, key: Key, hidden: unknown): boolean =>
      token.heldUnder === key && hidden === undefined,

    async check(token: ParsedToken, key: Key, codec: Codec, hidden: unknown): Promise<void> {
      await checkSignature(token.fields, key, codec, hidden)
      if (capacity && hidden === undefined) remember(token, key)
    },
  }
}
