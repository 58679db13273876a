// RFC 8693: a workload asks for a user, or with a token that it received.
import { withoutConstraints } from '@hwt/delegation'
import { chainOf, rolesOf, type Claims } from '@hwt/hwtr'
import { refusal } from '../../errors.js'
import { shown } from '../../login/conditions.js'
import { checkMayAct, type Identities } from '../../login/identities.js'
import { missedRules, nameIn, rolesFor } from '../../login/users.js'
import type { Services } from '../../services.js'
import { checkParties, type Party } from '../../store/premises.js'
import type { CheckOwnToken } from '../own-tokens.js'
import { rootOf, userLink, type GrantType, type Plan } from '../plan.js'
import { invalid, type TokenRequest } from '../request.js'
import { chooseRoles } from '../roles.js'
import {
  ownResources,
  proveWorkload,
  readAsked,
  targetOf,
  type Asked,
  type ProvenWorkload,
} from '../workloads.js'

export const TOKEN_EXCHANGE = 'urn:ietf:params:oauth:grant-type:token-exchange'

interface Exchange {
  request: TokenRequest
  asked: Asked
  actor: ProvenWorkload
  token: string
}

/** The part of a plan that depends on the kind of subject. */
type SubjectPlan = Omit<Plan, 'agent'>

export function tokenExchange(
  { settings, database, grants, namesOf }: Services,
  identities: Identities,
  checkOwnToken: CheckOwnToken,
): GrantType {
  const { login } = settings

  async function forUser({ request, asked, actor, token }: Exchange): Promise<SubjectPlan> {
    const { workload } = actor
    if (!workload.actsForUsers || !login)
      throw refusal('exchange_denied', `${workload.name} lacks actsForUsers`)
    const user = await identities.user(token)
    const { jwt } = user
    request.known.user = user.sub
    checkMayAct(user, actor, settings.issuer)
    const resource = targetOf(settings, request, asked.resource, ownResources(actor))
    const holders = { 'the user': rolesFor(login, jwt), 'the workload': workload.roles }
    const roles = chooseRoles(resource, holders, asked.roles, () => missedRules(login, jwt))

    const party: Party = { sub: user.sub, blame: 'invalid_subject_token', since: jwt.iat }
    const otherNames = namesOf(jwt).filter((sub) => sub !== user.sub)
    await checkParties(
      database,
      otherNames.map((sub) => ({ ...party, sub })),
    )
    const terms = { user: user.sub, agent: actor.sub, resource: resource.id }
    const { grant, change, isNew } = await grants.forJwt(
      { ...terms, userName: nameIn(jwt), roles: chooseRoles(resource, holders) },
      party,
    )
    // With its `cnf`, so that the library gives no bearer token for a bound one.
    const claims = { ...userLink(settings.issuer, grant, roles), cnf: jwt.cnf ?? undefined }
    return {
      subject: { claims, expires: grant.ends },
      resource,
      roles,
      notAfter: Math.min(jwt.exp, actor.jwt.exp),
      vouched: [party, actor.party],
      change,
      isNewGrant: isNew,
      facts: { provider: jwt.iss, workload: request.known.workload },
    }
  }

  function providerOf(subject: Claims): string | undefined {
    const [{ sub }] = chainOf(subject)
    return (
      rootOf(subject).user ? login : settings.workloads.find(({ name }) => sub === `svc:${name}`)
    )?.issuer
  }

  async function onward({ request, asked, actor, token }: Exchange): Promise<SubjectPlan> {
    const { name, roles: ceiling } = actor.workload
    const subject = await checkOwnToken(token)
    const { claims } = subject
    Object.assign(request.known, rootOf(claims), { chain: chainOf(claims) })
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
    // The library keeps the subject's constraints.
    const held = rolesOf(withoutConstraints(claims))
    const holders = { 'the subject token': held, 'the workload': ceiling }
    return {
      subject,
      resource,
      roles: chooseRoles(resource, holders, asked.roles),
      notAfter: actor.jwt.exp,
      vouched: [actor.party],
      facts: { provider: providerOf(claims), workload: request.known.workload },
    }
  }

  return async (request) => {
    const { exchange } = request
    if (!exchange?.actor) throw invalid('actor_token is missing')
    const { token, isHwt } = exchange.subject
    const asked = readAsked(request)
    const actor = await proveWorkload(identities, request, exchange.actor.token)
    return async () => ({
      ...(await (isHwt ? onward : forUser)({ request, asked, actor, token })),
      agent: actor.sub,
      constraints: asked.constraints,
      jkt: actor.jkt,
      answer: { issued_token_type: exchange.issuedTokenType },
    })
  }
}
