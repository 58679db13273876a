// A task that could give a bad entry stops the start, and not a user's consent.
import type { Constraints } from '@hwt/hwtr'
import { messageOf } from '../errors.js'
import { knowsRole } from '../settings/resources.js'
import type { Resource } from '../settings/schema.js'
import type { Question, Task } from '../settings/tasks.js'
import { authzWith, readAnswer, testsOf, typed, type Answer } from './answers.js'
import { bytesOf, maxLimitsBytes } from './limits.js'
import { fill } from './template.js'

function libraryFault(constraints: Constraints): string | undefined {
  try {
    authzWith(constraints)
    return undefined
  } catch (error) {
    return messageOf(error).replace(/^constraints: /, '')
  }
}

/** What the library finds wrong with an entry, or that no token would have room for it. */
export function entryFault(constraints: Constraints, resource?: Resource): string | undefined {
  const max = maxLimitsBytes(resource)
  const tooLarge = bytesOf(constraints) > max ? `it is over ${max} bytes of JSON` : undefined
  return libraryFault(constraints) ?? tooLarge
}

function questionFault(question: Question): string | undefined {
  const { under, oneOf, min = -Infinity, max = Infinity, default: usual } = question
  const kinds = [under, oneOf, question.min ?? question.max].filter((test) => test !== undefined)
  if (kinds.length !== 1) return 'must have one kind of test: under, min and max, or oneOf'
  if (min > max) return 'must not have a min above its max'
  const fault = libraryFault({ ask: { answer: testsOf(question) } })
  if (fault) return `is wrong: ${fault.replace(/^.*?: /, '')}`
  if (usual === undefined) return undefined
  const reading = readAnswer(question, typed(question, usual))
  const isUsable = 'answer' in reading && typeof reading.answer === typeof usual
  return isUsable ? undefined : 'must have a default that passes its test'
}

/** Every choice, or one answer that stands for all paths or all numbers. */
const samplesOf = ({ oneOf, under }: Question): Answer[] => oneOf ?? [under ?? 0]

function* faultsOfTask(resource: Resource, task: Task, field: string) {
  for (const [i, role] of task.roles.entries()) {
    if (!knowsRole(resource, role)) yield `${field}.roles[${i}] must be a role of that resource`
  }
  const questions = new Map(Object.entries(task.ask))
  for (const [name, question] of questions) {
    const fault = questionFault(question)
    if (fault) yield `${field}.ask.${name} ${fault}`
  }

  const used = new Set<string>()
  const firstSample = (name: string) => {
    used.add(name)
    const question = questions.get(name)
    return question && samplesOf(question)[0]
  }
  const entries = [fill(task, firstSample)]
  const unknown = [...used].find((name) => !questions.has(name))
  if (unknown !== undefined)
    yield `${field}.constraints has the answer ${JSON.stringify(unknown)}, which is not in ask`
  for (const [name, question] of questions) {
    if (!used.has(name))
      yield `${field}.ask.${name} must be used in constraints, or it would limit nothing`
    for (const sample of samplesOf(question))
      entries.push(fill(task, (asked) => (asked === name ? sample : firstSample(asked))))
  }
  const fault = entries.map((entry) => entryFault(entry, resource)).find(Boolean)
  if (fault) yield `${field}.constraints is wrong: ${fault}`
}

export function* taskFaults(resource: Resource, field: string): Generator<string> {
  const tasks = Object.entries(resource.tasks ?? {})
  if (resource.tasksOnly && !tasks.length) yield `${field}.tasksOnly needs one or more tasks`
  for (const [name, task] of tasks) yield* faultsOfTask(resource, task, `${field}.tasks.${name}`)
}
