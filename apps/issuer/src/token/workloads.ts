// What the two grant types of a workload share.
import { checkBinding } from '@hwt/delegation'
import { InvalidClient, messageOf, refusal, Refusal } from '../errors.js'
import { shown } from '../login/conditions.js'
import type { Actor, Identities } from '../login/identities.js'
import { findResource } from '../settings/resources.js'
import type { Resource, Settings } from '../settings/settings.js'
import type { Party } from '../store/premises.js'
import {
  invalid,
  readConstraints,
  readRoles,
  refuseFields,
  UNSUPPORTED_LIMITS,
  type TokenRequest,
} from './request.js'

export type Asked = ReturnType<typeof readAsked>

/** What the token is to be for. */
export function readAsked({ http, form, audience, scope }: TokenRequest) {
  refuseFields(form, UNSUPPORTED_LIMITS, 'is not supported; use scope and constraints')
  if (!audience) throw invalid('resource is missing')
  const asked = { resource: audience, roles: readRoles(scope), constraints: readConstraints(form) }
  // RFC 7523 §3.1: a client's credentials must never go unchecked, and a workload has none.
  const hasCredentials =
    /^basic /i.test(http.headers.authorization ?? '') ||
    ['client_secret', 'client_assertion'].some((name) => form.getAll(name).some(Boolean))
  if (hasCredentials) {
    throw new InvalidClient('this grant takes no client secret or client assertion; leave it out')
  }
  return asked
}

export interface ProvenWorkload extends Actor {
  /** The DPoP key that it has proved. */
  jkt?: string
  party: Party
}

export async function proveWorkload(
  identities: Identities,
  { known, provenKey }: TokenRequest,
  jwt: string,
): Promise<ProvenWorkload> {
  const actor = await identities.workload(jwt)
  const { iss, sub, cnf, iat } = actor.jwt
  known.agent = actor.sub
  known.workload = { iss, sub: typeof sub === 'string' ? sub.slice(0, 500) : undefined }
  const jkt = await provenKey()
  await checkBinding({ iss, sub: actor.sub, authz: [], cnf }, (bound) => bound === jkt).catch(
    (error: unknown) => {
      throw refusal('invalid_dpop_proof', `the workload's JWT: ${messageOf(error)}`)
    },
  )
  return { ...actor, jkt, party: { sub: actor.sub, blame: 'invalid_actor_token', since: iat } }
}

const wrongTarget = (reason: string) => new Refusal('invalid_target', 'exchange_denied', reason)

/** The resource that was asked for, if it is among `allowed`, which the log calls `field`. */
export function targetOf(
  settings: Settings,
  { known }: TokenRequest,
  id: string,
  { allowed, field }: { allowed: readonly string[]; field: string },
): Resource {
  const resource = findResource(settings, id)
  if (!resource) throw wrongTarget(`${shown(id.replace(/\?.*/s, '?…'))} is not one of resources`)
  known.audience = resource.id
  if (!allowed.includes(resource.id)) throw wrongTarget(`${resource.id} is not in ${field}`)
  return resource
}

export const ownResources = ({ workload }: Actor) => ({
  allowed: workload.resources,
  field: `the resources of ${workload.name}`,
})
