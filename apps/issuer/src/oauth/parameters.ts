// What hosts send, put into the one form that oidc-provider takes. It refuses what is still wrong.
import { findResource } from '../settings/resources.js'
import type { Settings } from '../settings/settings.js'
import { scopeOf } from '../token/sign.js'

/** The rest are OpenID Connect's, and an OAuth server ignores them. */
const UNDERSTOOD = new Set([
  'client_id',
  'code_challenge',
  'code_challenge_method',
  'dpop_jkt',
  'redirect_uri',
  'request',
  'request_uri',
  'resource',
  'response_type',
  'scope',
  'state',
])

/** The roles that a scope names, if it names any. `openid` and the like mean nothing here. */
export function rolesIn(scope: string | null): string[] | undefined {
  const roles = Array.from((scope ?? '').matchAll(/(?:^| )roles:([^ ]*)/g), ([, role = '']) => role)
  return roles.length ? roles : undefined
}

/** Spells each `resource` as the config does. */
const withListedResources = (settings: Settings, params: URLSearchParams) =>
  new URLSearchParams(
    Array.from(params, ([name, value]) => [
      name,
      (name === 'resource' && value && findResource(settings, value)?.id) || value,
    ]),
  )

export function authorizationQuery(settings: Settings, sent: URLSearchParams): URLSearchParams {
  const understood = [...sent].filter(([name, value]) => UNDERSTOOD.has(name) && value !== '')
  const query = withListedResources(settings, new URLSearchParams(understood))
  // No page may be shown, so this is always answered with an error.
  if (sent.get('prompt') === 'none') query.set('prompt', 'none')

  const [first, second] = settings.resources
  if (first && !second && !query.has('resource')) query.set('resource', first.id)

  const id = query.get('resource')
  const resource = id && findResource(settings, id)
  if (resource && query.getAll('scope').length < 2) {
    // A host may ask for every scope in our metadata, those of other resources too.
    const asked = rolesIn(query.get('scope'))
    const roles = Object.keys(resource.roles).filter((role) => asked?.includes(role) ?? true)
    query.set('scope', scopeOf(roles))
  }
  return query
}

/** A host may repeat its first scope at a refresh, unticked roles and all, so we narrow by it ourselves. */
export function tokenForm(
  settings: Settings,
  sent: URLSearchParams,
): { body: string; roles?: string[] } {
  const form = withListedResources(settings, sent)
  const roles = rolesIn(form.get('scope'))
  if (form.getAll('scope').length < 2) form.delete('scope')
  return { body: form.toString(), roles }
}

/** A field that asks for a narrower token. To ignore it would give more than was asked for. */
export function unsupportedField(form: URLSearchParams): string | undefined {
  return ['constraints', 'authz', 'authorization_details'].find((name) => form.get(name))
}
