import {
  ANY,
  checkOptions,
  DEFAULT_POLICY,
  fail,
  integer,
  isSchemeReference,
  isString,
  listOf,
  quote,
  secureUrl,
  type Policy,
} from '@hwt/core/internal'
import * as z from 'zod/mini'

export const METADATA_PATH = '/.well-known/hwt.json'

/** The document at `/.well-known/hwt.json` (§7). */
export interface Metadata {
  issuer: string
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

const DOCUMENT = z.object({
  issuer: z.optional(z.string()),
  authz_evaluation: z.optional(z.enum(['all', 'any'])),
  aud_required: z.optional(z.boolean()),
  aud_array_permitted: z.optional(z.boolean()),
  max_delegation_depth: z.optional(z.custom<number>(integer(0, Infinity)[1])),
  endpoints: z.optional(
    z.object({ token_exchange: z.optional(z.unknown()), revocation: z.optional(z.unknown()) }),
  ),
})

/** What is not text is declared but unusable. It is not kept: parsed JSON can be very large. */
const endpoint = (value: unknown) => (value === undefined || isString(value) ? value : '')

/** The policy, or a sentence that says why the document is invalid. */
export function readMetadata(document: unknown, origin: string): IssuerPolicy | string {
  const { data, error } = DOCUMENT.safeParse(document)
  if (!data) {
    const field = error.issues[0]?.path[0]
    return field ? `its ${String(field)} has the wrong type or value` : 'it is not an object'
  }
  const { issuer = origin, endpoints } = data
  if (issuer !== origin) return `its issuer is ${quote(issuer)}, and must be exactly ${origin}`
  return {
    authz_evaluation: data.authz_evaluation ?? DEFAULT_POLICY.authz_evaluation,
    aud_required: data.aud_required ?? DEFAULT_POLICY.aud_required,
    aud_array_permitted: data.aud_array_permitted ?? DEFAULT_POLICY.aud_array_permitted,
    max_delegation_depth: data.max_delegation_depth ?? DEFAULT_POLICY.max_delegation_depth,
    endpoints: {
      token_exchange: endpoint(endpoints?.token_exchange),
      revocation: endpoint(endpoints?.revocation),
    },
  }
}

const fields = () =>
  Object.fromEntries([...Object.keys(DOCUMENT.shape), 'authz_schemas'].map((name) => [name, ANY]))

export function configuredPolicy(document: Partial<Metadata>, origin: string): IssuerPolicy {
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

/** Completes an issuer's own metadata. Unlike a reader, it takes an unknown field for a typo. */
export function writeMetadata(
  origin: string,
  given: Partial<Metadata>,
  allowHttpLoopback: boolean,
) {
  checkOptions('metadata', given, {
    ...fields(),
    authz_schemas: listOf('scheme references, such as RBAC/1.0.2', [
      '',
      (scheme) => isSchemeReference(scheme, allowHttpLoopback),
    ]),
  })
  const policy = configuredPolicy(given, origin)
  for (const [name, url] of Object.entries(given.endpoints ?? {})) {
    if (url !== undefined && !secureUrl(url, allowHttpLoopback)) {
      fail('invalid_config', `metadata: the endpoint ${quote(name)} must be an HTTPS URL`)
    }
  }
  const { issuer = origin, authz_schemas = ['RBAC/1.0.2'], ...rest } = structuredClone(given)
  const document: Metadata = { issuer, authz_schemas, ...rest }
  return { document, policy }
}
