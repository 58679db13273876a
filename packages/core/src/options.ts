import { fail, quote } from './errors.js'
import { isFunction, isList, isName, isRecord } from './values.js'

/** What an option must be, in words and as a test. The last item marks it as required. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean, required?: true]

/** Refuses an unknown, missing or ill-formed option, and says what to change. */
export function checkOptions(name: string, options: unknown, rules: Record<string, Rule>): void {
  if (!isRecord(options)) fail('invalid_config', `${name} takes an object of options`)
  for (const key of Object.keys(options)) {
    if (!Object.hasOwn(rules, key)) {
      const known = Object.keys(rules).join(', ')
      fail('invalid_config', `${name} has no option ${quote(key)}; use one of: ${known}`)
    }
  }
  for (const [key, [expected, test, isRequired]] of Object.entries(rules)) {
    const value = options[key]
    if (value === undefined ? isRequired : !test(value)) {
      fail('invalid_config', `${name}: ${key} must be ${expected}`)
    }
  }
}

export const required = ([expected, test]: Rule): Rule => [expected, test, true]

export const integer = (min: number, max = 1e12): Rule => [
  `a whole number from ${min}${max < 1e12 ? ` to ${max}` : ''}`,
  (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
]

export const listOf = (expected: string, [, test]: Rule): Rule => [
  `a list of ${expected}`,
  (value) => isList(value) && [...value].every(test),
]

export const withMethods = (expected: string, ...names: string[]): Rule => [
  expected,
  (value) => names.every((name) => isFunction((value as Record<string, unknown> | null)?.[name])),
]

/** For an option whose own reader checks it. */
export const ANY: Rule = ['given', () => true]
export const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean']
export const FUNCTION: Rule = ['a function', isFunction]
export const NAME: Rule = ['a non-empty string', isName]
export const OBJECT: Rule = ['an object', isRecord]
export const CLOCK: Rule = [
  'a function that returns milliseconds',
  (value) => isFunction(value) && Number.isFinite((value as () => unknown)()),
]

/** For a listener among the options: one that throws or rejects changes no result. */
export const shielded =
  <Args extends unknown[]>(listener?: (...args: Args) => unknown) =>
  (...args: Args): void => {
    if (listener) new Promise((resolve) => resolve(listener(...args))).catch(() => undefined)
  }

/** Looks `Date.now` up on each call, so that fake timers installed later take effect. */
export const systemClock = (): number => Date.now()
