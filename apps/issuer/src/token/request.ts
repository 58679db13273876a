// The forms of RFC 7523 and RFC 8693. Each message here is constant, since the caller is told it.
import type { Constraints } from '@hwt/hwtr'
import { parseObject } from '@hwt/server/json'
import { Refusal } from '../errors.js'

export const JWT_BEARER = 'urn:ietf:params:oauth:grant-type:jwt-bearer'
export const TOKEN_EXCHANGE = 'urn:ietf:params:oauth:grant-type:token-exchange'

const TYPE = 'urn:ietf:params:oauth:token-type:'
const ACCESS_TOKEN = `${TYPE}access_token`
const JWT_TYPES = [`${TYPE}jwt`, `${TYPE}id_token`, ACCESS_TOKEN]
const HWT_TYPES = ['hwt', ACCESS_TOKEN]

export interface TokenRequest {
  /** The workload's JWT. */
  actor: string
  /** Absent if the workload asks for itself. */
  subject?: { token: string; isHwt: boolean }
  resource: string
  roles?: string[]
  constraints?: Constraints
  /** The answer's `issued_token_type`. */
  issuedType?: string
}

const invalid = (why: string) => new Refusal('invalid_request', why)

/** RFC 6749 §3.2: a parameter without a value counts as left out, and none may come twice. */
function optional(form: URLSearchParams, name: string): string | undefined {
  const [value, other] = form.getAll(name).filter(Boolean)
  if (other) throw invalid(`${name} is repeated`)
  return value
}

/** A token that comes from a file often ends in a line break. */
function required(form: URLSearchParams, name: string): string {
  const value = optional(form, name)?.trim()
  if (!value) throw invalid(`${name} is missing`)
  return value
}

function readResource(form: URLSearchParams): string {
  const [resource, other] = new Set(
    [...form.getAll('resource'), ...form.getAll('audience')].filter(Boolean),
  )
  if (!resource) throw invalid('resource is missing')
  if (other) throw new Refusal('invalid_target', 'a token has one audience; ask once for each')
  return resource
}

function readRoles(form: URLSearchParams): string[] | undefined {
  const terms = optional(form, 'scope')?.split(' ').filter(Boolean)
  if (terms?.length === 0 || terms?.some((term) => !/^roles:./.test(term))) {
    throw new Refusal('invalid_scope', 'scope must be roles:NAME, with spaces between several')
  }
  return terms?.map((term) => term.slice('roles:'.length))
}

function readConstraints(form: URLSearchParams): Constraints | undefined {
  const text = optional(form, 'constraints')
  try {
    // The library checks what is inside.
    return text === undefined ? undefined : (parseObject(text, 'constraints') as Constraints)
  } catch {
    throw invalid('constraints must be a JSON object, with no name twice and no inexact number')
  }
}

function readExchange(form: URLSearchParams) {
  const token = required(form, 'subject_token')
  const isHwt = token.startsWith('hwt.')
  if (!(isHwt ? HWT_TYPES : JWT_TYPES).includes(required(form, 'subject_token_type'))) {
    throw invalid(
      `subject_token_type must be ${isHwt ? ACCESS_TOKEN : `${TYPE}jwt`} for this token`,
    )
  }
  const actor = required(form, 'actor_token')
  if (!JWT_TYPES.includes(required(form, 'actor_token_type'))) {
    throw invalid(`actor_token_type must be ${TYPE}jwt`)
  }
  const issuedType = optional(form, 'requested_token_type') ?? ACCESS_TOKEN
  if (!HWT_TYPES.includes(issuedType))
    throw invalid(`requested_token_type must be hwt or ${ACCESS_TOKEN}`)
  return { actor, subject: { token, isHwt }, issuedType }
}

export function readTokenRequest(form: URLSearchParams): TokenRequest {
  const grantType = required(form, 'grant_type')
  if (grantType !== JWT_BEARER && grantType !== TOKEN_EXCHANGE) {
    throw new Refusal('unsupported_grant_type', 'grant_type must be one of grant_types_supported')
  }
  // To ignore another way of asking for less would give the caller more than it asked for.
  for (const name of ['authz', 'authorization_details', 'onward']) {
    if (form.getAll(name).some(Boolean))
      throw invalid(`${name} is not supported; use scope and constraints`)
  }
  return {
    ...(grantType === JWT_BEARER ? { actor: required(form, 'assertion') } : readExchange(form)),
    resource: readResource(form),
    roles: readRoles(form),
    constraints: readConstraints(form),
  }
}
