// The fields of the consent form. With no script, style alone hides those of an option not chosen.
import type { Question } from '../settings/tasks.js'
import { typed, wanted } from '../tasks/answers.js'
import { DAY, HOUR, MINUTE } from '../time.js'
import { fieldOf, untouchedForm, type Mistakes, type Offer } from './consent-form.js'
import { html, type Html } from './html.js'

/** The form as it was sent, or as it is at first. */
export interface FormState {
  values: URLSearchParams
  mistakes: Mistakes
}

const UNITS = { day: DAY, hour: HOUR, minute: MINUTE, second: 1 }

function inWords(seconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, size]) => seconds % size === 0) ?? ['', 1]
  return `${seconds / size} ${unit}${seconds === size ? '' : 's'}`
}

/** A field's mistake, and the attributes that tie the field to it. The first one gets the focus. */
function mistakeOf(field: string, { mistakes }: FormState) {
  const message = mistakes[field]
  if (message === undefined) return {}
  const isFirst = Object.keys(mistakes)[0] === field
  return {
    note: html`<p class="error" id="${field}.error">${message}</p>`,
    marks: html`aria-invalid="true" aria-describedby="${field}.error" ${isFirst && 'autofocus'}`,
  }
}

function select(field: string, options: [value: string, words: string][], state: FormState): Html {
  const items = options.map(([value, words]) => {
    const selected = value === state.values.get(field) && 'selected'
    return html`<option value="${value}" ${selected}>${words}</option>`
  })
  return html`<select id="${field}" name="${field}" ${mistakeOf(field, state).marks}>
    ${items}
  </select>`
}

function answerField(field: string, question: Question, state: FormState): Html {
  const { label, oneOf, min = -1 } = question
  const { note, marks } = mistakeOf(field, state)
  if (oneOf) {
    const choices = oneOf.map((one): [string, string] => [typed(question, one), String(one)])
    const options: typeof choices =
      question.default === undefined ? [['', 'Choose…'], ...choices] : choices
    return html`<label for="${field}">${label}</label>${select(field, options, state)}${note}`
  }
  // A phone's keys for numbers have no minus sign.
  const keys = min >= 0 ? 'decimal' : 'text'
  // prettier-ignore
  return html`<label for="${field}">${label}</label>
    <input type="text" name="${field}" value="${state.values.get(field) ?? ''}" id="${field}" inputmode="${keys}"
      autocomplete="off" autocapitalize="off" spellcheck="false" ${marks ?? html`aria-describedby="${field}.hint"`} />
    ${note ?? html`<small id="${field}.hint">Type ${wanted(question)}.</small>`}`
}

function roleFields({ roles }: Offer, state: FormState): Html {
  const { note, marks } = mistakeOf('role', state)
  const boxes = roles.map(({ name, words }, i) => {
    const checked = state.values.getAll('role').includes(name) && 'checked'
    // prettier-ignore
    return html`<label><input type="checkbox" name="role" value="${name}" ${checked} ${i === 0 && marks} />${words}</label>`
  })
  return html`${boxes}${note}`
}

function option(value: string, title: string, fields: Html, { values }: FormState): Html {
  const checked = (values.get('task') ?? '') === value && 'checked'
  // prettier-ignore
  return html`<div class="option">
    <label><input type="radio" name="task" value="${value}" ${checked} />${title}</label>
    <div class="fields">${fields}</div>
  </div>`
}

export function rightsFields(offer: Offer, state: FormState): Html {
  const { roles, tasks } = offer
  if (!tasks.length) return roleFields(offer, state)
  const options = tasks.map(({ name, title, ask, constraints }) => {
    const answers = Object.entries(ask).map(([asked, question]) =>
      answerField(fieldOf(name, asked), question, state),
    )
    const actions = html`<small>It can call only ${Object.keys(constraints).join(', ')}.</small>`
    return option(name, title, html`${answers}${actions}`, state)
  })
  const whole =
    roles.length > 0 && option('', 'Do everything that I tick', roleFields(offer, state), state)
  return html`${whole}${options}`
}

export function durationField(offer: Offer, sent: FormState): Html {
  const { durations } = offer
  const state = sent.mistakes.seconds ? { ...sent, values: untouchedForm(offer) } : sent
  const options = durations.map((seconds): [string, string] => [String(seconds), inWords(seconds)])
  return html`<label for="seconds">For how long</label> ${select('seconds', options, state)}
    ${mistakeOf('seconds', state).note}`
}
