// RFC 7523: a workload asks for itself.
import type { Identities } from '../../login/identities.js'
import type { Services } from '../../services.js'
import type { GrantType } from '../plan.js'
import { required } from '../request.js'
import { chooseRoles } from '../roles.js'
import { ownResources, proveWorkload, readAsked, targetOf } from '../workloads.js'

export const JWT_BEARER = 'urn:ietf:params:oauth:grant-type:jwt-bearer'

export const jwtBearer =
  ({ settings }: Services, identities: Identities): GrantType =>
  async (request) => {
    const assertion = required(request.form, 'assertion')
    const asked = readAsked(request)
    const actor = await proveWorkload(identities, request, assertion)
    const resource = targetOf(settings, request, asked.resource, ownResources(actor))
    return () => ({
      agent: actor.sub,
      resource,
      roles: chooseRoles(resource, { 'the workload': actor.workload.roles ?? [] }, asked.roles),
      constraints: asked.constraints,
      jkt: actor.jkt,
      notAfter: actor.jwt.exp,
      vouched: [actor.party],
      facts: { provider: actor.jwt.iss, workload: request.known.workload },
    })
  }
