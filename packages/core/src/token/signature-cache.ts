import type { Codec } from '../codec/codec.js'
import type { Key } from '../keys/key.js'
import { isString } from '../values.js'
import { parseToken, type TokenFields } from './parse.js'
import { checkSignature } from './verify.js'

export interface ParsedToken {
  readonly text: string
  readonly fields: TokenFields
  readonly slot: number
  /** The key that its signature last held under. */
  heldUnder: Key | undefined
}

/**
 * Remembers which key a token's signature held under, and no other verdict. A refreshed key
 * set has new `Key` objects, so an entry dies with its key.
 */
export function signatureCache(capacity: number, maxBytes: number) {
  const held = new Map<number, ParsedToken>()
  const ring: number[] = []
  let next = 0
  const seed = Math.random() * 2 ** 32

  /** Finds an entry by a piece of the signature, as text is a slow key. It proves nothing. */
  function slotOf(text: string): number {
    let slot = seed
    for (let i = 8; i < 24; i++) slot = Math.imul(slot ^ text.charCodeAt(i), 16_777_619)
    return slot >> 1
  }

  function remember(token: ParsedToken, key: Key): void {
    token.heldUnder = key
    const { size } = held
    if (held.set(token.slot, token).size === size) return
    if (size === capacity) held.delete(ring[next] ?? 0)
    ring[next] = token.slot
    next = (next + 1) % capacity
  }

  return {
    parse(text: unknown): ParsedToken {
      const slot = isString(text) && text.length <= maxBytes ? slotOf(text) : 0
      const known = held.get(slot)
      if (known && known.text === text) return known
      return {
        text: text as string,
        fields: parseToken(text, maxBytes),
        slot,
        heldUnder: undefined,
      }
    },

    holds: (token: ParsedToken, key: Key, hidden: unknown): boolean =>
      token.heldUnder === key && hidden === undefined,

    async check(token: ParsedToken, key: Key, codec: Codec, hidden: unknown): Promise<void> {
      await checkSignature(token.fields, key, codec, hidden)
      if (capacity && hidden === undefined) remember(token, key)
    },
  }
}
