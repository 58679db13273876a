// What the consent form offers, and what a user's answer to it means.
import type { Constraints } from '@hwt/hwtr'
import { digest } from '../secrets.js'
import type { Task } from '../settings/tasks.js'
import { readAnswer, typed } from '../tasks/answers.js'
import { bytesOf, type Limits } from '../tasks/limits.js'
import { fill } from '../tasks/template.js'
import { DAY } from '../time.js'

const USUAL_DURATION = 7 * DAY

export interface Offer {
  service: { id: string; name: string; onward: readonly string[] }
  /** The whole roles. There are none if the service allows tasks only. */
  roles: readonly { name: string; words: string }[]
  tasks: readonly (Task & { name: string })[]
  /** What the host has asked to be held to. */
  constraints?: Constraints
  maxLimitsBytes: number
  /** The choices of how long, in seconds, shortest first. */
  durations: readonly number[]
}

/** By the name of the field. `form` is for one that belongs to none. */
export type Mistakes = Record<string, string>

export interface Choice {
  roles: string[]
  limits?: Limits
  seconds: number
}

export const fieldOf = (task: string, question: string): string => `ask.${task}.${question}`

/** Goes out with the form and comes back, so that nobody agrees to terms that changed meanwhile. */
export const fingerprint = ({ service, roles, tasks }: Offer): string =>
  digest(JSON.stringify([service, roles, tasks]))

/** Each field of every task, and what it holds at first. */
const taskFields = ({ tasks }: Offer) =>
  tasks.flatMap((task) =>
    Object.entries(task.ask).map(([name, question]) => ({
      field: fieldOf(task.name, name),
      title: task.title,
      usual: question.default === undefined ? '' : typed(question, question.default),
    })),
  )

export function untouchedForm(offer: Offer): URLSearchParams {
  const { roles, tasks, durations } = offer
  return new URLSearchParams([
    ['task', roles.length ? '' : (tasks[0]?.name ?? '')],
    ...roles.map(({ name }): [string, string] => ['role', name]),
    ...taskFields(offer).map(({ field, usual }): [string, string] => [field, usual]),
    ['seconds', String(durations.findLast((seconds) => seconds <= USUAL_DURATION))],
  ])
}

function readRoles(offer: Offer, form: URLSearchParams, mistakes: Mistakes): string[] {
  const roles = offer.roles
    .map(({ name }) => name)
    .filter((name) => form.getAll('role').includes(name))
  if (!roles.length) mistakes.role = 'Tick at least one right, or press Deny.'
  // Whoever has typed a limit may think that it applies.
  const filled = taskFields(offer).find(
    ({ field, usual }) => (form.get(field) ?? usual).trim() !== usual,
  )
  if (filled && !form.has('warned')) {
    mistakes.unchosen = `You filled in “${filled.title}”, but did not choose it. Choose it, or press Allow again to allow everything that is ticked.`
  }
  return roles
}

function readTask(task: Offer['tasks'][number], form: URLSearchParams, mistakes: Mistakes) {
  const answers = Object.entries(task.ask).flatMap(([name, question]) => {
    const field = fieldOf(task.name, name)
    const reading = readAnswer(question, form.get(field) ?? '')
    if ('answer' in reading) return [{ name, label: question.label, answer: reading.answer }]
    mistakes[field] = reading.mistake
    return []
  })
  const entry = fill(task, (name) => answers.find((one) => one.name === name)?.answer)
  return { name: task.name, title: task.title, answers, entry }
}

export function readChoice(offer: Offer, form: URLSearchParams): Choice | { mistakes: Mistakes } {
  const mistakes: Mistakes = {}
  const [name = '', other] = form.getAll('task')
  const chosen = offer.tasks.find((one) => one.name === name)
  if ((form.get('terms') ?? fingerprint(offer)) !== fingerprint(offer))
    return { mistakes: { form: 'What is offered here has changed. Read it, and answer again.' } }
  if (other !== undefined || (!chosen && (name || !offer.roles.length)))
    return { mistakes: { form: 'Choose what it may do, or press Deny.' } }

  const task = chosen && readTask(chosen, form, mistakes)
  const roles = chosen ? [...new Set(chosen.roles)] : readRoles(offer, form, mistakes)
  const seconds = offer.durations.find((choice) => String(choice) === form.get('seconds'))
  if (!seconds) mistakes.seconds = 'Choose for how long.'
  const host = offer.constraints
  if (bytesOf(task?.entry, host) > offer.maxLimitsBytes)
    mistakes.form = 'These limits are too long for a token. Give shorter answers, or press Deny.'
  if (!seconds || Object.keys(mistakes).length) return { mistakes }
  return { roles, seconds, limits: (task ?? host) && { task, host } }
}
