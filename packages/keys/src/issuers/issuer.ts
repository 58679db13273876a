import { DEFAULT_POLICY, type Key } from '@hwt/core'
import { withDeadline } from '@hwt/core/internal/network'
import { fail, isString, quote } from '@hwt/core/internal/values'
import { cachedDocument, type CachedDocument, type Launch } from '../cache/document.js'
import { KEYS_PATH, readKeySet } from '../documents/key-set.js'
import { METADATA_PATH, readPublishedMetadata, type IssuerPolicy } from '../documents/metadata.js'
import { isAbsent, present, TIMEOUT_MS, type Fetch } from '../network/download.js'
import type { Environment } from './environment.js'
import { revocationLists, type Source } from './revocations.js'

/** A 404 in the middle of a deploy hides the list, so a verifier that reads lists soon asks again. */
const ABSENT_SECONDS = 30

/** What a verifier knows of one origin. A `kid` is looked up here and nowhere else (§6). */
export interface KnownIssuer {
  /** What is held is given without a promise, since this runs for every token. */
  key(kid: string): Key | Promise<Key>
  metadata(): IssuerPolicy | Promise<IssuerPolicy>
  /** For a client: those of the latest real document. It refuses where `metadata` would guess. */
  endpoints(): Promise<IssuerPolicy['endpoints']>
  /** The ids on its revocation list, or `undefined` if it declares none. */
  revoked(graceSeconds?: number): Promise<ReadonlySet<string> | undefined>
  preload(): Promise<void>
}

/** What an issuer has published of itself, which outlives a change of its entry in `issuers`. */
export interface Memory {
  lastGood?: IssuerPolicy
  /** The latest real document. A 404 does not end its endpoints, or it would restore revoked tokens. */
  published?: IssuerPolicy
}

interface Standing {
  isListed: boolean
  launch: Launch
  /** Stand in for the two documents. */
  pinnedKey?: (kid: string) => Key | undefined
  pinnedPolicy?: IssuerPolicy
  requiresList?: boolean
  memory?: Memory
  storedAfter?: number
}

export const skipReporter =
  (issuer: string, { emit }: Environment) =>
  (kid: string, reason: string): void =>
    emit({ type: 'key_skipped', issuer, kid: quote(kid).slice(1, -1), reason })

const isDocument = (policy: IssuerPolicy | string): boolean =>
  typeof policy !== 'string' && policy !== DEFAULT_POLICY

export function knownIssuer(
  issuer: string,
  environment: Environment,
  { isListed, launch, pinnedKey, pinnedPolicy, requiresList, memory = {}, storedAfter }: Standing,
): KnownIssuer {
  const { network, now, emit } = environment
  const store = isListed ? environment.documentStore : undefined

  function cached<T>(source: Source<T>) {
    // A stranger cannot borrow the trust of a listed origin by pointing an endpoint at it.
    const trusted = () => isListed && environment.isListed(new URL(source.url).origin)
    const fetch: Fetch = (...request) => (trusted() ? network.trusted : network.guarded)(...request)
    return cachedDocument({ ...source, issuer, fetch, launch, storedAfter, now, emit })
  }

  const keys = cached({
    document: 'keys',
    url: issuer + KEYS_PATH,
    read: (answer) =>
      readKeySet(present(answer), skipReporter(issuer, environment), environment.crypto),
    staleIfErrorSeconds: environment.staleIfErrorSeconds,
    isUrgent: (hasCopy) => readsLists && isListed && !hasCopy,
    store,
  })

  const metadata = cached({
    document: 'metadata',
    url: issuer + METADATA_PATH,
    read: (answer): IssuerPolicy | string =>
      isAbsent(answer) ? DEFAULT_POLICY : readPublishedMetadata(answer.json, issuer),
    onValue(policy) {
      if (typeof policy === 'string') return
      memory.lastGood = policy
      if (isDocument(policy)) memory.published = policy
      reportMissingList()
    },
    // Other processes learn of the list from the stored document that declares it.
    isShared: (policy) => isDocument(policy) || listUrl() === undefined,
    // Or an outage could switch `aud_required` off.
    keepsLastGood: true,
    // Until we have seen the document, we cannot know where the list is.
    isUrgent: () => readsLists && !memory.published,
    store,
  })

  const listAt = revocationLists(issuer, isListed, environment, cached)
  const listUrl = () => (pinnedPolicy ?? memory.published)?.endpoints?.revocation
  const whyNoList = () =>
    memory.published ? 'its hwt.json declares no revocation list' : 'its hwt.json was not found'

  /** To declare no list is an issuer's right, unless its entry requires one. */
  function reportMissingList(): void {
    if (!readsLists || pinnedPolicy || !memory.lastGood || listUrl() !== undefined) return
    if (memory.published && !requiresList) return
    emit({ type: 'revocation_list_missing', issuer, reason: whyNoList() })
  }

  let readsLists = false
  function startReadingLists(): void {
    readsLists = true
    metadata.keepAbsenceFor(ABSENT_SECONDS)
    reportMissingList()
  }
  if (environment.revocationLists) startReadingLists()

  function unreachable(what: string, document: CachedDocument<unknown>): never {
    const busy = `too many ${isListed ? 'listed' : 'unlisted'} issuers are being fetched`
    const { error = busy, cause } = document.failure() ?? {}
    fail('issuer_unreachable', `cannot get the ${what} of ${quote(issuer)}: ${error}`, cause)
  }

  async function fetchKey(kid: string): Promise<Key> {
    if (!isString(kid)) fail('invalid_config', 'kid must be a string')
    const currentKeys = async () => (await keys.get()) ?? unreachable('keys', keys)
    let key = pinnedKey ? undefined : (await currentKeys()).get(kid)
    if (!key && !pinnedKey) {
      const asked = await keys.force()
      key = (await currentKeys()).get(kid)
      if (!key && (!asked || keys.failure())) unreachable('keys', keys)
    }
    return key ?? fail('unknown_key', `${quote(issuer)} has no key ${quote(kid)}`)
  }

  async function fetchPolicy(otherwise?: () => IssuerPolicy | undefined): Promise<IssuerPolicy> {
    const policy = pinnedPolicy ?? (await metadata.get()) ?? memory.lastGood ?? otherwise?.()
    if (typeof policy !== 'string') return policy ?? unreachable('metadata', metadata)
    fail('invalid_metadata', `the metadata of ${quote(issuer)} is invalid: ${policy}`)
  }

  // §7 gives an unreachable document the defaults. Strangers share our fetches and lookups, so a
  // fetch that we declined or that ran out of time does not count: another could have caused it.
  function defaultsInOutage() {
    const failure = metadata.failure()
    return failure && (isListed || !failure.timedOut) ? DEFAULT_POLICY : undefined
  }

  async function revoked(graceSeconds?: number): Promise<ReadonlySet<string> | undefined> {
    // An application's own check may read lists without having said so.
    if (!readsLists) startReadingLists()
    // No defaults here: without the metadata we cannot know that there is no list.
    await fetchPolicy()
    // Nor may an outage prolong a 404, which may be hiding one.
    if (!pinnedPolicy && !memory.published && metadata.failure()) unreachable('metadata', metadata)
    const declared = listUrl()
    if (declared === undefined && requiresList) {
      fail('state_unavailable', `${quote(issuer)} must have a revocation list, but ${whyNoList()}`)
    }
    const list = listAt(declared)
    return list && ((await list.get(graceSeconds)) ?? unreachable('revocation list', list))
  }

  async function preloadMetadataAndList(): Promise<void> {
    const policy = pinnedPolicy ?? (await metadata.get())
    if (!policy || !environment.revocationLists || listUrl() === undefined) return
    // A slow list goes on loading, and a failure has been reported as an event.
    await withDeadline(TIMEOUT_MS, Error, () => revoked()).catch(() => undefined)
  }

  return {
    key: (kid) => (pinnedKey ? pinnedKey(kid) : keys.peek()?.get(kid)) ?? fetchKey(kid),

    metadata() {
      const held = pinnedPolicy ?? metadata.peek()
      return typeof held === 'object' ? held : fetchPolicy(defaultsInOutage)
    },

    async endpoints() {
      // A client can do nothing without the document, so it does not go on believing a 404.
      metadata.keepAbsenceFor(1)
      await fetchPolicy()
      return memory.published?.endpoints
    },

    revoked,

    async preload() {
      await Promise.all([pinnedKey ?? keys.get(), preloadMetadataAndList()])
    },
  }
}
