// A workload brings a user's JWT.
import { refusal } from '../../errors.js'
import { checkMayAct, type Identities } from '../../login/identities.js'
import { missedRules, nameIn, rolesFor } from '../../login/users.js'
import type { Services } from '../../services.js'
import { checkParties, type Party } from '../../store/premises.js'
import { userLink, type Plan } from '../plan.js'
import { chooseRoles } from '../roles.js'
import { actingAs, ownResources, targetOf, type Exchange } from '../workloads.js'

export const forUser =
  ({ settings, database, grants, namesOf }: Services, identities: Identities) =>
  async (exchange: Exchange): Promise<Plan> => {
    const { request, asked, actor, token } = exchange
    const [{ login }, { workload }] = [settings, actor]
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
      ...actingAs(exchange, jwt.iss),
      subject: { claims, expires: grant.ends },
      resource,
      roles,
      notAfter: Math.min(jwt.exp, actor.jwt.exp),
      vouched: [party, actor.party],
      change,
      isNewGrant: isNew,
    }
  }
