import type { CheckedToken } from '@hwt/delegation'
import { chainOf, createVerifier, HwtError } from '@hwt/hwtr'
import { refusal } from '../errors.js'
import type { Services } from '../services.js'
import type { Party } from '../store/premises.js'
import type { Facts } from '../store/record.js'
import { partyOf, type Partners } from './partners.js'
import { rootOf } from './plan.js'

export type CheckOwnToken = (token: string) => Promise<CheckedToken>

/** Checks a token that we signed. Its revocation is checked later, in the commit that relies on it. */
export async function ownTokenChecker({ settings, keyring }: Services): Promise<CheckOwnToken> {
  const { issuer } = keyring
  const { steps } = await createVerifier({
    audience: settings.resources.map(({ id }) => id),
    issuers: [issuer],
    allowHttpLoopback: issuer.settings.allowHttpLoopback,
    signatureCache: 0,
  })

  return (token) =>
    steps
      .checkToken(token)
      // Another replica may have signed it with a key that we have not loaded yet.
      .catch(() => keyring.refresh().then(() => steps.checkToken(token)))
      .catch((error: unknown) => {
        if (!(error instanceof HwtError)) throw error
        throw refusal('invalid_subject_token', `the subject token: ${error.message}`)
      })
}

export interface OwnSubject {
  subject: CheckedToken
  partner?: Party
  /** The only resources that the chain may reach, if it came through a partner. */
  reach?: readonly string[]
  /** Who vouched for the chain's first link. */
  provider?: string
}

export type CheckOwnSubject = (token: string, known: Facts) => Promise<OwnSubject>

/** Checks a token of ours that is to be continued, and tells `known` whose it is. */
export function ownSubjectChecker(
  { settings }: Services,
  checkOwnToken: CheckOwnToken,
  partners: Partners,
): CheckOwnSubject {
  const { issuer: origin, login, workloads } = settings

  return async (token, known) => {
    const subject = await checkOwnToken(token)
    const [chain, root] = [chainOf(subject.claims), rootOf(origin, subject.claims)]
    Object.assign(known, root, { chain })
    const handOver = chain.findLast(({ iss }) => iss !== origin)
    if (!handOver) {
      const first = root.user ? login : workloads.find(({ name }) => chain[0].sub === `svc:${name}`)
      return { subject, provider: first?.issuer }
    }

    const partner = partners.at(handOver.iss)
    if (!partner) throw refusal('exchange_denied', `${handOver.iss} is no longer one of partners`)
    const party = partyOf(partner)
    known.partner = party.sub
    // Again, since only a token whose proofs were checked hands them on, and is held to them.
    const proven = await partners.check(partner, token)
    return { subject: proven, partner: party, reach: partner.resources, provider: chain[0].iss }
  }
}
