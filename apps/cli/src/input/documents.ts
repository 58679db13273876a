import {
  createIssuer,
  HwtError,
  Hwtr,
  type IssuerOptions,
  type KeyConfig,
  type KeyEntry,
  type KeyType,
} from '@hwt/hwtr'
import { isKeySet, readMetadata } from '@hwt/server/documents'
import { readObject } from '@hwt/server/json'
import { during, Problem } from '@hwt/server/problem'
import { pathName } from '@hwt/server/secrets'
import * as z from 'zod/mini'

// This tells one kind of file from another. Whether a file is valid is for the library to say.
const KEY_FILE = z.object({ keys: z.array(z.object({ id: z.string() })) })

export async function readKeyFile(path: string): Promise<KeyConfig> {
  const document = await readObject(path)
  // Zod's copy would drop the fields that we do not know.
  if (KEY_FILE.safeParse(document).success) return document as unknown as KeyConfig
  throw new Problem(
    `${pathName(path)} is ${isKeySet(document) ? 'a JWK Set, ' : ''}not a key file`,
    '--keys takes the file that hwt keygen writes: { "keys": [{ "id": ... }] }.',
  )
}

/** Imports every key, of whatever type. */
export async function checkKeys(keys: KeyConfig, path: string): Promise<void> {
  await Hwtr.factory({}, keys).catch(during(pathName(path)))
}

/** The library takes a key with no type only if it is an HMAC secret. */
export const typeOf = (key: KeyEntry, config: KeyConfig): KeyType | undefined =>
  key.type ?? config.type ?? (key.secret ? 'HMAC' : undefined)

export const isHmac = (config: KeyConfig): boolean =>
  config.keys.some((key) => typeOf(key, config) === 'HMAC')

/** An issuer from its files. A fault in one of them is told with that file's name. */
export async function openIssuer(
  paths: { keys: string; metadata?: string },
  options: Omit<IssuerOptions, 'keys' | 'metadata'>,
) {
  const keys = await readKeyFile(paths.keys)
  if (isHmac(keys)) {
    throw new Problem(
      `${pathName(paths.keys)} holds an HMAC secret, and an issuer needs keys that it can publish`,
      "HMAC keys are for the library's Hwtr class. Make others with: hwt keygen --out FILE",
    )
  }
  const issuer = await createIssuer({ ...options, keys }).catch((error: unknown) => {
    if (error instanceof HwtError && error.code === 'invalid_config') throw error
    return during(pathName(paths.keys))(error)
  })
  if (!paths.metadata) return issuer
  const metadata = await readMetadata(paths.metadata)
  return createIssuer({ ...options, keys, metadata }).catch(during(pathName(paths.metadata)))
}
