import { base64urlToUint8Array, inspectToken, type Inspection } from '@hwt/hwtr'
import { codecs } from './codecs.js'
import { member } from './json.js'

/** The token in the editor, read but not verified. */
export interface Token extends Inspection {
  readonly text: string
  /** Whether quotes, a header or line breaks were taken off. */
  readonly unwrapped: boolean
  readonly isJwt: boolean
}

const QUOTE = /[\s"'`‘’“”]/
const HEADER = /^(?:authorization["']?\s*:[\s"']*)?(?:(?:bearer|dpop|hwt)\s+(?![\s.]))?/i
const KID = 2

function unquote(text: string): string {
  let end = text.length
  while (end && /[,;]/.test(text.charAt(end - 1))) end--
  // Punctuation after the token is only ever that of the code that quoted it.
  if (!QUOTE.test(text.charAt(end - 1))) end = text.length
  while (QUOTE.test(text.charAt(end - 1))) end--
  let start = 0
  while (start < end && QUOTE.test(text.charAt(start))) start++
  return text.slice(start, end)
}

/** Takes off what a header, a shell or a mail put around a token. Only a `kid` can hold a space. */
function unwrap(pasted: string): string {
  const lines = unquote(unquote(pasted.trim()).replace(HEADER, '')).split(/\\?\r?\n/)
  const fields = lines
    .map((line) => line.trim())
    .join('')
    .split('.')
  return fields.map((field, i) => (i === KID ? field : field.replace(/\s/g, ''))).join('.')
}

function hasJoseHeader(text: string): boolean {
  try {
    const header = new TextDecoder().decode(base64urlToUint8Array(text.split('.', 1).join()))
    return member(JSON.parse(header), 'alg') !== undefined
  } catch {
    return false
  }
}

export function readToken(pasted: string): Token {
  const text = unwrap(pasted)
  const inspection = inspectToken(text, { codecs })
  return { ...inspection, text, unwrapped: text !== pasted.trim(), isJwt: hasJoseHeader(text) }
}
