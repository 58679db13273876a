import { Problem } from '@hwt/server/problem'
import { messageOf } from '../../errors.js'

export interface Finding {
  level: 'error' | 'warning'
  text: string
}

export function failure(error: unknown): Finding {
  const hint = error instanceof Problem && error.hint ? `. ${error.hint}` : ''
  return { level: 'error', text: messageOf(error) + hint }
}

/** A step that throws is a fault, and one that gives text is a warning. */
export type Step = () => Promise<unknown>

/** Runs every step, whatever the others find. */
export async function tryAll(...steps: Step[]): Promise<Finding[]> {
  const findings = new Map<string, Finding>()
  for (const step of steps) {
    const found = await step().then(
      (text): Finding | undefined =>
        typeof text === 'string' ? { level: 'warning', text } : undefined,
      failure,
    )
    if (found) findings.set(found.text, found)
  }
  return [...findings.values()]
}
