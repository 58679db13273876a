// RFC 8693. Each kind of subject token has its file in ../subjects.
import { inspectToken } from '@hwt/hwtr'
import { Refusal } from '../../errors.js'
import { claimOf, shown } from '../../login/conditions.js'
import type { Identities } from '../../login/identities.js'
import type { Services } from '../../services.js'
import { ownSubjectChecker, type CheckOwnToken } from '../own-tokens.js'
import { createPartners } from '../partners.js'
import type { GrantType } from '../plan.js'
import { invalid, optional, type TokenRequest } from '../request.js'
import { forPartner } from '../subjects/partner.js'
import { forReceiver } from '../subjects/receiver.js'
import { forSubagent } from '../subjects/subagent.js'
import { forUser } from '../subjects/user.js'
import { proveWorkload, readAsked } from '../workloads.js'

export const TOKEN_EXCHANGE = 'urn:ietf:params:oauth:grant-type:token-exchange'

const NO_ACTOR = 'actor_token is missing'

const noActor = (iss: unknown) =>
  new Refusal(
    'invalid_request',
    NO_ACTOR,
    `actor_token and subagent are missing, and the claim iss is ${shown(iss)}, which is not one of partners`,
  )

export function tokenExchange(
  services: Services,
  identities: Identities,
  checkOwnToken: CheckOwnToken,
): GrantType {
  const partners = createPartners(services)
  const checkOwnSubject = ownSubjectChecker(services, checkOwnToken, partners)
  const plans = {
    user: forUser(services, identities),
    receiver: forReceiver(services, checkOwnSubject),
    subagent: forSubagent(services, checkOwnSubject),
    partner: forPartner(services, partners),
  }

  async function choose(
    request: TokenRequest,
    { subject, actor: presented }: NonNullable<TokenRequest['exchange']>,
  ): ReturnType<GrantType> {
    const { token, isHwt } = subject
    const name = optional(request.form, 'subagent')
    if (name !== undefined) {
      if (presented || !isHwt) throw invalid('subagent needs an HWT as subject, and no actor_token')
      return plans.subagent(request, token, name)
    }

    const asked = readAsked(request)
    const actor = presented && (await proveWorkload(identities, request, presented.token))
    // This `iss` only chooses who will verify the token.
    const claimed = claimOf(inspectToken(token).unverified, 'iss')
    const partner = partners.at(claimed)
    if (partner) return plans.partner({ request, asked, actor, token }, partner)
    if (!actor) throw isHwt ? noActor(claimed) : invalid(NO_ACTOR)
    return () => (isHwt ? plans.receiver : plans.user)({ request, asked, actor, token })
  }

  return async (request) => {
    const { exchange } = request
    if (!exchange) throw invalid('subject_token is missing')
    const makePlan = await choose(request, exchange)
    const answer = { issued_token_type: exchange.issuedTokenType }
    return async () => ({ ...(await makePlan()), answer })
  }
}
