import { isDeepStrictEqual } from 'node:util'
import type { JsonObject } from '@hwt/server/json'
import { refusal } from '../errors.js'
import type { Login } from '../settings/settings.js'
import { claimOf, CLIENT_CLAIMS, misfit, shown } from './conditions.js'

/** OpenID Connect allows 255 characters. A control character could not be stored, or typed. */
export const isSubject = (sub: unknown): sub is string =>
  typeof sub === 'string' && /^[^\p{Cc}\p{Cs}]{1,255}$/u.test(sub)

export const DEFAULT_USER_CLAIM = ['sub']

/** Our name for a user. The prefix keeps users, workloads and clients apart. */
export function userOf(login: Login | undefined, claims: JsonObject): string {
  const names = login?.userClaim ?? DEFAULT_USER_CLAIM
  const claim = names.find((name) => (claimOf(claims, name) ?? null) !== null)
  const value = claim && claims[claim]
  if (isSubject(value)) return `user:${value}`
  const needed = 'text of up to 255 characters with no control character'
  throw refusal(
    'invalid_subject_token',
    `the claim ${claim ?? names.join(' or ')} is ${shown(value)}, where ${needed} is needed`,
  )
}

/** What people call a user, if the provider says. */
export function nameIn({ name, preferred_username: short, email }: JsonObject): string | undefined {
  const found = [name, short, email].find(
    (one) => typeof one === 'string' && /[^\p{C}\s]/u.test(one),
  )
  return typeof found === 'string' ? Array.from(found.trim()).slice(0, 100).join('') : undefined
}

/** Where a user's name holds. The same name at another provider, or by another claim, is somebody else. */
export function namespaceOf(login: Login | undefined): string {
  if (!login) return ''
  const { issuer, userClaim } = login
  return isDeepStrictEqual(userClaim, DEFAULT_USER_CLAIM)
    ? issuer
    : `${issuer} ${JSON.stringify(userClaim)}`
}

export const providerIn = (namespace: string): string => namespace.replace(/ .*/s, '')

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
export const judgedClaims = (login: Login | undefined): string[] => {
  const rules = login ? [...login.roles, ...login.admins] : []
  return [...new Set(rules.flatMap(({ when = {} }) => Object.keys(when)))]
}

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

export const isAdmin = (login: Login | undefined, claims: unknown): boolean =>
  login?.admins.some(({ when }) => !misfit(when, claims)) ?? false

/** Why each of the other rules gave nothing. */
export const missedRules = (login: Login, claims: unknown): string[] =>
  login.roles.flatMap(({ when = {} }, i) => {
    const why = misfit(when, claims)
    return why ? [`for login.roles[${i}], ${why}`] : []
  })
