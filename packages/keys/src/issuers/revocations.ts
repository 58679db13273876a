import { secureUrl } from '@hwt/core/internal/network'
import { fail, quote } from '@hwt/core/internal/values'
import type { CachedDocument, CachedSource } from '../cache/document.js'
import { readListBody, readRevocationList } from '../documents/revocation-list.js'
import { MAX_BYTES, MIB, present, type Answer, type Limits } from '../network/download.js'
import type { Environment } from './environment.js'

/** Some 500,000 entries with UUIDs. */
const DEFAULT_MAX_BYTES = 32 * MIB
/** A long list on a slow link must arrive at some time, though no token waits this long for it. */
const TIMEOUT_MS = 15_000

/** What sets one of an issuer's documents apart from its others. */
export type Source<T> = Omit<CachedSource<T>, 'issuer' | 'fetch' | 'launch' | 'now' | 'emit'>
type Ids = ReadonlySet<string>

/** A stranger's list has the limits of any other document. */
function limitsOf(isListed: boolean, maxBytes = DEFAULT_MAX_BYTES): Limits {
  if (!isListed) return { maxBytes: Math.min(maxBytes, MAX_BYTES) }
  return { maxBytes, maxBytesOption: 'maxRevocationListBytes', timeoutMs: TIMEOUT_MS }
}

/** Gives a function that finds the list at a declared URL, and forgets the one at any other. */
export function revocationLists(
  issuer: string,
  isListed: boolean,
  { maxRevocationListBytes, allowHttpLoopback, emit }: Environment,
  cached: (source: Source<Ids>) => CachedDocument<Ids>,
): (declared: string | undefined) => CachedDocument<Ids> | undefined {
  const limits = { ...limitsOf(isListed, maxRevocationListBytes), readBody: readListBody }
  const read = (answer: Answer) =>
    readRevocationList(present(answer), issuer, (count, reason) =>
      emit({ type: 'revocation_skipped', issuer, count, reason }),
    )
  let held: { declared: string; list: CachedDocument<Ids> } | undefined

  return (declared) => {
    if (declared === undefined) return (held = undefined)
    if (held?.declared === declared) return held.list
    const url = secureUrl(declared, allowHttpLoopback)?.href
    if (!url) fail('invalid_metadata', `the revocation list of ${quote(issuer)} is not on HTTPS`)
    const list = cached({ document: 'revocations', url, limits, read, isUrgent: () => true })
    held = { declared, list }
    return list
  }
}
