import type { Constraints } from '@hwt/hwtr'
import { isObject } from '@hwt/server/json'
import type { Task } from '../settings/tasks.js'
import type { Answer } from './answers.js'

/** The name in `{ "answer": NAME }`. */
const nameIn = (value: unknown) =>
  isObject(value) && Object.keys(value).length === 1 && typeof value.answer === 'string'
    ? value.answer
    : undefined

const mapValues = (value: unknown, change: (inner: unknown) => unknown) =>
  isObject(value)
    ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, change(inner)]))
    : value

/**
 * A task's constraints, with each answer in its places. Only a test's value or an item of a list is
 * such a place, so an answer can add no action, argument or test.
 */
export function fill({ constraints }: Task, answerTo: (name: string) => Answer | undefined) {
  function replace(value: unknown): unknown {
    const name = nameIn(value)
    return name === undefined ? value : answerTo(name)
  }
  const inTest = (value: unknown) => (Array.isArray(value) ? value.map(replace) : replace(value))
  return mapValues(constraints, (action) =>
    mapValues(action, (tests) => mapValues(tests, inTest)),
  ) as Constraints
}
