// The workload that runs a resource brings a token of ours that the resource received.
import { refusal } from '../../errors.js'
import { shown } from '../../login/conditions.js'
import type { Services } from '../../services.js'
import { whyOutdated } from '../consents.js'
import type { CheckOwnSubject } from '../own-tokens.js'
import { rootOf, type Plan } from '../plan.js'
import { chooseRoles, heldBy } from '../roles.js'
import { actingAs, targetOf, type Exchange } from '../workloads.js'

export const forReceiver =
  ({ settings, grants }: Services, checkOwnSubject: CheckOwnSubject) =>
  async (exchange: Exchange): Promise<Plan> => {
    const { request, asked, actor, token } = exchange
    const { name, roles: ceiling } = actor.workload
    const { subject, partner, reach, provider } = await checkOwnSubject(token, request.known)
    const { claims } = subject
    const received = settings.resources.find(({ id }) => id === claims.aud)
    if (received?.runBy !== name) {
      throw refusal(
        'exchange_denied',
        `the claim aud is ${shown(claims.aud)}, which is not runBy ${name}`,
      )
    }
    // The config may have changed since the token was made, and its user was shown the old one.
    const { grant: id } = rootOf(settings.issuer, claims)
    const grant = id === undefined ? undefined : await grants.find(id)
    const outdated = grant && whyOutdated(settings, grant)
    if (outdated) throw refusal('exchange_denied', `the grant ${id} is out of date: ${outdated}`)
    const resource = targetOf(settings, request, asked.resource, {
      allowed: received.onward.filter((next) => reach?.includes(next) ?? true),
      field: `the onward of ${received.id}${partner ? ` and the resources of ${partner.sub}` : ''}`,
    })
    const holders = { 'the subject token': heldBy(claims), 'the workload': ceiling }
    const roles = chooseRoles(resource, holders, asked.roles)
    return { ...actingAs(exchange, provider), subject, partner, resource, roles }
  }
