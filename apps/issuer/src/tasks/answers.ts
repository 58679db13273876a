// What a user types for a task. The library's own tests judge each value.
import { checkAction } from '@hwt/delegation'
import { HwtError, withConstraints, type Constraints } from '@hwt/hwtr'
import type { Question } from '../settings/tasks.js'

export type Answer = string | number | boolean | null

/** `mistake` says what would do. */
export type Reading = { answer: Answer } | { mistake: string }

const MAX_PATH_LENGTH = 200
/** A double holds every number of this many digits exactly. */
const MAX_DIGITS = 15
/** A thousand in some languages, and one in others. */
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/

/** For the library to judge an entry by itself. */
export const authzWith = (entry: Constraints) => withConstraints('RBAC/1.0.2', entry)

export const testsOf = ({ under, min, max, oneOf }: Question) =>
  Object.fromEntries(Object.entries({ under, min, max, oneOf }).filter(([, v]) => v !== undefined))

export function passes(question: Question, answer: unknown): boolean {
  const authz = authzWith({ ask: { answer: testsOf(question) } })
  try {
    checkAction({ authz }, 'ask', { answer })
    return true
  } catch (error) {
    if (error instanceof HwtError) return false
    throw error
  }
}

/** A value as its field holds it. `readAnswer` gives it back. */
export function typed({ oneOf }: Question, answer: Answer): string {
  if (oneOf) return JSON.stringify(answer)
  const text = String(answer)
  return typeof answer === 'number' && AMBIGUOUS.test(text) ? `${text}0` : text
}

/** What would do, as the end of a sentence. */
export function wanted({ under, min, max }: Question): string {
  if (under !== undefined) return `${under} or a path inside it`
  if (min !== undefined && max !== undefined) return `a number from ${min} to ${max}`
  return min === undefined ? `a number up to ${max}` : `a number from ${min} up`
}

function readPath(question: Question, under: string, text: string): Reading {
  if (text.length > MAX_PATH_LENGTH)
    return { mistake: `Use at most ${MAX_PATH_LENGTH} characters.` }
  const answer = text.replace(/(?<=.)\/+$/, '')
  const base = under.replace(/\/$/, '')
  // No server would spell a path with an empty segment, so it would allow nothing.
  if (passes(question, answer) && !answer.includes('//', base.length)) return { answer }
  const mistake = answer.startsWith(`${base}/`)
    ? 'Type the path plainly, with no “..”, “.”, “//”, backslash or escape such as %2f.'
    : `Type ${wanted(question)}, such as ${base}/example.`
  return { mistake }
}

function readNumber(question: Question, text: string): Reading {
  if (AMBIGUOUS.test(text)) {
    const [whole, fraction] = [text.replace(/[.,]/, ''), `${text.replace(',', '.')}0`]
    return { mistake: `That can be read in two ways. Type ${whole} or ${fraction}.` }
  }
  const isPlain = /^[-+]?\d+(\.\d+)?$/.test(text) && text.replace(/\D/g, '').length <= MAX_DIGITS
  if (!isPlain)
    return { mistake: `Type ${wanted(question)}, in digits, with a point for a fraction.` }
  const answer = Number(text) || 0
  return passes(question, answer) ? { answer } : { mistake: `Type ${wanted(question)}.` }
}

export function readAnswer(question: Question, sent: string): Reading {
  const [{ under, oneOf }, text] = [question, sent.trim()]
  if (under !== undefined) return readPath(question, under, text)
  if (!oneOf) return readNumber(question, text)
  const answer = oneOf.find((choice) => typed(question, choice) === text)
  return answer === undefined ? { mistake: 'Choose one.' } : { answer }
}
