import { withConstraints, type Constraints } from '@hwt/hwtr'
import { readPublicFile } from '@hwt/server/documents'
import { parseObject } from '@hwt/server/json'
import { during, Problem } from '@hwt/server/problem'
import type { Option } from 'commander'
import { inputPath, option } from './arguments.js'

const FLAG = '--constraints'
const SAMPLE = '{ "read_file": { "path": { "under": "/reports" } } }'

export const CONSTRAINTS_HELP = `${FLAG} names the actions that the token is limited to, as in
${SAMPLE}. Give that JSON, a file
that holds it, or - for standard input.`

const isInline = (text: string) => /^\s*[{[]/.test(text)

export const constraintsOption = (): Option =>
  option<string>(
    `${FLAG} <JSON>`,
    'the only actions to allow, or their file',
    (text, name, first) => {
      // To let the last one win would drop a limit in silence.
      if (first !== undefined)
        throw new Problem(`${name} is given twice`, 'Put all actions in one.')
      return isInline(text) ? text : inputPath(text, name)
    },
  )

/** Ill-formed constraints are wrong use, so they are found before anything is signed or sent. */
export async function readConstraints(given: string | undefined): Promise<Constraints | undefined> {
  if (given === undefined) return undefined
  const actions = isInline(given) ? parseObject(given, FLAG) : await readPublicFile(given)
  try {
    withConstraints('RBAC/1.0.2', actions as Constraints)
  } catch (error) {
    const hint = 'actions' in actions ? `Give just the actions, as in ${SAMPLE}` : undefined
    during(`cannot use ${FLAG}`, hint)(error)
  }
  return actions as Constraints
}
