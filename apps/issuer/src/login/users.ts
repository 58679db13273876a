import { refusal } from '../errors.js'
import type { Login } from '../settings/settings.js'
import { misfit, shown } from './conditions.js'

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
