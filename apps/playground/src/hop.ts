import {
  createExchange,
  createIssuer,
  generateKeys,
  type Constraints,
  type ExchangeErrorCode,
  type Failure,
  type Issuer,
  type Verifier,
} from '@hwt/hwtr'
import { buildVerifiers, type Settings } from './check.js'
import { member } from './json.js'
import type { Keyring } from './keyring.js'
import { readToken, type Token } from './token.js'

export interface Hop {
  /** One of the page's issuers. It runs the exchange. */
  issuer: string
  actor: string
  audience: string
  scope?: string
  constraints?: Constraints
  /** The audiences to which `audience` may pass the new token on. */
  onward?: string[]
}

export interface Derived {
  token: string
  /** Why the page cannot prove the new token's chain, if it had a root or proofs before. */
  unproven?: string
  /** The subject's claims that the new token lacks. */
  dropped: string[]
}

/** An exchange needs a token of the actor too. This issuer makes one, and its key is then dropped. */
const ACTORS = 'https://actors.playground.example'

/** `unproven` speaks for these. */
const PROOF_CLAIMS = ['prf', 'prf_onward']

const UNVERIFIED = 'Only a token that verifies can be delegated'

/** An exchange's refusal, for someone who knows the form and not the protocol. */
function refusalOf({ code, error }: Failure<ExchangeErrorCode>, { actor }: Hop): string {
  switch (code) {
    case 'invalid_subject_token':
      return `${UNVERIFIED}. The verdict says why this one does not`
    case 'authz_escalation':
      return `A hop can keep only rights that the token has: ${error}`
    case 'delegation_cycle':
      return `${actor} is already in this chain at that issuer. Delegate to someone else`
    case 'delegation_too_deep':
      return 'This chain has as many hops as are allowed. Start again from “New example”'
    default:
      return error.startsWith('the scope term')
        ? '“Keep only” takes terms such as roles:viewer, with spaces between them'
        : `No hop was added: ${error}`
  }
}

async function exchangeAt(issuer: Issuer, verifier: Verifier, token: Token, hop: Hop) {
  const { actor, audience, scope, constraints, onward } = hop
  const actors = await createIssuer({ issuer: ACTORS, keys: await generateKeys() })
  await verifier.addIssuer(actors)
  const allowOnward = onward !== undefined
  const exchange = createExchange({ issuer, verifier, allowOnward, authorize: () => true })
  const actorToken = await actors.issue({ sub: actor, authz: 'RBAC/1.0.2' })
  return exchange({ subjectToken: token.text, actorToken, audience, scope, constraints, onward })
}

function whyUnprovable(token: Token, { root, source }: Settings): string | undefined {
  if (!root) return member(token.unverified, 'prf') ? 'no trusted root is set' : undefined
  return source === 'page'
    ? undefined
    : 'it is now checked with this page’s keys, and not the root’s'
}

/**
 * Exchanges a token (§8.1), which must pass under `settings`. Every actor is authorized. The proofs
 * are kept if they allow this hop; otherwise the hop is made as in the draft, without them.
 */
export async function addHop(
  token: Token,
  hop: Hop,
  settings: Settings,
  keyring: Keyring,
): Promise<Derived> {
  const { verifier, proving, lacking } = await buildVerifiers(token, settings, keyring)
  if (lacking) throw new Error(`${UNVERIFIED}. ${lacking}`)
  const issuer = await keyring.issuer(hop.issuer, token.fields?.format)
  let result = await exchangeAt(issuer, proving ?? verifier, token, hop)
  let unproven = whyUnprovable(token, settings)
  if (proving && !result.ok && result.code === 'exchange_denied') {
    unproven = `the earlier issuers did not allow this hop (${result.error})`
    result = await exchangeAt(issuer, verifier, token, hop)
  }
  if (!result.ok) throw new Error(refusalOf(result, hop))
  const kept = readToken(result.token).unverified
  const dropped = Object.keys(token.unverified ?? {}).filter(
    (name) => !PROOF_CLAIMS.includes(name) && member(kept, name) === undefined,
  )
  return { token: result.token, unproven, dropped }
}
