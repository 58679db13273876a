// Who is calling, and whether their token is still good while something of theirs stays open.
import type { McpAuthInfo } from '@hwt/http/mcp'
import { chainOf, HwtError, type Claims, type Verifier } from '@hwt/hwtr'

const CHECK_EVERY_MS = 500

export interface Caller {
  token: string
  claims: Claims
  /** The first link of the chain, for whom limits are counted. */
  root: string
  /** The chain and its grant, to which a session belongs. */
  owner: string
}

export function callerOf({ token, extra: { claims } }: McpAuthInfo): Caller {
  const chain = chainOf(claims)
  const parties = chain.map(({ iss, sub }) => [iss, sub])
  // The first link's `tid` is the grant. But a party that acts for itself, and a workload of
  // `hwt-issuer` that starts a chain, have no grant, and get a new `tid` with each token.
  const hasGrant = chain.length > 1 && !chain[0].sub.startsWith('svc:')
  const owner = JSON.stringify([parties, hasGrant && chain[0].tid])
  return { token, claims, root: JSON.stringify(parties[0]), owner }
}

/** A token has `lapsed` if it has expired, or if we cannot learn its state. */
export type Loss = 'lapsed' | 'revoked'
type Listener = (loss: Loss) => void

interface Watched {
  listeners: Set<Listener>
  /** Kept from while the token was young, since an expired one can still be revoked. */
  checked: Promise<Parameters<Verifier['steps']['checkState']>[0] | undefined>
  isBusy?: boolean
}

async function lossOf(
  token: string,
  { checked }: Watched,
  verifier: Verifier,
): Promise<Loss | undefined> {
  const result = await verifier.verify(token)
  if (result.ok) return undefined
  if (result.code !== 'expired') return result.status === 503 ? 'lapsed' : 'revoked'
  const before = await checked
  const refusal =
    before && (await verifier.steps.checkState(before).catch((error: unknown) => error))
  return refusal instanceof HwtError && refusal.code === 'revoked' ? 'revoked' : 'lapsed'
}

export function createWatch(currentVerifier: () => Verifier) {
  const tokens = new Map<string, Watched>()
  let isClosing = false

  async function check(token: string, watched: Watched) {
    watched.isBusy = true
    const loss = (await lossOf(token, watched, currentVerifier())) ?? (isClosing && 'lapsed')
    watched.isBusy = false
    if (loss) for (const listener of [...watched.listeners]) listener(loss)
  }

  function checkAll() {
    for (const [token, watched] of tokens) {
      if (!watched.listeners.size) tokens.delete(token)
      else if (!watched.isBusy) void check(token, watched)
    }
  }
  setInterval(checkAll, CHECK_EVERY_MS).unref()

  return {
    /** Tells `listener` of a loss, again and again, until the function that this gives is called. */
    add({ token }: Caller, listener: Listener): () => void {
      const watched = tokens.get(token) ?? {
        listeners: new Set(),
        checked: currentVerifier()
          .steps.checkToken(token)
          .catch(() => undefined),
      }
      tokens.set(token, watched)
      watched.listeners.add(listener)
      return () => watched.listeners.delete(listener)
    },
    isGood: async ({ token }: Caller) => (await currentVerifier().verify(token)).ok,
    /** Treats every token as lapsed, which ends the standing streams and lets the calls finish. */
    close() {
      isClosing = true
      checkAll()
    },
  }
}

export type Watch = ReturnType<typeof createWatch>
