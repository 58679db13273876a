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

const OUTSIDE = /[\s\p{Cf}\p{Quotation_Mark}`,;]/u
const HEADER = /^(?:[\w-]+["']?:[\s"']*)?(?:(?:bearer|dpop|hwt)\s+(?![\s.])["']?)?/i
const BLANKS = /[\s\p{Cf}]/gu
const KID = 2

function unquote(text: string): string {
  let [start, end] = [0, text.length]
  while (OUTSIDE.test(text.charAt(end - 1))) end--
  while (start < end && OUTSIDE.test(text.charAt(start))) start++
  return text.slice(start, end)
}

/** Takes off what a header, a shell or a mail put around a token. Only a `kid` can hold a space. */
function unwrap(pasted: string): string {
  const lines = unquote(pasted).replace(HEADER, '').split(/\\?\n/)
  const fields = lines
    .map((line) => line.trim())
    .join('')
    .split('.')
  return fields.map((field, i) => (i === KID ? field : field.replace(BLANKS, ''))).join('.')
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
