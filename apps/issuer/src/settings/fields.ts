// The kinds of value that the settings have. Each message ends the sentence "<field> must be …".
import { isLoopbackHost } from '@hwt/core'
import { isObject } from '@hwt/server/json'
import { listOf, text } from '@hwt/server/settings'
import * as z from 'zod/mini'
import { isConditions, type Conditions } from '../login/conditions.js'
import { parseDuration } from '../time.js'

const textThat = (what: string, test: (value: string) => boolean) =>
  z.string(what).check(z.refine(test, what))

export const optionalList = <T extends z.ZodMiniType>(item: T) =>
  z.prefault(z.array(item, 'a list'), [])

/** Gives seconds. */
export function timeSpan(example: string, min: string, max: string) {
  const what = `a time with its unit, such as "${example}", from ${min} to ${max}`
  const seconds = z
    .number(what)
    .check(z.gte(parseDuration(min), what), z.lte(parseDuration(max), what))
  return z.pipe(z.transform(parseDuration), seconds)
}

export const duration = (usual: string, min: string, max: string) =>
  z.prefault(timeSpan(usual, min, max), usual)

/** HTTPS, or HTTP on loopback, with no user and no fragment. */
export function isSecureUrl(value: unknown): value is string {
  if (typeof value !== 'string' || !/^https?:\/\/[!-"$-[\]-~]+$/.test(value)) return false
  if (!URL.canParse(value)) return false
  const { protocol, hostname, username, password } = new URL(value)
  return (protocol === 'https:' || isLoopbackHost(hostname)) && !username && !password
}

export const hasScheme = (value: string): boolean => /^[a-z][\w+.-]*:\/\//i.test(value)

const ON_LOOPBACK = '(http:// is for loopback only)'

export const SECURE_URL = textThat(
  `an https:// URL with no user or fragment ${ON_LOOPBACK}`,
  isSecureUrl,
)

export const OWN_ORIGIN = z.pipe(
  textThat(
    `an origin with no path, such as https://auth.example.com ${ON_LOOPBACK}`,
    (value) => isSecureUrl(value) && /^\w+:\/\/[^/?]+\/?$/.test(value),
  ),
  z.transform((value) => new URL(value).origin),
)

export const JWKS = textThat(
  `a file or an https:// URL ${ON_LOOPBACK}`,
  (value) => /\S/.test(value) && (!hasScheme(value) || isSecureUrl(value)),
)

export const isPostgres = (database: string): boolean => /^postgres(ql)?:\/\//.test(database)

export const DATABASE = textThat(
  'an SQLite file or a postgres:// URL',
  (value) => /\S/.test(value) && (!hasScheme(value) || isPostgres(value)),
)

const SECRET = 'at least 32 random characters, or a list of such secrets with the newest first'
const isSecret = (value: unknown) => typeof value === 'string' && /^\S.{30,}\S$/.test(value)
export const SECRETS = z.pipe(
  z.transform((value) => [value].flat()),
  z.custom<string[]>(
    (list) => Array.isArray(list) && list.length > 0 && list.every(isSecret),
    SECRET,
  ),
)

/** The name of a workload, a partner or a sub-agent. */
export const PARTY_NAME = {
  what: 'up to 100 letters, digits, dots, hyphens and underscores',
  pattern: /^[\w.-]{1,100}$/,
}

/** What may follow `roles:` in a scope (RFC 6749 §3.3). */
export const ROLE_NAME = /^[!#-[\]-~]{1,100}$/
const PLAIN = 'ASCII with no space, quote or backslash'

export const ROLES = listOf(
  text(`a role's name, in ${PLAIN}`, ROLE_NAME),
  'a list of one or more roles',
)

export const DESCRIBED_ROLES = z.custom<Record<string, string>>(
  (value) =>
    isObject(value) &&
    Object.keys(value).length > 0 &&
    Object.entries(value).every(
      ([role, words]) => ROLE_NAME.test(role) && typeof words === 'string' && /\S/.test(words),
    ),
  `each role and what it allows, as in { "reader": "Read your notes" }, with names in ${PLAIN}`,
)

export const CONDITIONS = z.custom<Conditions>(
  isConditions,
  'one or more claims, each with a string, a number, a boolean, { "oneOf": […] } or an object of more claims',
)
