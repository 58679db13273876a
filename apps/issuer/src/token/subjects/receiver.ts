// The workload that runs a resource brings a token of ours that the resource received.
import { refusal } from '../../errors.js'
import { shown } from '../../login/conditions.js'
import type { Services } from '../../services.js'
import type { CheckOwnSubject } from '../own-tokens.js'
import type { Plan } from '../plan.js'
import { chooseRoles, heldBy } from '../roles.js'
import { actingAs, targetOf, type Exchange } from '../workloads.js'

export const forReceiver =
  ({ settings }: Services, checkOwnSubject: CheckOwnSubject) =>
  async (exchange: Exchange): Promise<Plan> => {
    const { request, asked, actor, token } = exchange
    const { name, roles: ceiling } = actor.workload
    const { subject, partner, provider } = await checkOwnSubject(token, request.known)
    const { claims } = subject
    const received = settings.resources.find(({ id }) => id === claims.aud)
    if (received?.runBy !== name) {
      throw refusal(
        'exchange_denied',
        `the claim aud is ${shown(claims.aud)}, which is not runBy ${name}`,
      )
    }
    const resource = targetOf(settings, request, asked.resource, {
      allowed: received.onward,
      field: `the onward of ${received.id}`,
    })
    const holders = { 'the subject token': heldBy(claims), 'the workload': ceiling }
    const roles = chooseRoles(resource, holders, asked.roles)
    return { ...actingAs(exchange, provider), subject, partner, resource, roles }
  }
