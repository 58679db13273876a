// A request to the token endpoint. Each message here is constant, since the caller is told it.
import type { IncomingMessage } from 'node:http'
import type { TokenRequest as ParsedForm } from '@hwt/http'
import type { Constraints } from '@hwt/hwtr'
import { parseObject } from '@hwt/server/json'
import { Refusal } from '../errors.js'
import type { Facts } from '../store/record.js'

export const TOKEN_PATH = '/token'

export interface FormRequest {
  http: IncomingMessage
  form: URLSearchParams
  /** The key of the request's DPoP proof, if it has one. The first call uses the proof up. */
  provenKey: () => Promise<string | undefined>
  /** Filled in as the parties become known, for the record of a refusal. */
  known: Facts
  /** Whether the caller has hung up, or has surely stopped waiting. */
  isAbandoned: () => boolean
  /** Whether it may have, and then sent the same request to another replica. */
  mayBeStale: () => boolean
}

export type TokenRequest = FormRequest & Pick<ParsedForm, 'audience' | 'scope' | 'exchange'>

export const invalid = (why: string) => new Refusal('invalid_request', why)

/** RFC 6749 §3.2: a parameter without a value counts as left out, and none may come twice. */
export function optional(form: URLSearchParams, name: string): string | undefined {
  const [value, other] = form.getAll(name).filter(Boolean)
  if (other) throw invalid(`${name} is repeated`)
  return value
}

/** A token that comes from a file often ends in a line break. */
export function required(form: URLSearchParams, name: string): string {
  const value = optional(form, name)?.trim()
  if (!value) throw invalid(`${name} is missing`)
  return value
}

/** Ways of asking for less that we do not have. To ignore one would give more than was asked for. */
export const UNSUPPORTED_LIMITS = ['authz', 'authorization_details', 'onward']

export function refuseFields(form: URLSearchParams, names: string[], advice: string): void {
  const name = names.find((one) => form.getAll(one).some(Boolean))
  if (name) throw invalid(`${name} ${advice}`)
}

export function readRoles(scope: string | undefined): string[] | undefined {
  const terms = scope?.split(' ').filter(Boolean)
  if (terms?.length === 0 || terms?.some((term) => !/^roles:./.test(term))) {
    throw new Refusal('invalid_scope', 'scope must be roles:NAME, with spaces between several')
  }
  return terms?.map((term) => term.slice('roles:'.length))
}

/** The library checks what is inside. */
export function parseConstraints(text: string): Constraints {
  try {
    return parseObject(text, 'constraints') as Constraints
  } catch {
    throw invalid('constraints must be a JSON object, with no name twice and no inexact number')
  }
}

export function readConstraints(form: URLSearchParams): Constraints | undefined {
  const text = optional(form, 'constraints')
  return text === undefined ? undefined : parseConstraints(text)
}
