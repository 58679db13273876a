import { codecs } from '@hwt/common'
import {
  createVerifier,
  type Jwks,
  type Metadata,
  type TrustedIssuer,
  type Verifier,
  type VerifierOptions,
  type VerifyResult,
} from '@hwt/hwtr'
import type { Discovery } from './discovery.js'
import { member, messageOf, readJson, stringsAt } from './json.js'
import type { Keyring } from './keyring.js'
import type { Token } from './token.js'

export type KeySource = 'page' | 'pasted' | 'discovery'

/** What the user chose to trust. A blank `issuer` or `audience` is taken from the token. */
export interface Settings {
  source: KeySource
  issuer: string
  audience: string
  /** The issuer at which a chain must start. Blank: proofs are not checked. */
  root: string
  jwks: string
  /** The key sets of the chain's earlier issuers, by origin. */
  earlierKeys: string
  metadata: string
  hidden: string
  discovery?: Discovery
}

export interface Choice {
  readonly value: string
  readonly fromToken: boolean
}

/** The real verifiers' results, and what they were told to trust. */
export interface Check {
  /** From a plain verifier, which takes the last issuer's word for the chain. */
  readonly plain: VerifyResult
  /** What counts: the proving verifier's result if there is a `root`, and otherwise `plain`. */
  readonly result: VerifyResult
  readonly root?: string
  readonly source: KeySource
  readonly issuer?: Choice
  readonly audience?: Choice
  /** Why the verifier was given no keys for this token. */
  readonly lacking?: string
  /** What is wrong with the settings, and which keys were skipped. */
  readonly problems: readonly string[]
}

/** A verifier must have an audience even where neither the user nor the token names one. */
const NO_AUDIENCE = 'urn:hwt:playground'

function choose(typed: string, token: Token, claim: string): Choice | undefined {
  const value = typed || stringsAt(token.unverified, claim).find(Boolean)
  return value ? { value, fromToken: !typed } : undefined
}

export const chooseIssuer = (token: Token, { source, issuer }: Settings): Choice | undefined =>
  choose(source === 'page' ? '' : issuer, token, 'iss')

type Keys = Pick<VerifierOptions, 'issuers' | 'fetch'>

interface Setup extends Omit<Check, 'plain' | 'result'> {
  verifier: Verifier
  /** The same, with `proofs`. */
  proving?: Verifier
  hidden?: unknown
}

/** The keys for an issuer, or a sentence that says how to get them. */
async function keysFor(issuer: string, token: Token, settings: Settings, keyring: Keyring) {
  if (settings.source === 'page') {
    const own = keyring.origins().includes(issuer) ? await keyring.issuer(issuer) : undefined
    if (own?.jwks().keys.some(({ kid }) => kid === token.fields?.kid)) return { issuers: [own] }
    return 'This token’s key was not made in this page. Paste its issuer’s key set, or use discovery'
  }
  if (settings.source === 'discovery') {
    const { discovery } = settings
    if (discovery?.issuer !== issuer) return 'The issuer’s keys have not been fetched'
    return { issuers: [issuer], fetch: discovery.replay }
  }
  const pasted = readJson('Key set', settings.jwks)
  if (pasted === undefined) return 'Paste the issuer’s key set'
  const jwks = (member(pasted, 'kty') ? { keys: [pasted] } : pasted || {}) as Jwks
  const metadata = readJson('Metadata', settings.metadata) as Metadata | undefined
  return { issuers: [{ issuer, jwks, metadata }] }
}

/** The issuers that may have signed a proof, apart from those in `except`. */
async function earlierIssuers(settings: Settings, keyring: Keyring, except: string[]) {
  const isEarlier = (origin: string) => !except.includes(origin)
  if (settings.source === 'page') {
    const origins = keyring.origins().filter(isEarlier)
    return Promise.all(origins.map((origin) => keyring.issuer(origin)))
  }
  const pasted = readJson('Earlier issuers’ keys', settings.earlierKeys) ?? {}
  const entries = Object.entries(pasted).filter(([origin]) => isEarlier(origin))
  return entries.map(([issuer, jwks]): TrustedIssuer => ({ issuer, jwks: (jwks ?? {}) as Jwks }))
}

/** Verifiers that cannot reach the network. Without keys, they run the steps that need none. */
export async function buildVerifiers(
  token: Token,
  settings: Settings,
  keyring: Keyring,
): Promise<Setup> {
  const issuer = chooseIssuer(token, settings)
  const audience = choose(settings.audience, token, 'aud')
  const problems: string[] = []
  const root = settings.root || undefined
  const create = (options: Keys & Pick<VerifierOptions, 'proofs'>): Promise<Verifier> =>
    createVerifier({
      audience: audience?.value ?? NO_AUDIENCE,
      codecs,
      // So that the verdict turns when the countdown ends.
      leewaySeconds: 0,
      allowHttpLoopback: true,
      onEvent(event) {
        if (event.type !== 'key_skipped') return
        problems.push(`The key “${event.kid}” is skipped: ${event.reason}`)
      },
      fetch: () => Promise.reject(new Error('offline')),
      ...options,
    })

  async function createProving(keys: Keys, last: string) {
    if (!root) return undefined
    // The token itself must still come from the expected issuer, and not from an earlier one.
    const except = [last, ...stringsAt(token.unverified, 'iss')]
    const issuers = [...(keys.issuers ?? []), ...(await earlierIssuers(settings, keyring, except))]
    return create({ ...keys, issuers, proofs: { roots: [root] } })
  }

  const chosen = { source: settings.source, issuer, audience, root, problems }
  let lacking: string
  try {
    const hidden = readJson('Hidden data', settings.hidden)
    const keys = issuer
      ? await keysFor(issuer.value, token, settings, keyring)
      : 'No issuer is named'
    if (typeof keys !== 'string') {
      const verifier = await create(keys)
      const proving = await createProving(keys, issuer?.value ?? '')
      return { ...chosen, hidden, verifier, proving }
    }
    lacking = keys
  } catch (error) {
    problems.splice(0, Infinity, messageOf(error))
    lacking = `The settings under “Verify with” cannot be used: ${messageOf(error)}`
  }
  return { ...chosen, lacking, verifier: await create({ issuers: [] }) }
}

export async function checkToken(token: Token, settings: Settings, ring: Keyring): Promise<Check> {
  const { verifier, proving, hidden, problems, ...trust } = await buildVerifiers(
    token,
    settings,
    ring,
  )
  const plain = await verifier.verify(token.text, { hidden })
  const result = plain.ok && proving ? await proving.verify(token.text, { hidden }) : plain
  // Both verifiers report a key that they skip.
  return { ...trust, problems: [...new Set(problems)], plain, result }
}

/** Whether a proving verifier has accepted the token. */
export const isProven = (check?: Check): boolean => Boolean(check?.root && check.result.ok)
