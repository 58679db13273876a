import { DEFAULT_POLICY, type Policy } from '@hwt/core'
import { configuredOrigin, secureUrl } from '@hwt/core/internal/network'
import { ANY, BOOLEAN, checkOptions, integer, listOf } from '@hwt/core/internal/options'
import { oneOf, TEXT, wrongField, type Rule } from '@hwt/core/internal/options'
import { schemeRule } from '@hwt/core/internal/tokens'
import { fail, isList, isRecord, isString, quote, withoutBlanks } from '@hwt/core/internal/values'

/** Where an issuer publishes its metadata, under its origin. */
export const METADATA_PATH = '/.well-known/hwt.json'

/** The document at `/.well-known/hwt.json` (§7). */
export interface Metadata {
  issuer: string
  /** Some issuers state the draft's version. It is published as given, and decides nothing. */
  hwt_version?: string | number
  authz_schemas: readonly string[]
  authz_evaluation?: 'all' | 'any'
  aud_required?: boolean
  aud_array_permitted?: boolean
  max_delegation_depth?: number
  endpoints?: { token_exchange?: string; revocation?: string; [name: string]: string | undefined }
}

/** What a verifier keeps of the metadata. An endpoint is checked when it is used. */
export interface IssuerPolicy extends Policy {
  readonly endpoints?: { token_exchange?: string; revocation?: string }
}

const FIELDS: Record<string, Rule> = {
  issuer: TEXT,
  authz_evaluation: oneOf('all', 'any'),
  aud_required: BOOLEAN,
  aud_array_permitted: BOOLEAN,
  max_delegation_depth: integer(0, Infinity),
  endpoints: {
    expected: 'an object',
    test: (value) => typeof value === 'object' && value !== null && !isList(value),
  },
}

/** What is not text is declared but unusable. It is not kept: parsed JSON can be very large. */
const endpoint = (value: unknown) => (value === undefined || isString(value) ? value : '')

/** The policy, or a sentence that says why the document is invalid. */
function readMetadata(document: object, origin: string): IssuerPolicy | string {
  const wrong = wrongField(document, FIELDS)
  if (wrong) return `its ${wrong} has the wrong type or value`
  const data = document as Partial<Metadata>
  const { issuer = origin, endpoints } = data
  if (issuer !== origin) return `its issuer is ${quote(issuer)}, and must be exactly ${origin}`
  // Every caller gets this one object.
  return Object.freeze({
    authz_evaluation: data.authz_evaluation ?? DEFAULT_POLICY.authz_evaluation,
    aud_required: data.aud_required ?? DEFAULT_POLICY.aud_required,
    aud_array_permitted: data.aud_array_permitted ?? DEFAULT_POLICY.aud_array_permitted,
    max_delegation_depth: data.max_delegation_depth ?? DEFAULT_POLICY.max_delegation_depth,
    endpoints: Object.freeze({
      token_exchange: endpoint(endpoints?.token_exchange),
      revocation: endpoint(endpoints?.revocation),
    }),
  })
}

const fieldNames = () => [...Object.keys(FIELDS), 'authz_schemas']

/** An API's index page has `endpoints` too, but with other names in it. */
function hasField(json: Record<string, unknown>, name: string): boolean {
  const names = name === 'endpoints' && isRecord(json[name]) ? Object.keys(json[name]) : []
  if (!names.length) return Object.hasOwn(json, name)
  return names.includes('token_exchange') || names.includes('revocation')
}

function withoutUnsetFields(document: object): Record<string, unknown> {
  const set = withoutBlanks(document)
  return isRecord(set.endpoints) ? { ...set, endpoints: withoutBlanks(set.endpoints) } : set
}

/** Reads a 200 answer. One with no field of §7 is a web page or a notice, and so an outage. */
export function readPublishedMetadata(json: unknown, origin: string): IssuerPolicy | string {
  const document = isRecord(json) ? withoutUnsetFields(json) : {}
  if (!fieldNames().some((name) => hasField(document, name))) {
    fail('issuer_unreachable', 'the answer has none of the fields of hwt.json')
  }
  return readMetadata(document, origin)
}

const fields = () => Object.fromEntries([...fieldNames(), 'hwt_version'].map((name) => [name, ANY]))

function configuredPolicy(document: Partial<Metadata>, origin: string): IssuerPolicy {
  // An unknown field is a typo, which could leave `aud_required` off. A copy of a published
  // document, which names its issuer, may have extensions that look like no field of ours.
  const checked = Object.entries(document).filter(
    ([name]) => !document.issuer || /^(aud|authz|max|endpoint)/i.test(name),
  )
  checkOptions('metadata', Object.fromEntries(checked), fields())
  const policy = readMetadata(document, origin)
  if (typeof policy === 'string') fail('invalid_config', `metadata of ${origin}: ${policy}`)
  return policy
}

/**
 * The policy of an entry in `issuers`. A copy of a published document is read as that would be. In
 * any other, an empty value is more likely a variable that was not set, and must not lift a rule.
 */
export const pinnedPolicyOf = (document: Partial<Metadata>, origin: string): IssuerPolicy =>
  configuredPolicy(document.issuer ? withoutUnsetFields(document) : document, origin)

/**
 * Completes and checks an issuer's own metadata. It gives the document for `/.well-known/hwt.json`,
 * and the policy that verifiers will read from it. Unlike them, it takes an unknown field for a typo.
 *
 * @example
 * const { document } = writeMetadata('https://auth.example.com', { aud_required: true })
 */
export function writeMetadata(
  issuer: string,
  given: Partial<Metadata> = {},
  { allowHttpLoopback = false }: { allowHttpLoopback?: boolean } = {},
): { document: Metadata; policy: IssuerPolicy } {
  checkOptions('writeMetadata', { allowHttpLoopback }, { allowHttpLoopback: BOOLEAN })
  const origin = configuredOrigin('issuer', issuer, allowHttpLoopback)
  checkOptions('metadata', given, {
    ...fields(),
    hwt_version: {
      expected: 'text or a number',
      test: (value) => isString(value) || Number.isFinite(value),
    },
    authz_schemas: listOf('scheme references, such as RBAC/1.0.2', schemeRule(allowHttpLoopback)),
  })
  const policy = configuredPolicy(given, origin)
  for (const [name, url] of Object.entries(given.endpoints ?? {})) {
    if (url !== undefined && !secureUrl(url, allowHttpLoopback)) {
      fail('invalid_config', `metadata: the endpoint ${quote(name)} must be an HTTPS URL`)
    }
  }
  const { issuer: named = origin, authz_schemas = ['RBAC/1.0.2'], ...rest } = structuredClone(given)
  return { document: { issuer: named, authz_schemas, ...rest }, policy }
}
