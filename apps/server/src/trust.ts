// Whom a command trusts, as a verifier's options.
import { codecs } from '@hwt/common'
import { createVerifier, type Metadata } from '@hwt/hwtr'
import { readKeySet, readMetadata } from './documents.js'
import { during, Problem } from './problem.js'
import { pathName } from './secrets.js'

/** An entry of the library's `issuers`, in which a document may be the path of its file. */
export interface IssuerEntry {
  issuer: string
  jwks?: string | { keys: object[] }
  metadata?: string | Partial<Metadata>
  delegatesFor?: string[]
  requireRevocationList?: boolean
}

export interface Trust {
  issuers: IssuerEntry[]
  roots?: string[]
  allowUnknownIssuers?: boolean
}

/** Reads an entry's files, and has the library judge each in turn, so that a fault is told with its name. */
async function loadEntry(given: IssuerEntry, allowHttpLoopback: boolean) {
  const { issuer, jwks, metadata } = given
  const check = (fields: object) =>
    createVerifier({
      audience: issuer,
      issuers: [{ issuer, ...fields }],
      allowHttpLoopback,
      fetch: () => Promise.reject(new Error('offline')),
    })
  async function load<T>(field: string, source: string | T, read: (path: string) => Promise<T>) {
    if (typeof source !== 'string') return source
    await check({})
    const document = await read(source)
    await check({ [field]: document }).catch(during(pathName(source)))
    return document
  }
  return {
    ...given,
    jwks: jwks === undefined ? undefined : await load('jwks', jwks, readKeySet),
    metadata: metadata === undefined ? undefined : await load('metadata', metadata, readMetadata),
  }
}

const originOf = (url: string) => (URL.canParse(url) ? new URL(url).origin : url)

/** A verifier's options, with all four codecs. A root is an issuer too, since its keys are needed. */
export async function loadTrust({ issuers, roots, allowUnknownIssuers }: Trust) {
  if (allowUnknownIssuers && !roots) {
    throw new Problem(
      'unknown issuers are allowed only together with a root, or anyone could sign a valid token',
      'Add --root, or leave out --allow-unknown-issuers (allowUnknownIssuers in a config file).',
    )
  }
  const listed = new Set(issuers.map(({ issuer }) => originOf(issuer)))
  const otherRoots = [...new Set(roots?.map(originOf))].filter((root) => !listed.has(root))
  const allowHttpLoopback = [...listed, ...otherRoots].some((url) => url.startsWith('http:'))
  const entries = []
  for (const entry of issuers) entries.push(await loadEntry(entry, allowHttpLoopback))
  return {
    issuers: [...entries, ...otherRoots.map((issuer) => ({ issuer }))],
    ...(roots && { proofs: { roots } }),
    allowUnknownIssuers,
    allowHttpLoopback,
    codecs,
  }
}
