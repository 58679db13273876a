// Verifies the chains that come through a partner. Each partner has a verifier of its own, which
// trusts only the issuers of its entry, and whose outage holds up nobody else.
import { toFailure } from '@hwt/core'
import type { CheckedToken } from '@hwt/delegation'
import { createVerifier, HwtError, revocationListCheck, type Verifier } from '@hwt/hwtr'
import { proxiedFetch } from '@hwt/server/https-proxy'
import { log } from '@hwt/server/log'
import { refusal, Unavailable } from '../errors.js'
import type { Services } from '../services.js'
import type { Partner } from '../settings/settings.js'
import type { Party } from '../store/premises.js'

/** Anyone can name a partner that hangs, and must not fill the token endpoint by it. */
const MAX_WAITING = 200

export const partyOf = ({ name }: Partner): Party => ({
  sub: `partner:${name}`,
  blame: 'invalid_subject_token',
})

export type Partners = ReturnType<typeof createPartners>

export function createPartners({ settings, keyring }: Services) {
  const { issuer: origin, partners, resources } = settings
  const verifiers = new Map<Partner, { ready: Promise<Verifier>; waiting: number }>()
  const onItsList = revocationListCheck({ requireTid: true })

  async function open({ issuer, delegatesFor }: Partner): Promise<Verifier> {
    const roots = [...new Set([issuer, ...delegatesFor])]
    return createVerifier({
      audience: [origin, ...resources.map(({ id }) => id)],
      issuers: [
        keyring.issuer,
        // Our own origin is not among `roots`, so no partner can name a link of ours.
        ...roots.map((root) => ({
          issuer: root,
          delegatesFor: roots,
          requireRevocationList: true,
        })),
      ],
      proofs: { roots },
      // Our own links are checked in the commit that relies on them.
      stateChecks: [(link, context) => (link.iss === origin ? 'active' : onItsList(link, context))],
      revocationLists: true,
      fetch: await proxiedFetch((reason) => log('warning', { reason })),
      allowHttpLoopback: keyring.issuer.settings.allowHttpLoopback,
      signatureCache: 0,
    })
  }

  return {
    at: (iss: unknown): Partner | undefined => partners.find(({ issuer }) => issuer === iss),

    /**
     * Checks a token's signature, its proofs, and the revocation lists of the other issuers in its
     * chain. The caller must check that its `iss` and `aud` are the ones that it expects.
     */
    async check(partner: Partner, token: string): Promise<CheckedToken> {
      const { sub } = partyOf(partner)
      const verifier = verifiers.get(partner) ?? { ready: open(partner), waiting: 0 }
      verifiers.set(partner, verifier)
      try {
        if (++verifier.waiting > MAX_WAITING)
          throw new Unavailable(`${MAX_WAITING} requests are waiting for ${sub}`)
        const { steps } = await verifier.ready
        const checked = await steps.checkToken(token)
        await steps.checkState(checked)
        return checked
      } catch (error) {
        if (!(error instanceof HwtError)) throw error
        const reason = `the subject token, by the entry of ${sub}: ${error.message} (${error.code})`
        throw toFailure(error).status === 503
          ? new Unavailable(reason)
          : refusal('invalid_subject_token', reason)
      } finally {
        verifier.waiting--
      }
    },
  }
}
