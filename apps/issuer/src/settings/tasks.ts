import { isObject, type JsonObject } from '@hwt/server/json'
import { listOf, section, text } from '@hwt/server/settings'
import * as z from 'zod/mini'
import { ROLES } from './fields.js'

const WORDS = text('text that is not empty')
const NUMBER = z.number('a number, without quotes')
const VALUE = z.union(
  [z.string(), z.number(), z.boolean(), z.null()],
  'a string, a number, a boolean or null',
)

/** The names go into a form's field names. */
function byName<T extends z.ZodMiniType>(item: T) {
  const isNamed = (value: unknown) =>
    isObject(value) && Object.keys(value).every((name) => /^[a-z\d][\w-]{0,49}$/i.test(name))
  const what = 'an object whose names have up to 50 letters, digits, hyphens and underscores'
  return z.pipe(
    z.custom<JsonObject>(isNamed, what),
    z.record(z.string(), item) as z.ZodMiniType<Record<string, z.infer<T>>, JsonObject>,
  )
}

const QUESTION = section({
  label: WORDS,
  default: z.optional(VALUE),
  under: z.optional(text('a path')),
  min: z.optional(NUMBER),
  max: z.optional(NUMBER),
  oneOf: z.optional(listOf(VALUE, 'a list of one or more choices')),
})

const TASK = section({
  title: WORDS,
  roles: ROLES,
  ask: z.prefault(byName(QUESTION), {}),
  constraints: z.custom<JsonObject>(
    (value) => isObject(value) && Object.keys(value).length > 0,
    'one or more actions, as in { "list_directory": { "path": { "under": "/data" } } }',
  ),
})

export const TASKS = byName(TASK)

export type Question = z.infer<typeof QUESTION>
export type Task = z.infer<typeof TASK>
