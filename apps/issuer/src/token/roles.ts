import { withoutConstraints } from '@hwt/delegation'
import { rolesOf, type Claims } from '@hwt/hwtr'
import { refusal } from '../errors.js'
import { knowsRole } from '../settings/resources.js'
import type { Resource } from '../settings/settings.js'

/** Each holder's roles, by its name for the log. One that is `undefined` sets no limit. */
export type Holders = Record<string, readonly string[] | undefined>

/** A subject token's roles. The library carries its constraints into the new token. */
export const heldBy = (claims: Claims): string[] => rolesOf(withoutConstraints(claims))

/**
 * The roles for a token: those that were asked for, or else all that the resource knows and every
 * holder has. `notes` say, for the log, why a holder has no more.
 */
export function chooseRoles(
  resource: Resource,
  holders: Holders,
  asked?: readonly string[],
  notes: () => string[] = () => [],
): string[] {
  const limits = Object.entries(holders).flatMap(([name, held]) => (held ? [{ name, held }] : []))
  const isAllowed = (role: string) =>
    knowsRole(resource, role) && limits.every(({ held }) => held.includes(role))
  const roles = asked ? [...new Set(asked)] : Object.keys(resource.roles).filter(isAllowed)
  if (roles.length && roles.every(isAllowed)) return roles

  const beyond = roles.find((role) => !isAllowed(role))
  const reason = [
    beyond ? `the role ${JSON.stringify(beyond.slice(0, 100))} is not allowed` : 'no role is left',
    ...[{ name: 'the resource', held: Object.keys(resource.roles) }, ...limits].map(
      ({ name, held }) => `${name} has ${held.join(', ') || 'none'}`,
    ),
    ...notes(),
  ]
  throw refusal(beyond ? 'authz_escalation' : 'exchange_denied', reason.join('; '))
}
