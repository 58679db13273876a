import { cleanToken, codecs } from '@hwt/common'
import { base64urlToUint8Array, inspectToken, type Inspection } from '@hwt/hwtr'
import { member } from './json.js'
import { hasPrivateKey } from './private-key.js'

/** The token in the editor, read but not verified. */
export interface Token extends Inspection {
  readonly text: string
  /** Whether quotes, a header or line breaks were taken off. */
  readonly unwrapped: boolean
  readonly isJwt: boolean
  readonly isPrivateKey: boolean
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
  const text = cleanToken(pasted)
  const inspection = inspectToken(text, { codecs })
  return {
    ...inspection,
    text,
    unwrapped: text !== pasted.trim(),
    isJwt: hasJoseHeader(text),
    isPrivateKey: hasPrivateKey(pasted),
  }
}

/** The records of `del`. They are not verified, so each may be anything. */
export const linksOf = ({ unverified }: Token): readonly unknown[] => {
  const del = member(unverified, 'del')
  return Array.isArray(del) ? del : []
}

/** For each record of `del`, whether the next party has another issuer. */
export const handOversOf = (token: Token): boolean[] =>
  linksOf(token).map(
    (record, i, del) =>
      member(record, 'iss') !== member(i + 1 < del.length ? del[i + 1] : token.unverified, 'iss'),
  )
