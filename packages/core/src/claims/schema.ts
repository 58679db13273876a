import { spell } from '../codec/prepare.js'
import { fail, quote } from '../errors.js'
import { withMethods, type Rule } from '../options.js'
import { isRecord, type Awaitable } from '../values.js'
import type { Claims } from './claims.js'

/** The part of a Standard Schema (version 1) that we use. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly types?: { readonly output: Output }
    readonly validate: (value: unknown) => Awaitable<{
      readonly value?: unknown
      readonly issues?: readonly {
        readonly message: string
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[]
      }[]
    }>
  }
}

export const SCHEMA: Rule = [
  'a Standard Schema, such as one of zod or valibot',
  (value) => withMethods('', 'validate')[1]((value as StandardSchema | null)?.['~standard']),
]

/** Later checks rely on these, so a schema that strips or rewrites them must not take effect. */
const AS_SIGNED = ['iss', 'sub', 'aud', 'tid', 'iat', 'authz', 'del', 'cnf']

/** Gives the claims, with the schema's output in place of the application's own. */
export async function checkSchema(claims: Claims, schema: StandardSchema): Promise<Claims> {
  let result
  try {
    result = await schema['~standard'].validate(structuredClone(claims))
  } catch {
    fail('invalid_claims', 'the schema threw an exception')
  }
  if (result.issues) {
    const { message = '', path = [] } = result.issues[0] ?? {}
    const keys = path.map((step) => (typeof step === 'object' ? step.key : step))
    fail('invalid_claims', `the schema refuses $${spell(keys)}: ${quote(message)}`)
  }
  const output = Object.entries(isRecord(result.value) ? result.value : {})
  return { ...claims, ...Object.fromEntries(output.filter(([name]) => !AS_SIGNED.includes(name))) }
}
