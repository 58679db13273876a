// Checks a server's settings, and says which one is wrong.
import * as z from 'zod/mini'
import { word } from './escape.js'
import { isObject, type JsonObject } from './json.js'
import { Problem, throwIfAny } from './problem.js'
import { pathName } from './secrets.js'

// Each message ends the sentence "<field> must be …". None repeats a value, which may be a secret.
export const text = (what: string, pattern = /\S/) => z.string(what).check(z.regex(pattern, what))

export const listOf = <T extends z.ZodMiniType>(item: T, what: string) =>
  z.array(item, what).check(z.minLength(1, what))

export const url = (what: string, pattern: RegExp) =>
  z.string(what).check(z.refine((value) => pattern.test(value) && URL.canParse(value), what))

/** Also takes digits in a string, which is how a flag or the environment gives a number. */
export function wholeNumber(min: number, max: number) {
  const what = `a whole number from ${min} to ${max}`
  const fromDigits = z.transform((value) =>
    typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value,
  )
  return z.pipe(fromDigits, z.int(what).check(z.gte(min, what), z.lte(max, what)))
}

/** An object of settings. An unknown name is refused, with a list of the known ones. */
export const section = <T extends z.core.$ZodLooseShape>(shape: T, what = 'an object') =>
  z.strictObject(shape, {
    error: ({ code }) => (code === 'unrecognized_keys' ? Object.keys(shape).join(', ') : what),
  })

export const SWITCH = z.optional(z.boolean('true or false, without quotes'))
export const ORIGIN = url(
  'an origin with its scheme, such as https://auth.example.com',
  /^https?:/i,
)
export const PORT = wholeNumber(0, 65_535)
export const HOST = text('an address or a host name', /^[\w.:%-]+$/)

const fieldName = (path: PropertyKey[]) =>
  path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${word(String(step))}`))
    .join('')
    .slice(1)

const REFERENCE = /(\$?)\$\{([^{}]*)\}/g
const LITERAL = 'For the text "${…}" itself, write "$${…}".'

/** Replaces each `${NAME}`. A variable's value is only ever text, and is not read again. */
const substitute = (given: string, field: string) =>
  given.replace(REFERENCE, (found, escape: string, name: string) => {
    if (escape) return found.slice(1)
    if (!/^[A-Za-z_]\w*$/.test(name)) {
      throw new Problem(`${field} has a "\${" that is not of the form \${NAME}`, LITERAL)
    }
    // A secret that was made with `echo` ends in a line break, which is never meant.
    const value = Object.hasOwn(process.env, name) && process.env[name]?.replace(/\r?\n$/, '')
    if (value) return value
    throw new Problem(
      `${field} needs the environment variable ${name}, which is unset or empty`,
      LITERAL,
    )
  })

/** A field that cannot be filled in is noted in `unfilled`. */
function withEnvironment(
  content: JsonObject,
  where: string,
  documents: string[],
  unfilled: Map<string, Problem>,
): JsonObject {
  function visit(value: unknown, path: PropertyKey[]): unknown {
    if (typeof value === 'string') {
      try {
        return substitute(value, `${where}: ${fieldName(path)}`)
      } catch (error) {
        unfilled.set(fieldName(path), error as Problem)
      }
    }
    if (Array.isArray(value)) return value.map((item, i) => visit(item, [...path, i]))
    if (!isObject(value) || documents.includes(String(path.at(-1)))) return value
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, visit(item, [...path, key])]),
    )
  }
  return visit(content, []) as JsonObject
}

interface Sources {
  file?: string
  /** Each that is not `undefined` replaces the setting of that name. */
  flags?: JsonObject
  /** Members whose objects are somebody else's text, which must not read our environment. */
  documents?: string[]
}

const flagName = (setting: string) => `--${setting.replace(/[A-Z]/g, '-$&').toLowerCase()}`

/** The settings in `content`, which was read from `file`, with `${NAME}` from the environment. */
export function parseSettings<T>(
  schema: z.ZodMiniType<T>,
  content: JsonObject,
  { file, flags = {}, documents = [] }: Sources = {},
): T {
  const where = file === undefined ? 'the settings' : pathName(file)
  const given = new Map(Object.entries(flags).filter(([, value]) => value !== undefined))
  const kept = Object.fromEntries(Object.entries(content).filter(([name]) => !given.has(name)))
  const unfilled = new Map<string, Problem>()
  const fromFile = withEnvironment(kept, where, documents, unfilled)
  const result = schema.safeParse({ ...fromFile, ...Object.fromEntries(given) })
  const issues = result.error?.issues ?? []

  const unknown = issues.flatMap((issue) =>
    (issue.code === 'unrecognized_keys' ? issue.keys : []).map((key) => {
      const name = fieldName([...issue.path, key.slice(0, 31)])
      const hint = `The settings there are ${issue.message}.`
      return new Problem(`${where}: there is no setting ${name}`, hint)
    }),
  )
  const wrong = issues
    .filter(({ code, path }) => code !== 'unrecognized_keys' && !unfilled.has(fieldName(path)))
    .map(({ path, message }) => {
      const setting = String(path[0])
      const isFlag = file === undefined || given.has(setting)
      return new Problem(
        `${isFlag ? flagName(setting) : `${where}: ${fieldName(path)}`} must be ${message}`,
      )
    })
  // A misspelt name is the likelier cause when a field is missing too.
  throwIfAny([...unfilled.values(), ...unknown, ...wrong])
  return result.data as T
}
