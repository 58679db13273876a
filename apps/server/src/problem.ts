import { getSystemErrorMap } from 'node:util'
import { HwtError } from '@hwt/hwtr'

export const EXIT = { refused: 1, wrongUse: 2 } as const

/** Ends the command. Its message and hint are ours, and so are known to hold no secret. */
export class Problem extends Error {
  readonly hint?: string
  readonly exitCode: number

  constructor(message: string, hint?: string, exitCode: number = EXIT.wrongUse) {
    super(message)
    this.hint = hint
    this.exitCode = exitCode
  }
}

/** Reads as the first of them, and keeps the rest for a command that lists them all. */
export class Problems extends Problem {
  readonly all: Problem[]

  constructor(first: Problem, others: Problem[]) {
    super(first.message, first.hint, first.exitCode)
    this.all = [first, ...others]
  }
}

export function throwIfAny([first, ...others]: Problem[]): void {
  if (first) throw new Problems(first, others)
}

export const systemCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code

/** Node's own message repeats the path, which may be a secret typed in the wrong place. */
export function systemCause(error: unknown): string {
  if (systemCode(error) === 'EISDIR') return 'it is a folder'
  const { errno = 0, code, name } = error as NodeJS.ErrnoException
  return getSystemErrorMap().get(errno)?.[1] ?? code ?? name
}

/** For `catch`: says what was being done when the library or the system refused. */
export const during =
  (doing: string, hint?: string) =>
  (error: unknown): never => {
    if (error instanceof Problem) throw error
    const cause = error instanceof HwtError ? error.message : systemCause(error)
    throw new Problem(`${doing}: ${cause}`, hint)
  }

export function toProblem(error: unknown): Problem {
  if (error instanceof Problem) return error
  if (error instanceof HwtError) return new Problem(error.message)
  return new Problem(`unexpected failure (${systemCause(error)})`, 'Please report it as a bug.')
}
