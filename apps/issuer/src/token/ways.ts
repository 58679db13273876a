// The three ways in that a workload has: as itself, for a user, and with a token that it received.
import { checkBinding, withoutConstraints } from '@hwt/delegation'
import { chainOf, rolesOf, type Claims } from '@hwt/hwtr'
import { messageOf, refusal, Refusal } from '../errors.js'
import { shown } from '../login/conditions.js'
import { checkMayAct, type Actor, type Identities } from '../login/identities.js'
import { missedRules, rolesFor } from '../login/users.js'
import type { Services } from '../services.js'
import type { Facts } from '../store/record.js'
import type { Party } from '../store/premises.js'
import { findResource } from '../settings/resources.js'
import type { Resource } from '../settings/settings.js'
import { rootOf, type Minted, type Plan } from './mint.js'
import type { TokenRequest } from './request.js'
import { chooseRoles } from './roles.js'

interface Asking {
  request: TokenRequest
  actor: Actor
  jkt?: string
  /** Filled in as the parties become known, for the record of a refusal. */
  known: Facts
}

const wrongTarget = (reason: string) => new Refusal('invalid_target', 'exchange_denied', reason)

const partyOf = ({ sub, jwt }: Actor): Party => ({
  sub,
  blame: 'invalid_actor_token',
  since: jwt.iat,
})

/** What is the same for all three ways. */
const basics = ({ request, actor, jkt }: Asking, resource: Resource) => ({
  agent: actor.sub,
  resource,
  constraints: request.constraints,
  jkt,
})

export function createWays({ settings, grants, mint }: Services, identities: Identities) {
  const { login } = settings

  function target({ request, known }: Asking, allowed: string[], field: string): Resource {
    const resource = findResource(settings, request.resource)
    if (!resource)
      throw wrongTarget(`${shown(request.resource.replace(/\?.*/s, '?…'))} is not one of resources`)
    known.audience = resource.id
    if (!allowed.includes(resource.id)) throw wrongTarget(`${resource.id} is not in ${field}`)
    return resource
  }

  function asItself(asking: Asking): Plan {
    const { request, actor, known } = asking
    const { workload, jwt } = actor
    const resource = target(asking, workload.resources, `the resources of ${workload.name}`)
    const roles = chooseRoles(resource, { 'the workload': workload.roles ?? [] }, request.roles)
    const facts = { provider: jwt.iss, workload: known.workload }
    return {
      ...basics(asking, resource),
      roles,
      notAfter: jwt.exp,
      vouched: [partyOf(actor)],
      facts,
    }
  }

  async function forUser(asking: Asking, token: string): Promise<Plan> {
    const { request, actor, known } = asking
    const { workload } = actor
    if (!workload.actsForUsers || !login)
      throw refusal('exchange_denied', `${workload.name} lacks actsForUsers`)
    const user = await identities.user(token)
    const { jwt } = user
    known.user = user.sub
    checkMayAct(user, actor, settings.issuer)
    const resource = target(asking, workload.resources, `the resources of ${workload.name}`)
    const holders = { 'the user': rolesFor(login, jwt), 'the workload': workload.roles }
    const roles = chooseRoles(resource, holders, request.roles, () => missedRules(login, jwt))

    const party: Party = { sub: user.sub, blame: 'invalid_subject_token', since: jwt.iat }
    const terms = {
      user: user.sub,
      agent: actor.sub,
      resource: resource.id,
      roles: chooseRoles(resource, holders),
    }
    const { id, ends, opens } = await grants.forJwt(terms, party)
    return {
      ...basics(asking, resource),
      // With its `cnf`, so that the exchange gives no bearer token for a bound one.
      subject: { ...mint.userLink(user.sub, id, roles), cnf: jwt.cnf ?? undefined },
      roles,
      notAfter: Math.min(jwt.exp, actor.jwt.exp, ends),
      vouched: [party, partyOf(actor)],
      opens,
      facts: { provider: jwt.iss, workload: known.workload },
    }
  }

  function providerOf(subject: Claims): string | undefined {
    const [{ sub }] = chainOf(subject)
    return (
      rootOf(subject).user ? login : settings.workloads.find(({ name }) => sub === `svc:${name}`)
    )?.issuer
  }

  async function onward(asking: Asking, token: string): Promise<Plan> {
    const { request, actor, known } = asking
    const { name, roles: ceiling } = actor.workload
    const result = await mint.verify(token)
    if (!result.ok) throw refusal('invalid_subject_token', `the subject token: ${result.error}`)
    const subject = result.data
    Object.assign(known, rootOf(subject), { chain: chainOf(subject) })
    const received = settings.resources.find(({ id }) => id === subject.aud)
    if (received?.runBy !== name) {
      throw refusal(
        'exchange_denied',
        `the claim aud is ${shown(subject.aud)}, which is not runBy ${name}`,
      )
    }
    const resource = target(asking, received.onward, `the onward of ${received.id}`)
    // The exchange keeps the subject's constraints.
    const holders = {
      'the subject token': rolesOf(withoutConstraints(subject)),
      'the workload': ceiling,
    }
    return {
      ...basics(asking, resource),
      subject,
      roles: chooseRoles(resource, holders, request.roles),
      notAfter: Math.min(result.expires, actor.jwt.exp),
      vouched: [partyOf(actor)],
      facts: { provider: providerOf(subject), workload: known.workload },
    }
  }

  function plan(asking: Asking): Plan | Promise<Plan> {
    const { subject } = asking.request
    if (!subject) return asItself(asking)
    return (subject.isHwt ? onward : forUser)(asking, subject.token)
  }

  return async function issue(
    request: TokenRequest,
    provenKey: () => Promise<string | undefined>,
    known: Facts,
  ): Promise<Minted & { isBound: boolean }> {
    const actor = await identities.workload(request.actor)
    const { iss, sub, cnf } = actor.jwt
    known.agent = actor.sub
    known.workload = { iss, sub: typeof sub === 'string' ? sub.slice(0, 500) : undefined }
    const jkt = await provenKey()
    await checkBinding({ iss, sub: actor.sub, authz: [], cnf }, (bound) => bound === jkt).catch(
      (error: unknown) => {
        throw refusal('invalid_dpop_proof', `the workload's JWT: ${messageOf(error)}`)
      },
    )
    const minted = await mint.mint(() => plan({ request, actor, jkt, known }))
    return { ...minted, isBound: jkt !== undefined }
  }
}
