import type { JsonObject } from '@hwt/server/json'
import { refusal } from '../errors.js'
import type { Login } from '../settings/settings.js'
import { CLIENT_CLAIMS, misfit, shown } from './conditions.js'

/** OpenID Connect allows 255 characters. A control character could not be stored, or typed. */
export const isSubject = (sub: unknown): sub is string =>
  typeof sub === 'string' && /^[^\p{Cc}\p{Cs}]{1,255}$/u.test(sub)

/** Our name for a provider's `sub`. The prefix keeps users, workloads and clients apart. */
export function userOf(sub: unknown): string {
  if (isSubject(sub)) return `user:${sub}`
  const needed = 'text of up to 255 characters with no control character'
  throw refusal(
    'invalid_subject_token',
    `the claim sub is ${shown(sub)}, where ${needed} is needed`,
  )
}

/** Says how a JWT shows that a client got it for itself, with no user. Each provider has its own way. */
export function machineMark(jwt: JsonObject): string | undefined {
  const clients = CLIENT_CLAIMS.map((claim) => jwt[claim]).filter((id) => typeof id === 'string')
  const marks = {
    // Auth0 adds a suffix.
    sub: clients.some((id) => jwt.sub === id || jwt.sub === `${id}@clients`),
    gty: jwt.gty === 'client-credentials' || jwt.gty === 'client_credentials',
    idtyp: jwt.idtyp === 'app',
    // Entra, which sends `idtyp` only on request.
    oid: clients.length > 0 && jwt.oid === jwt.sub && jwt.scp === undefined,
    // Keycloak.
    preferred_username: clients.some(
      (id) => jwt.preferred_username === `service-account-${id.toLowerCase()}`,
    ),
  }
  const [claim] = Object.entries(marks).find(([, isMarked]) => isMarked) ?? []
  return claim && `the claim ${claim} is ${shown(jwt[claim])}, which marks a machine's JWT`
}

/** The claims that the rules look at. We store no others. */
export const judgedClaims = (login: Login | undefined): string[] => [
  ...new Set(login?.roles.flatMap(({ when = {} }) => Object.keys(when))),
]

/** What is kept of a user's claims. `_claim_names` lets the log say why one is missing. */
export function keptClaims(login: Login | undefined, all: JsonObject): JsonObject {
  const kept = [...judgedClaims(login), '_claim_names']
  return Object.fromEntries(Object.entries(all).filter(([claim]) => kept.includes(claim)))
}

/** The roles of every rule that fits. */
export function rolesFor(login: Login | undefined, claims: unknown): string[] {
  const fitting = login?.roles.filter(({ when = {} }) => !misfit(when, claims)) ?? []
  return [...new Set(fitting.flatMap(({ give }) => give))]
}

/** Why each of the other rules gave nothing. */
export const missedRules = (login: Login, claims: unknown): string[] =>
  login.roles.flatMap(({ when = {} }, i) => {
    const why = misfit(when, claims)
    return why ? [`for login.roles[${i}], ${why}`] : []
  })
