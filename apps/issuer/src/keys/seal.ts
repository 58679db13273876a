import { hkdfSync } from 'node:crypto'
import { Problem } from '@hwt/server/problem'
import { compactDecrypt, CompactEncrypt } from 'jose'

const HEADER = { alg: 'dir', enc: 'A256GCM' }
const ONLY = { keyManagementAlgorithms: [HEADER.alg], contentEncryptionAlgorithms: [HEADER.enc] }

const keyFrom = (secret: string) =>
  new Uint8Array(hkdfSync('sha256', secret, '', 'hwt-issuer signing keys', 32))

/** One JWE for each secret, so that replicas with the old list and the new one can run side by side. */
export async function seal(value: unknown, secrets: readonly string[]): Promise<string> {
  const plain = Buffer.from(JSON.stringify(value))
  const copies = secrets.map((secret) =>
    new CompactEncrypt(plain).setProtectedHeader(HEADER).encrypt(keyFrom(secret)),
  )
  return (await Promise.all(copies)).join(' ')
}

export interface Unsealed {
  value: unknown
  opensWithNewest: boolean
  copies: number
}

export async function unseal(sealed: string, secrets: readonly string[]): Promise<Unsealed> {
  const copies = sealed.split(' ')
  for (const [i, secret] of secrets.entries()) {
    for (const copy of copies) {
      const opened = await compactDecrypt(copy, keyFrom(secret), ONLY).catch(() => undefined)
      if (!opened) continue
      const value: unknown = JSON.parse(Buffer.from(opened.plaintext).toString())
      return { value, opensWithNewest: i === 0, copies: copies.length }
    }
  }
  throw new Problem(
    'secret does not open the keys in the database',
    'To change it, give a list: the new secret, and then the old one.',
  )
}
