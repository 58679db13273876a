// Files that must hold no private key: a config, claims, and an issuer's public documents.
import type { Metadata } from '@hwt/hwtr'
import { isObject, readObject, type JsonObject } from './json.js'
import { Problem } from './problem.js'
import { pathName } from './secrets.js'

export const keysIn = (document: unknown): JsonObject[] =>
  isObject(document) && Array.isArray(document.keys) ? document.keys.filter(isObject) : []

const isSecret = (key: JsonObject) =>
  'privateKey' in key || 'secret' in key || ('kty' in key && ('d' in key || 'k' in key))

export const holdsSecrets = (document: unknown): boolean =>
  keysIn(document).some(isSecret) || (isObject(document) && 'kty' in document && isSecret(document))

export const isKeySet = (document: JsonObject) => keysIn(document).some((key) => 'kty' in key)

/** Reads a file whose content is to be shown, signed or handed out. */
export async function readPublicFile(path: string, hint?: string): Promise<JsonObject> {
  const document = await readObject(path)
  if (!holdsSecrets(document)) return document
  throw new Problem(`${pathName(path)} holds private keys, which do not belong here`, hint)
}

export async function readKeySet(path: string): Promise<{ keys: object[] }> {
  const hint = '--jwks takes the public DIR/.well-known/hwt-keys.json that hwt publish writes.'
  const document = await readPublicFile(path, hint)
  if (Array.isArray(document.keys)) return document as { keys: object[] }
  throw new Problem(`${pathName(path)} is not a JWK Set, as in { "keys": [...] }`, hint)
}

export async function readMetadata(path: string): Promise<Partial<Metadata>> {
  const document = await readPublicFile(path)
  // A verifier ignores unknown fields, so the wrong file would pass for the default policy.
  if (isKeySet(document)) throw new Problem(`${pathName(path)} is a JWK Set, not metadata`)
  return document
}
