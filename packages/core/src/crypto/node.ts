import { createHmac, KeyObject, sign, verify } from 'node:crypto'
import { ALGORITHMS, type KeyType } from './algorithms.js'
import type { CryptoBackend, WebCryptoKey } from './backend.js'

function nodeParameters(type: KeyType, key: WebCryptoKey) {
  const { params } = ALGORITHMS[type]
  const digest = 'hash' in params ? params.hash.replace('SHA-', 'sha') : null
  return { digest, options: { key: KeyObject.from(key), dsaEncoding: 'ieee-p1363' } as const }
}

/** From text to text, since a buffer on each side would cost as much as the HMAC itself. */
export function nodeMac(key: WebCryptoKey): ((input: string) => string) | undefined {
  if (!key.extractable) return undefined
  const secret = KeyObject.from(key)
  return (input) => createHmac('sha256', secret).update(input).digest('base64url')
}

let pending = 0
let checkedIn: 'this callback' | 'an earlier callback' | undefined

/**
 * Whether this turn of the event loop has already had a check, in another callback. A server sees
 * its requests one callback at a time, so this is the only sign that more are waiting.
 */
function isBacklogged(): boolean {
  if (!checkedIn) {
    checkedIn = 'this callback'
    process.nextTick(() => (checkedIn &&= 'an earlier callback'))
    setImmediate(() => (checkedIn = undefined))
  }
  return checkedIn === 'an earlier callback'
}

export const nodeCrypto: CryptoBackend = {
  signer(type, key) {
    // A key that its owner made non-extractable stays inside WebCrypto.
    if (!key.extractable) return undefined
    const { digest, options } = nodeParameters(type, key)
    return (data) => sign(digest, data, options)
  },

  verifier(type, key) {
    const { digest, options } = nodeParameters(type, key)
    return async (data, signature) => {
      pending++
      try {
        // One check is fastest inline and many are fastest in the thread pool. Yielding once lets
        // the others that started in this tick be counted.
        await Promise.resolve()
        if (!isBacklogged() && pending === 1) return verify(digest, data, options, signature)
        return await new Promise<boolean>((resolve) => {
          verify(digest, data, options, signature, (error, valid) => resolve(!error && valid))
        })
      } finally {
        pending--
      }
    }
  },
}
