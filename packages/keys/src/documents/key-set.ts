import { importPublicKey, type CryptoBackend, type Key, type KeyRing } from '@hwt/core'
import { hasMethods } from '@hwt/core/internal/options'
import { ALGORITHMS, isKeyId, PUBLIC_KEY_TYPES } from '@hwt/core/internal/tokens'
import { fail, isList, isRecord, isString, reason, withoutBlanks } from '@hwt/core/internal/values'

/** Where an issuer publishes its keys, under its origin. */
export const KEYS_PATH = '/.well-known/hwt-keys.json'
export const MAX_KEYS = 100

/** The document at `/.well-known/hwt-keys.json` (§6). */
export interface Jwks {
  keys: { kty: string; crv: string; x: string; y?: string; kid: string; alg: string; use: 'sig' }[]
}

type KeySet = ReadonlyMap<string, Key>

const PRIVATE_MEMBERS = ['d', 'k', 'p', 'q', 'dp', 'dq', 'qi', 'oth', 'priv']

async function readKey(entry: unknown, backend?: CryptoBackend): Promise<Key> {
  const unusable = (why: string) => fail('invalid_key', why)
  if (!isRecord(entry)) return unusable('it is not an object')
  const jwk = withoutBlanks(entry)
  const { kid, use = 'sig', alg, crv, key_ops: operations } = jwk
  if (PRIVATE_MEMBERS.some((name) => name in jwk)) unusable('it has private members')
  if (!isKeyId(kid)) unusable('its kid is missing or has a dot')
  if (use !== 'sig') unusable('its use is not "sig"')
  if (Array.isArray(operations) && operations.length && !operations.includes('verify')) {
    unusable('its key_ops lacks "verify"')
  }
  // RFC 9864 gives EdDSA on this curve a name of its own.
  const declared = alg === 'Ed25519' ? 'EdDSA' : alg
  const type = PUBLIC_KEY_TYPES.find((name) => ALGORITHMS[name].alg === declared)
  if (!type) return unusable('its alg is not EdDSA, ES256, ES384 or ES512')
  if (crv !== ALGORITHMS[type].crv) unusable('its alg does not fit its crv')
  return importPublicKey(type, jwk, backend)
}

/** Imports the usable keys of a JWK Set, and tells `onSkip` of each other one. */
export async function readKeySet(
  document: unknown,
  onSkip: (kid: string, reason: string) => void,
  backend?: CryptoBackend,
): Promise<KeySet> {
  const entries = isRecord(document) && document.keys
  if (!isList(entries)) fail('invalid_key', 'it is not a JWK Set, as in { "keys": [...] }')
  if (entries.length > MAX_KEYS) fail('invalid_key', `it has more than ${MAX_KEYS} keys`)
  const keys = new Map<string, Key>()
  const spoiled = new Set<string>()
  for (const entry of entries) {
    const kid = isRecord(entry) && isString(entry.kid) ? entry.kid : ''
    try {
      const key = await readKey(entry, backend)
      if (spoiled.has(kid) || (keys.get(kid) ?? key).spki !== key.spki)
        fail('invalid_key', AMBIGUOUS)
      keys.set(kid, key)
    } catch (error) {
      spoiled.add(kid)
      if (keys.delete(kid)) onSkip(kid, AMBIGUOUS)
      onSkip(kid, reason(error, 'it cannot be imported'))
    }
  }
  return keys
}

const AMBIGUOUS = 'another key has the same kid'

/**
 * The document for `/.well-known/hwt-keys.json`: the public half of every key of the ring.
 *
 * @example
 * const jwks = writeKeySet(await importKeys(config))
 */
export function writeKeySet({ keys }: KeyRing): Jwks {
  if (!hasMethods(keys, 'get'))
    fail('invalid_config', 'writeKeySet takes what importKeys gives; is an await missing?')
  if (keys.size > MAX_KEYS) fail('invalid_key', `verifiers read ${MAX_KEYS} keys at most`)
  return {
    keys: Array.from(keys, ([kid, { type, jwk }]) => {
      if (type === 'HMAC' || !jwk) {
        fail('invalid_key', 'an HMAC key cannot be published; use Ed25519 or ECDSA keys, or Hwtr')
      }
      return { ...jwk, kid, alg: ALGORITHMS[type].alg, use: 'sig' } as Jwks['keys'][number]
    }),
  }
}
