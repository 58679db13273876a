import {
  DEFAULT_POLICY,
  fail,
  quote,
  secureUrl,
  type Awaitable,
  type CryptoBackend,
  type Key,
} from '@hwt/core/internal'
import { cachedDocument, type CachedDocument, type DocumentSource } from '../cache/document.js'
import { KEYS_PATH, readKeySet, type KeySet } from '../documents/key-set.js'
import { METADATA_PATH, readMetadata, type IssuerPolicy } from '../documents/metadata.js'
import { readRevocationList } from '../documents/revocation-list.js'
import type { DiscoveryEvent, DocumentKind } from '../events.js'
import { TIMED_OUT, type Fetch } from '../network/download.js'
import type { Network } from '../network/network.js'

/** What a verifier knows of one origin. A `kid` is looked up here and nowhere else (§6). */
export interface KnownIssuer {
  /** §12 steps 5 and 6. What is held needs no wait; `fetchKey` is for the rest. */
  heldKey(kid: string): Key | undefined
  fetchKey(kid: string): Promise<Key>
  /** §12 step 8, likewise. */
  heldPolicy(): IssuerPolicy | undefined
  fetchPolicy(): Promise<IssuerPolicy>
  /** The ids on its revocation list, or `undefined` if it declares none. */
  revoked(): Promise<ReadonlySet<string> | undefined>
  preload(): Promise<void>
}

export interface Environment {
  network: Network
  isListed: (origin: string) => boolean
  allowHttpLoopback: boolean
  staleIfErrorSeconds: number
  crypto?: CryptoBackend
  now: () => number
  emit: (event: DiscoveryEvent) => void
}

export interface Pinned {
  keys?: KeySet
  policy?: IssuerPolicy
}

export const skipReporter =
  (issuer: string, { emit }: Environment) =>
  (kid: string, reason: string): void =>
    emit({ type: 'key_skipped', issuer, kid: quote(kid).slice(1, -1), reason })

const BUSY = 'too many unlisted issuers are being fetched'

export function knownIssuer(
  issuer: string,
  environment: Environment,
  pinned: Pinned,
  launch?: DocumentSource<unknown>['launch'],
): KnownIssuer {
  const { network, now, emit } = environment

  function cached<T>(
    document: DocumentKind,
    url: string,
    staleIfErrorSeconds: number,
    read: (json: unknown) => Awaitable<T>,
  ) {
    // A stranger cannot borrow the trust of a listed origin by pointing an endpoint at it.
    const trusted = () => !launch && environment.isListed(new URL(url).origin)
    const fetch: Fetch = (...request) => (trusted() ? network.trusted : network.guarded)(...request)
    return cachedDocument({
      issuer,
      document,
      url,
      fetch,
      read,
      staleIfErrorSeconds,
      launch,
      now,
      emit,
    })
  }

  const keys = cached('keys', issuer + KEYS_PATH, environment.staleIfErrorSeconds, (json) =>
    readKeySet(json, skipReporter(issuer, environment), environment.crypto),
  )
  // The last good copy is kept for ever, so that an outage cannot switch `aud_required` off.
  const metadata = cached('metadata', issuer + METADATA_PATH, Infinity, (json) =>
    json === undefined ? DEFAULT_POLICY : readMetadata(json, issuer),
  )
  let list: { url: string; document: CachedDocument<ReadonlySet<string>> } | undefined

  const unreachable = (what: string, document: CachedDocument<unknown>): never =>
    fail(
      'issuer_unreachable',
      `cannot get the ${what} of ${quote(issuer)}: ${document.failure() ?? BUSY}`,
    )

  async function fetchKey(kid: string): Promise<Key> {
    const currentKeys = async () => (await keys.get()) ?? unreachable('keys', keys)
    let key = (pinned.keys ?? (await currentKeys())).get(kid)
    if (!key && !pinned.keys) {
      const asked = await keys.force()
      key = (await currentKeys()).get(kid)
      if (!key && (!asked || keys.failure())) unreachable('keys', keys)
    }
    return key ?? fail('unknown_key', `${quote(issuer)} has no key ${quote(kid)}`)
  }

  const valid = (policy: IssuerPolicy | string): IssuerPolicy =>
    typeof policy === 'string'
      ? fail('invalid_metadata', `the metadata of ${quote(issuer)} is invalid: ${policy}`)
      : policy

  // §7 gives an unreachable document the defaults. Strangers share our fetches and lookups, so a
  // fetch that we declined or that ran out of time does not count: another could have caused it.
  const isUnreachable = () => metadata.tried() && !(launch && metadata.failure() === TIMED_OUT)
  const fetchPolicy = async () =>
    valid(
      (await metadata.get()) ??
        (isUnreachable() ? DEFAULT_POLICY : unreachable('metadata', metadata)),
    )

  return {
    heldKey: (kid) => (pinned.keys ?? keys.peek())?.get(kid),
    fetchKey,

    heldPolicy() {
      const policy = pinned.policy ?? metadata.peek()
      return policy ? valid(policy) : undefined
    },
    fetchPolicy,

    async revoked() {
      // No defaults here: without the metadata we cannot know that there is no list.
      const policy = pinned.policy ?? (await metadata.get()) ?? unreachable('metadata', metadata)
      // Only a document ends a list. A 404 or a maintenance page must not restore revoked tokens.
      const declared = policy === DEFAULT_POLICY ? list?.url : valid(policy).endpoints?.revocation
      if (declared === undefined) {
        list = undefined
        return undefined
      }
      const url = secureUrl(declared, environment.allowHttpLoopback)?.href
      if (!url) fail('invalid_metadata', `the revocation list of ${quote(issuer)} is not on HTTPS`)
      if (list?.url !== url) {
        const read = (json: unknown) => readRevocationList(json, issuer)
        list = { url, document: cached('revocations', url, 0, read) }
      }
      const { document } = list
      return (await document.get()) ?? unreachable('revocation list', document)
    },

    async preload() {
      await Promise.all([pinned.keys ?? keys.get(), pinned.policy ?? metadata.get()])
    },
  }
}
