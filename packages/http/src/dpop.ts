import { memoryStore, type StateStore } from '@hwt/hwtr'
import {
  ANY,
  configuredOrigin,
  fail,
  HwtError,
  isName,
  parseUrl,
  reason,
  STORE,
  strictly,
  withDeadline,
  type Rule,
} from '@hwt/hwtr/internal'
import { calculateJwkThumbprint, EmbeddedJWK, jwtVerify } from 'jose'
import { sha256 } from './sha256.js'

export interface DpopOptions {
  /** The origin that clients call, which a proof's `htu` must have. Default: the request's. */
  publicOrigin?: string
  /** Remembers proofs, so that none is used twice. A fleet must share one. Default: memory. */
  dpopStore?: StateStore
}

export const DPOP_OPTIONS: Record<keyof DpopOptions, Rule> = { publicOrigin: ANY, dpopStore: STORE }

export const PROOF_ALGORITHMS = ['ES256', 'ES384', 'ES512', 'EdDSA', 'Ed25519', 'PS256', 'RS256']
const MAX_PROOF_LENGTH = 8192
const WINDOW_SECONDS = 60
/** Proofs share a store with tokens under an origin that no issuer can have (RFC 6761). */
const PROOF_ISSUER = 'https://dpop.invalid'

// By owner and not by handler, so that a handler made anew for each request still sees a replay.
const defaultStores = new WeakMap<object, StateStore>()

function defaultStore(owner: object): StateStore {
  const store = defaultStores.get(owner) ?? memoryStore({ maxEntries: 1_000_000 })
  defaultStores.set(owner, store)
  return store
}

const invalid = (why: string): never => fail('invalid_dpop_proof', `the DPoP proof ${why}`)

async function readProof(proof: string | null, nowMs: number) {
  if (!proof) return invalid('is missing')
  if (proof.length > MAX_PROOF_LENGTH) invalid('is too large')
  try {
    const { payload, protectedHeader } = await jwtVerify(proof, EmbeddedJWK, {
      typ: 'dpop+jwt',
      algorithms: PROOF_ALGORITHMS,
      currentDate: new Date(nowMs),
    })
    return { claims: payload, thumbprint: await calculateJwkThumbprint(protectedHeader.jwk ?? {}) }
  } catch {
    return invalid('is not one valid dpop+jwt, signed by its own public key')
  }
}

/** RFC 3986 §6.2.2: one spelling for each escape. */
function normalEscape(escape: string): string {
  const char = String.fromCharCode(parseInt(escape.slice(1), 16))
  return /[\w.~-]/.test(char) ? char : escape.toUpperCase()
}

/** RFC 9449 §4.3 compares URLs normalised, and without their query and fragment. */
function target(url: unknown, origin?: string): string | undefined {
  const parsed = parseUrl(url)
  if (!parsed) return undefined
  return (origin ?? parsed.origin) + parsed.pathname.replace(/%[\da-f]{2}/gi, normalEscape)
}

export interface Binding {
  jkt: string
  token: string
  /** A proof sent to a token endpoint need not have `ath`. */
  athOptional?: boolean
}

/** Gives a function that throws unless a request proves possession of a key (RFC 9449 §4.3). */
export function proofChecker(
  owner: { now: () => number; stateTimeoutMs: number },
  { publicOrigin, dpopStore }: DpopOptions,
) {
  const origin =
    publicOrigin === undefined ? undefined : configuredOrigin('publicOrigin', publicOrigin, true)
  const store = dpopStore ?? defaultStore(owner)

  async function isFirstUse(tid: string, expires: number, now: number): Promise<boolean> {
    const late = () => new HwtError('state_unavailable', 'it took too long')
    try {
      const mark = () => store.markUsed({ iss: PROOF_ISSUER, tid, expires }, now)
      return strictly(await withDeadline(owner.stateTimeoutMs, late, mark))
    } catch (error) {
      fail('state_unavailable', `the DPoP store failed: ${reason(error, 'it threw an exception')}`)
    }
  }

  return async (request: Request, { jkt, token, athOptional }: Binding): Promise<void> => {
    const now = owner.now()
    const { claims, thumbprint } = await readProof(request.headers.get('dpop'), now)
    const { htm, htu, iat = NaN, ath, jti } = claims
    if (thumbprint !== jkt) invalid('is not from the key that the token is bound to')
    if (htm !== request.method) invalid('is for another method (htm)')
    if (target(htu) !== target(request.url, origin)) {
      invalid('is for another URL (htu); behind a proxy, set publicOrigin')
    }
    if (!(Math.abs(now / 1000 - iat) <= WINDOW_SECONDS)) invalid('is not from this minute (iat)')
    if (!(athOptional && ath === undefined) && ath !== (await sha256(token))) {
      invalid('is for another token (ath)')
    }
    if (!isName(jti)) return invalid('has no jti')
    if (!(await isFirstUse(await sha256(`${jkt}.${jti}`), iat + WINDOW_SECONDS, now))) {
      invalid('has been used before (jti)')
    }
  }
}
