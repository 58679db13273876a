// A server's verifier. A reload keeps it if it can, and with it the keys and lists it has fetched.
import { isDeepStrictEqual } from 'node:util'
import { createVerifier, revocationCheck, revocationListCheck, singleUseCheck } from '@hwt/hwtr'
import type { StateStore, Verifier, VerifierOptions } from '@hwt/hwtr'
import { loadTrust } from '../trust.js'
import type { GuardSettings } from './settings.js'

export interface Surroundings extends Pick<VerifierOptions, 'fetch' | 'onEvent'> {
  /** The store that instances share, if there is one. */
  shared?: StateStore
  usedTokens: StateStore
}

export interface Trusting {
  verifier: Verifier
  /** All that a verifier cannot change once it is made. */
  rules: object
  issuers: { issuer: string }[]
}

const offline = () => Promise.reject(new Error('offline'))
const originOf = ({ issuer }: { issuer: string }) => new URL(issuer).origin

function changeIssuers({ verifier, issuers: before }: Trusting, after: Trusting['issuers']) {
  const kept = new Set(after.map(originOf))
  for (const origin of before.map(originOf)) if (!kept.has(origin)) verifier.removeIssuer(origin)
  const changed = after.filter((entry) => !before.some((old) => isDeepStrictEqual(old, entry)))
  return Promise.all(changed.map((entry) => verifier.addIssuer(entry)))
}

/**
 * Reads the key files, and throws if anything in them or in the settings is refused. The verifier
 * that is in use stays as it was until `commit` is called.
 */
export async function prepareVerifier(
  settings: GuardSettings,
  { shared, usedTokens, ...network }: Surroundings,
  inUse?: Trusting,
): Promise<Trusting & { commit?: () => Promise<unknown> }> {
  const { audience, revocationLists, staleIfErrorSeconds, singleUse, maxRevocationListBytes } =
    settings
  const { issuers, ...trust } = await loadTrust(settings)
  // An old list is of no use in an outage unless the keys last as long.
  const fixed = { ...trust, audience, maxRevocationListBytes, staleIfErrorSeconds }
  const rules = { ...fixed, revocationLists, singleUse, shared }
  const stateChecks = [
    ...(shared ? [revocationCheck(shared)] : []),
    ...(revocationLists ? [revocationListCheck({ staleIfErrorSeconds })] : []),
    ...(singleUse ? [singleUseCheck(shared ?? usedTokens)] : []),
  ]
  const options = { ...fixed, issuers, stateChecks }

  if (!inUse || !isDeepStrictEqual(rules, inUse.rules)) {
    const verifier = await createVerifier({ ...options, ...network })
    return { verifier, rules, issuers }
  }
  // A trial, so that a bad entry is found before any is changed.
  await createVerifier({ ...options, fetch: offline })
  return { verifier: inUse.verifier, rules, issuers, commit: () => changeIssuers(inUse, issuers) }
}
