import { fail } from '@hwt/hwtr/internal'
import * as z from 'zod/mini'

const TEXT = z.string().check(z.minLength(1))

const BODY = z.object({
  subject_token: TEXT,
  subject_token_type: z.literal('hwt'),
  actor_token: TEXT,
  actor_token_type: z.literal('hwt'),
  audience: TEXT,
  scope: z.optional(z.string()),
})

/** The request of §8.2, for the endpoint and for its client. Unknown fields are dropped. */
export function readExchangeBody(json: unknown) {
  const { data, error } = BODY.safeParse(json)
  if (data) return data
  const field = error.issues[0]?.path[0]
  const why = field ? `${String(field)} is missing or wrong` : 'the body is not a JSON object'
  fail('invalid_request', why)
}
