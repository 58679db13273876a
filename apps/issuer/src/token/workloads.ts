// What the two grant types that have no OAuth client share.
import { checkBinding } from '@hwt/delegation'
import type { Claims } from '@hwt/hwtr'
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

/** How the token is to be narrowed. */
export function readLimits({ http, form, scope }: TokenRequest) {
  refuseFields(form, UNSUPPORTED_LIMITS, 'is not supported; use scope and constraints')
  const asked = { roles: readRoles(scope), constraints: readConstraints(form) }
  // RFC 7523 §3.1: a client's credentials must never go unchecked, and a workload has none.
  const hasCredentials =
    /^basic /i.test(http.headers.authorization ?? '') ||
    ['client_secret', 'client_assertion'].some((name) => form.getAll(name).some(Boolean))
  if (hasCredentials) {
    throw new InvalidClient('this grant takes no client secret or client assertion; leave it out')
  }
  return asked
}

/** What the token is to be for. */
export function readAsked(request: TokenRequest) {
  if (request.http.headers.dpop === undefined)
    refuseFields(request.form, ['dpop_jkt'], 'is for a sub-agent; send a DPoP proof')
  const limits = readLimits(request)
  if (!request.audience) throw invalid('resource is missing')
  return { resource: request.audience, ...limits }
}

/** Gives the key that the caller has proved, which must be the one that `claims` are bound to. */
export async function checkHolder(
  claims: Claims,
  provenKey: TokenRequest['provenKey'],
  what: string,
): Promise<string | undefined> {
  const jkt = await provenKey()
  await checkBinding(claims, (bound) => bound === jkt).catch((error: unknown) => {
    throw refusal('invalid_dpop_proof', `${what}: ${messageOf(error)}`)
  })
  return jkt
}

export interface ProvenWorkload extends Actor {
  /** The DPoP key that it has proved. */
  jkt?: string
  party: Party
}

/** A token exchange in which a workload acts. */
export interface Exchange {
  request: TokenRequest
  asked: Asked
  actor: ProvenWorkload
  token: string
}

/** The part of a plan that such an exchange has whatever its subject is. */
export const actingAs = ({ request, asked, actor }: Exchange, provider?: string) => ({
  agent: actor.sub,
  constraints: asked.constraints,
  jkt: actor.jkt,
  notAfter: actor.jwt.exp,
  vouched: [actor.party],
  facts: { provider, workload: request.known.workload },
})

export async function proveWorkload(
  identities: Identities,
  { known, provenKey }: TokenRequest,
  jwt: string,
): Promise<ProvenWorkload> {
  const actor = await identities.workload(jwt)
  const { iss, sub, cnf, iat } = actor.jwt
  known.agent = actor.sub
  known.workload = { iss, sub: typeof sub === 'string' ? sub.slice(0, 500) : undefined }
  const claims = { iss, sub: actor.sub, authz: [], cnf }
  const jkt = await checkHolder(claims, provenKey, "the workload's JWT")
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
