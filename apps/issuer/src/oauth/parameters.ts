// What hosts send to /authorize, put into the one form that oidc-provider takes. It refuses what
// is still wrong.
import type { Constraints } from '@hwt/hwtr'
import { errors, type Configuration, type KoaContextWithOIDC } from 'oidc-provider'
import { messageOf } from '../errors.js'
import { findResource, resourceForHost } from '../settings/resources.js'
import type { Resource, Settings } from '../settings/settings.js'
import { entryFault } from '../tasks/faults.js'
import { rolesIn, scopeOf } from '../token/plan.js'
import { parseConstraints, UNSUPPORTED_LIMITS } from '../token/request.js'

/** The rest are OpenID Connect's, and an OAuth server ignores them. */
const UNDERSTOOD = new Set([
  'client_id',
  'code_challenge',
  'code_challenge_method',
  'constraints',
  'dpop_jkt',
  'redirect_uri',
  'request',
  'request_uri',
  'response_type',
  'scope',
  'state',
])

/** Stands for a limit that we do not have, so that it is refused in the client's own redirect. */
const UNSUPPORTED = 'unsupported_limit'

export function authorizationQuery(settings: Settings, sent: URLSearchParams): URLSearchParams {
  const query = new URLSearchParams(
    [...sent].filter(([name, value]) => UNDERSTOOD.has(name) && value),
  )
  // No page may be shown, so this is always answered with an error.
  if (sent.get('prompt') === 'none') query.set('prompt', 'none')
  const limit = UNSUPPORTED_LIMITS.find((name) => sent.getAll(name).some(Boolean))
  if (limit) query.set(UNSUPPORTED, limit)

  // Each as the config spells it, and once.
  const named = sent.getAll('resource').filter(Boolean)
  const ids = new Set(named.map((id) => resourceForHost(settings, id)?.id ?? id))
  const [first, second] = settings.resources
  if (first && !second && !ids.size) ids.add(first.id)
  for (const id of ids) query.append('resource', id)

  const [id] = ids
  const resource = id && findResource(settings, id)
  if (resource && query.getAll('scope').length < 2) {
    // A host may ask for every scope in our metadata, those of other resources too.
    const asked = rolesIn(query.get('scope'))
    const roles = Object.keys(resource.roles).filter((role) => asked?.includes(role) ?? true)
    query.set('scope', scopeOf(roles))
  }
  return query
}

export function readHostConstraints(text: string, resource?: Resource): Constraints {
  let constraints
  try {
    constraints = parseConstraints(text)
  } catch (error) {
    throw new errors.InvalidRequest(messageOf(error))
  }
  // RFC 6749 §4.1.2.1 allows no quotation mark or backslash in a description.
  const fault = entryFault(constraints, resource)?.replace(/["\\]/g, "'")
  if (fault) throw new errors.InvalidRequest(`constraints is wrong: ${fault}`)
  return constraints
}

export const parameterChecks = (settings: Settings): Configuration['extraParams'] => ({
  scope(_ctx, scope) {
    if (!scope)
      throw new errors.InvalidScope(
        'the resource has none of these roles; list the same ones at the issuer and the server',
        '',
      )
  },
  constraints({ oidc }, text) {
    if (text) readHostConstraints(text, findResource(settings, String(oidc.params?.resource)))
  },
  [UNSUPPORTED](_ctx, name) {
    if (name) throw new errors.InvalidRequest(`${name} is not supported; use scope and constraints`)
  },
})

export const resourceChecks = (settings: Settings) => ({
  defaultResource(): never {
    throw new errors.InvalidTarget('resource is needed, since this issuer serves several')
  },
  getResourceServerInfo({ oidc }: KoaContextWithOIDC, id: string) {
    if (Array.isArray(oidc.params?.resource))
      throw new errors.InvalidTarget('a token is for one resource')
    const resource = findResource(settings, id)
    if (!resource) throw new errors.InvalidTarget('resource is not one that this issuer serves')
    return { scope: scopeOf(Object.keys(resource.roles)) }
  },
})
