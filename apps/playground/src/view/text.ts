import { el, type Child } from './dom.js'

/** What would be unseen, pass for a plain space, or move the text around it. */
const UNSEEN = /((?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}])/u

const escape = (char: string) =>
  char.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** Untrusted text, with its own direction kept to itself and each unseen character spelt out. */
export function visible(text: string, className = ''): HTMLElement {
  const pieces = text
    .split(UNSEEN)
    .map((piece, i): Child => (i % 2 ? el('span', 'escape', escape(piece)) : piece))
  return el('span', `isolated ${className}`.trim(), ...pieces)
}

/** The library's messages have no capital and no full stop. A claim's name keeps its case. */
export const sentence = (text: string): HTMLElement => visible(`${text.replace(/^the /, 'The ')}.`)
