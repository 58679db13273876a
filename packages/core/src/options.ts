import { fail, quote } from './errors.js'
import { isFunction, isList, isName, isRecord, isString } from './values.js'

/** What an option must be. */
export interface Rule {
  /** In words that end the sentence "It must be …". */
  readonly expected: string
  readonly test: (value: unknown) => boolean
  readonly required?: boolean
}

/** Refuses an unknown, missing or ill-formed option, and says what to change. */
export function checkOptions(name: string, options: unknown, rules: Record<string, Rule>): void {
  if (!isRecord(options)) fail('invalid_config', `${name} takes an object of options`)
  for (const key of Object.keys(options)) {
    if (!Object.hasOwn(rules, key)) {
      const known = Object.keys(rules).join(', ')
      fail('invalid_config', `${name} has no option ${quote(key)}; use one of: ${known}`)
    }
  }
  for (const key in rules) checkOption(name, key, options[key], rules[key] ?? ANY)
}

const breaks = (rule: Rule, value: unknown) =>
  value === undefined ? rule.required : !rule.test(value)

/** One option alone, for a step that runs too often to look at every name. */
export function checkOption(name: string, key: string, value: unknown, rule: Rule): void {
  if (breaks(rule, value)) {
    fail('invalid_config', `${name}: ${key} must be ${rule.expected}`)
  }
}

/** For a document from outside, which may have more fields: the first that breaks its rule. */
export const wrongField = (document: object, rules: Record<string, Rule>): string | undefined =>
  Object.entries(rules).find(([name, rule]) => breaks(rule, Reflect.get(document, name)))?.[0]

/** A JSON object whose fields keep these rules. */
export const shape = (rules: Record<string, Rule>): Rule => ({
  expected: 'an object',
  test: (value) => isRecord(value) && wrongField(value, rules) === undefined,
})

export const oneOf = (...values: unknown[]): Rule => ({
  expected: values.join(' or '),
  test: (value) => values.includes(value),
})

export const required = (rule: Rule): Rule => ({ ...rule, required: true })

export const integer = (min: number, max = 1e12): Rule => ({
  expected: `a whole number from ${min}${max < 1e12 ? ` to ${max}` : ''}`,
  test: (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
})

const YEAR_SECONDS = 366 * 86_400

/** A lifetime that is plainly a timestamp would make a token that lasts for decades. */
export function lifetime(now: () => number = systemClock): Rule {
  const { test: isWhole } = integer(1)
  const isTimestamp = (value: number) =>
    value > 10 * YEAR_SECONDS &&
    [value, value / 1000].some((seconds) => Math.abs(seconds - now() / 1000) <= YEAR_SECONDS)
  return {
    expected: 'a whole number of seconds from 1, not a timestamp',
    test: (value) => isWhole(value) && !isTimestamp(value as number),
  }
}

export const listOf = (expected: string, { test }: Rule): Rule => ({
  expected: `a list of ${expected}`,
  test: (value) => isList(value) && [...value].every(test),
})

export const hasMethods = (value: unknown, ...names: string[]): boolean =>
  names.every((name) => isFunction((value as Record<string, unknown> | null)?.[name]))

export const withMethods = (expected: string, ...names: string[]): Rule => ({
  expected,
  test: (value) => hasMethods(value, ...names),
})

/** For an option whose own reader checks it. */
export const ANY: Rule = { expected: 'given', test: () => true }
export const BOOLEAN: Rule = {
  expected: 'true or false',
  test: (value) => typeof value === 'boolean',
}
export const FUNCTION: Rule = { expected: 'a function', test: isFunction }
export const NAME: Rule = { expected: 'a non-empty string', test: isName }
export const TEXT: Rule = { expected: 'a string', test: isString }
export const OBJECT: Rule = { expected: 'an object', test: isRecord }
/** Any object at all, where only its identity counts. */
export const REFERENCE: Rule = { expected: 'an object', test: (value) => Object(value) === value }
/** A token's fields, or the result of `verify`. */
const isAroundClaims = (value: object) =>
  'kid' in value && 'expires' in value && !('iss' in value || 'authz' in value)
/** For a step that would find nothing to refuse in a promise, a token, a result or a list. */
export const SETTLED: Rule = {
  expected: 'an object, and no token or result; is an await missing?',
  test: (value) =>
    typeof value === 'object' &&
    value !== null &&
    !isList(value) &&
    !isAroundClaims(value) &&
    !isFunction((value as Partial<Promise<unknown>>).then),
  required: true,
}
export const MILLISECONDS: Rule = { expected: 'a number of milliseconds', test: Number.isFinite }
export const CLOCK: Rule = {
  expected: 'a function that returns milliseconds',
  test: (value) => isFunction(value) && Number.isFinite((value as () => unknown)()),
}

/** For a listener among the options: one that throws or rejects changes no result. */
export const shielded =
  <Args extends unknown[]>(listener?: (...args: Args) => unknown) =>
  (...args: Args): void => {
    if (listener) new Promise((resolve) => resolve(listener(...args))).catch(() => undefined)
  }

/** Looks `Date.now` up on each call, so that fake timers installed later take effect. */
export const systemClock = (): number => Date.now()
