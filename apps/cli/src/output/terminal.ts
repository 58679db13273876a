import { visible } from '@hwt/server/escape'
import { toJson } from './json.js'

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 }

export type Style = keyof typeof STYLES
export type Span = string | { style: Style; text: string }
export type Line = Span | Span[]

export const styled = (style: Style, text: string): Span => ({ style, text })

/** The one way to the terminal, so that no text gets there unescaped. */
function write(stream: NodeJS.WriteStream, lines: Line[]): void {
  const colour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
  const render = (span: Span) => {
    if (typeof span === 'string') return visible(span)
    const text = visible(span.text)
    return colour ? `\x1b[${STYLES[span.style]}m${text}\x1b[0m` : text
  }
  stream.write(lines.map((line) => `${[line].flat().map(render).join('')}\n`).join(''))
}

export const print = (...lines: Line[]): void => write(process.stdout, lines)
export const printError = (...lines: Line[]): void => write(process.stderr, lines)

export const printJson = (value: unknown): void => print(...toJson(value).trimEnd().split('\n'))

/** An escape in the key id would spoil the token, so only a terminal gets one. */
export function printToken(token: string): void {
  process.stdout.write(`${process.stdout.isTTY ? visible(token) : token}\n`)
}

export function printRefusal(failure: { code: string; error: string }, hint?: string): void {
  printError([styled('red', 'REFUSED'), `  ${failure.code}: ${failure.error}`])
  if (hint) printError(hint)
}

export const warn = (message: string): void => report('warning', message)

export function report(level: 'error' | 'warning', message: string, hint?: string): void {
  printError([styled(level === 'error' ? 'red' : 'yellow', `${level}:`), ` ${message}`])
  if (hint) printError(hint)
}
