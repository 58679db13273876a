import type { Codec } from '../codec/codec.js'
import type { Key } from '../keys/key.js'
import type { Awaitable } from '../values.js'
import type { TokenFields } from './parse.js'
import { checkSignature } from './verify.js'

/**
 * `checkSignature`, with a memory of one fact: that this exact token's signature held under this
 * exact key. A refreshed key set has new `Key` objects, so nothing outlives the key that it proves.
 */
export function signatureChecker(capacity: number) {
  const heldUnder = new Map<string, Key>()
  const ring: string[] = []
  let next = 0

  function remember(token: string, key: Key): void {
    if (!heldUnder.has(token)) {
      heldUnder.delete(ring[next] ?? '')
      ring[next] = token
      next = (next + 1) % capacity
    }
    heldUnder.set(token, key)
  }

  return (
    token: string,
    fields: TokenFields,
    key: Key,
    codec: Codec,
    hidden: unknown,
  ): Awaitable<void> => {
    if (!capacity || hidden !== undefined) return checkSignature(fields, key, codec, hidden)
    if (heldUnder.get(token) === key) return undefined
    return checkSignature(fields, key, codec, hidden).then(() => remember(token, key))
  }
}
