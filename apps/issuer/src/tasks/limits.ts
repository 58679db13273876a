// What a consent allows beside its roles: the user's task, and the host's own constraints.
import { isDeepStrictEqual } from 'node:util'
import { describeConstraints, withConstraints, type Authz, type Constraints } from '@hwt/hwtr'
import type { Resource } from '../settings/schema.js'
import type { Task } from '../settings/tasks.js'
import { passes, type Answer } from './answers.js'
import { fill } from './template.js'

export interface Limits {
  task?: {
    name: string
    title: string
    answers: { name: string; label: string; answer: Answer }[]
    /** As the user agreed to it. It is never made again from the config. */
    entry: Constraints
  }
  host?: Constraints
}

/** Leaves room in a token for the rest of it. A proof repeats the limits, so it halves the room. */
export const maxLimitsBytes = (resource?: Resource): number =>
  resource?.onward.length && !resource.runBy ? 800 : 2000

export const bytesOf = (...entries: (Constraints | undefined)[]): number =>
  Buffer.byteLength(JSON.stringify(entries.filter(Boolean)))

const entriesOf = ({ task, host }: Limits = {}) =>
  [task?.entry, host].filter((entry) => entry !== undefined)

export const withLimits = (authz: Authz, limits?: Limits): Authz =>
  entriesOf(limits).reduce<Authz>((limited, entry) => withConstraints(limited, entry), authz)

/** Several entries must all hold, so they must not read as one list of what is allowed. */
export function authzInWords(authz: unknown): string[] {
  const entries = describeConstraints(authz)
  if (entries.length < 2) return entries.flat()
  const each = entries.map((sentences, i) => `Limit ${i + 1}: ${sentences.join(' ')}`)
  return [`A call must be allowed by each of these ${entries.length} limits.`, ...each]
}

export const constraintsInWords = (limits?: Limits): string[] =>
  authzInWords(withLimits('RBAC/1.0.2', limits))

/** One line for the task and its answers, and then its constraints. */
export function limitsInWords({ limits }: { limits?: Limits }): string[] {
  const answers = limits?.task?.answers.map(({ label, answer }) => `${label}: ${answer}`) ?? []
  const task =
    limits?.task && limits.task.title + (answers.length ? ` (${answers.join('; ')})` : '')
  return [...(task ? [task] : []), ...constraintsInWords(limits)]
}

export const findTask = ({ tasks = {} }: Resource, name: string): Task | undefined =>
  Object.hasOwn(tasks, name) ? tasks[name] : undefined

/** Why the present config would not give this grant, if it would not. New words change nothing. */
export function whyTaskOutdated(
  resource: Resource,
  { limits, roles }: { limits?: Limits; roles: string[] },
  held: readonly string[],
): string | undefined {
  const agreed = limits?.task
  if (!agreed) return resource.tasksOnly ? 'the service now allows tasks only' : undefined
  const task = findTask(resource, agreed.name)
  if (!task) return 'its task is gone'
  const answerTo = (name: string) => agreed.answers.find((one) => one.name === name)?.answer
  const isSame =
    isDeepStrictEqual(new Set(task.roles), new Set(roles)) &&
    isDeepStrictEqual(fill(task, answerTo), agreed.entry)
  if (!isSame) return 'its task has changed'
  if (!Object.entries(task.ask).every(([name, question]) => passes(question, answerTo(name))))
    return 'its task no longer allows that answer'
  return roles.every((role) => held.includes(role))
    ? undefined
    : 'the user lacks a role of its task'
}
