// A token that a partner has handed over to us. One of our workloads brings it, or its holder does.
import { withoutConstraints, type CheckedToken } from '@hwt/delegation'
import { chainOf, type Claims } from '@hwt/hwtr'
import { refusal } from '../../errors.js'
import { shown } from '../../login/conditions.js'
import type { Services } from '../../services.js'
import { onwardOf } from '../../settings/resources.js'
import type { Partner, Resource } from '../../settings/settings.js'
import { nowSeconds } from '../../time.js'
import { partyOf, type Partners } from '../partners.js'
import type { Plan } from '../plan.js'
import { chooseRoles, heldBy } from '../roles.js'
import { actingAs, checkHolder, targetOf, type Exchange } from '../workloads.js'

type PartnerExchange = Omit<Exchange, 'actor'> & Partial<Pick<Exchange, 'actor'>>

function checkActor({ name, workloads }: Partner, { actor }: PartnerExchange): void {
  if (actor ? workloads?.includes(actor.workload.name) : !workloads) return
  const needed = workloads ? `needs ${workloads.join(' or ')} as the actor` : 'takes no actor'
  throw refusal('exchange_denied', `partner:${name} ${needed}, and has ${actor?.sub ?? 'none'}`)
}

/** Any other field would stand in our token as our own word, and a service might read it as a right. */
function checkOnlyRoles(claims: Claims): void {
  const other = [withoutConstraints(claims).authz]
    .flat()
    .flatMap((entry) => (typeof entry === 'string' ? [] : Object.keys(entry)))
    .find((field) => field !== 'scheme' && field !== 'roles')
  if (other === undefined) return
  throw refusal(
    'exchange_denied',
    `the claim authz has ${shown(other)}, and a partner may give only roles and constraints`,
  )
}

/** What both the resource and the partner's proof allow. With nothing left, the new token is final. */
function onwardWithin({ proofs }: CheckedToken, resource: Resource): string[] | undefined {
  const onward = onwardOf(resource)?.filter((next) => proofs?.at(-1)?.onward.includes(next))
  return onward?.length ? onward : undefined
}

/** So that `revoke` refuses the partner's older tokens, as it does a workload's older JWTs. */
const issuedAt = ({ iat }: Claims) =>
  typeof iat === 'number' ? Math.max(Math.min(iat, nowSeconds()), 0) : 0

export const forPartner =
  ({ settings }: Services, partners: Partners) =>
  (exchange: PartnerExchange, entry: Partner): (() => Promise<Plan>) => {
    const { request, asked, actor, token } = exchange
    const party = partyOf(entry)
    const agent = actor?.sub ?? party.sub

    return async () => {
      const subject = await partners.check(entry, token)
      const { claims } = subject
      if (claims.iss !== entry.issuer || claims.aud !== settings.issuer) {
        throw refusal(
          'invalid_subject_token',
          `the subject token of ${party.sub}: the claim aud is ${shown(claims.aud)}, where our issuer is needed`,
        )
      }
      const chain = [...chainOf(claims), { iss: settings.issuer, sub: agent }]
      Object.assign(request.known, { partner: party.sub, agent, chain })
      checkActor(entry, exchange)
      checkOnlyRoles(claims)
      const resource = targetOf(settings, request, asked.resource, {
        allowed: entry.resources,
        field: `the resources of ${party.sub}`,
      })
      const holders = {
        'the subject token': heldBy(claims),
        'the partner': entry.roles,
        'the workload': actor?.workload.roles,
      }
      const provider = chainOf(claims)[0].iss
      const acting = actor
        ? actingAs({ ...exchange, actor }, provider)
        : {
            agent,
            constraints: asked.constraints,
            jkt: await checkHolder(claims, request.provenKey, 'the subject token'),
            notAfter: subject.fields.expires,
            facts: { provider },
          }
      return {
        ...acting,
        subject,
        partner: { ...party, since: issuedAt(claims) },
        resource,
        roles: chooseRoles(resource, holders, asked.roles),
        onward: onwardWithin(subject, resource),
        rate: party.sub,
      }
    }
  }
