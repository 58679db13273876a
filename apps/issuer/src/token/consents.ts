// What the two grant types of a host share: a token for a grant that its user consented to.
import { setTimeout } from 'node:timers/promises'
import { Refusal, Unavailable } from '../errors.js'
import { rolesFor } from '../login/users.js'
import type { AuthenticatedClient } from '../oauth/client-auth.js'
import { agentOf, type Shown } from '../oauth/clients.js'
import type { Services } from '../services.js'
import { findResource, reachOf } from '../settings/resources.js'
import type { Settings } from '../settings/settings.js'
import type { Grant } from '../store/grants.js'
import { withLimits, whyTaskOutdated } from '../tasks/limits.js'
import { userLink, type Plan } from './plan.js'
import { refuseFields, UNSUPPORTED_LIMITS, type TokenRequest } from './request.js'
import { chooseRoles } from './roles.js'

/** Time for a connection's end to be seen, if it has already come. */
const HANG_UP_MS = 50

export const invalidGrant = (why: string) => new Refusal('invalid_grant', why)

export const refuseLimits = ({ form }: TokenRequest): void =>
  refuseFields(form, ['constraints', ...UNSUPPORTED_LIMITS], 'cannot go with this grant type')

/** Why a consent gives no token under the present settings, if that is so. The user must be asked again. */
export function whyOutdated(settings: Settings, grant: Grant): string | undefined {
  const resource = findResource(settings, grant.resource)
  if (!resource) return 'the service is no longer listed'
  // A workload's grant rests on each JWT, and not on what a page said.
  if (grant.agent.startsWith('svc:')) return undefined
  const { onward = [] } = (grant.details ?? {}) as Partial<Shown>
  if (!reachOf(settings, resource).every((next) => onward.includes(next))) {
    return 'the service now passes rights on to one that the user was not shown'
  }
  return whyTaskOutdated(resource, grant, rolesFor(settings.login, grant.claims))
}

export type Consents = ReturnType<typeof createConsents>

export function createConsents({ settings, grants, revocations }: Services) {
  return {
    /** The live grant with this id, if it is this client's. */
    async find({ known }: TokenRequest, id: string | undefined, { clientId }: AuthenticatedClient) {
      const grant = id === undefined ? undefined : await grants.find(id)
      if (grant?.agent === agentOf(clientId)) {
        Object.assign(known, { user: grant.user, grant: grant.id })
        return grant
      }
      throw invalidGrant("the grant is unknown, has ended, or is another client's")
    },

    /** Uses up the client's assertion and DPoP proof, which only a grant's holder can make us store. */
    async proveKey(request: TokenRequest, client: AuthenticatedClient, bound?: string) {
      await client.spendAssertion()
      const jkt = await request.provenKey()
      if (bound ? jkt !== bound : client.needsDpop && !jkt) {
        throw invalidGrant('a DPoP proof of the key that the grant is bound to is needed')
      }
      return jkt
    },

    /** A token with what is left of the grant's roles under the present settings. */
    plan({ form }: TokenRequest, grant: Grant, asked?: readonly string[]): Plan {
      const [resource, outdated] = [
        findResource(settings, grant.resource),
        whyOutdated(settings, grant),
      ]
      if (outdated || !resource) throw new Refusal('invalid_grant', 'exchange_denied', outdated)
      if (form.getAll('resource').some((id) => id !== resource.id)) {
        throw new Refusal('invalid_target', 'the grant is for another resource')
      }
      const user = rolesFor(settings.login, grant.claims)
      const holders = { 'the grant': grant.roles, 'the user': user, 'the request': asked }
      const roles = chooseRoles(resource, holders)
      const link = userLink(settings.issuer, grant, roles)
      const claims = { ...link, authz: withLimits(link.authz, grant.limits) }
      return {
        subject: {
          claims,
          expires: grant.ends,
        },
        agent: grant.agent,
        resource,
        roles,
        notAfter: grant.ends,
        facts: { provider: grant.provider },
      }
    },

    /** A replica that wakes from a freeze may find a request that the host has since sent to another. */
    async endAsStolen(request: TokenRequest, { id }: Grant, reason: string): Promise<never> {
      await setTimeout(HANG_UP_MS)
      if (request.mayBeStale()) throw new Unavailable('the caller may have given up')
      await revocations.revoke({ grant: id }, { by: 'issuer', reason })
      throw invalidGrant(reason)
    },
  }
}
