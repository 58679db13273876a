import { existsSync } from 'node:fs'
import { cleanToken, codecs } from '@hwt/common'
import { inspectToken, type Failure } from '@hwt/hwtr'
import { Problem } from '@hwt/server/problem'
import { kindOf } from '@hwt/server/secrets'
import { readText } from '@hwt/server/text'
import { shellWord } from '../output/escape.js'

/** Well past a verifier's limit, so that one can see what makes a token too large. */
export const MAX_TOKEN_BYTES = 32_768

/** What a text that the library could not read seems to be. */
export function diagnose(text: string, { code, error }: Failure): string | undefined {
  if (!['malformed', 'invalid_payload', 'too_large'].includes(code)) return undefined
  const kind = kindOf(text)
  if ((text.match(/hwt\.[\w-]{20}/g)?.length ?? 0) > 1) return 'There are several tokens; give one.'
  if (text.startsWith('hwt.')) {
    if (code === 'too_large') return undefined
    if (/%[\da-f]{2}/i.test(text)) return 'It has percent escapes; decode them first.'
    // The library puts a cause that it knows after a semicolon. A guess would only mislead.
    const isWhole = !inspectToken(text, { codecs }).failure
    if (isWhole || (code === 'malformed' && error.includes('; '))) return undefined
    return 'It may be cut short, or have other text after it; copy it again.'
  }
  if (kind === 'a token') return 'There is other text around the token; give only the token.'
  return `A token begins with "hwt."${kind ? `, and this is ${kind}.` : ''}`
}

/** `words` are the arguments: a shell splits an unquoted `Bearer hwt.…` in two. */
export async function readToken(words: string[]): Promise<string> {
  const given = words.join(' ')
  const piped = !words.length || given === '-'
  const hint = 'Give it as an argument, or pipe it to standard input.'
  if (!words.length && process.stdin.isTTY) throw new Problem('there is no token', hint)
  if (!piped && !kindOf(given) && existsSync(given)) {
    throw new Problem(`${given} is a file, not a token`, `To read it, use: < ${shellWord(given)}`)
  }
  const token = cleanToken(piped ? await readText('-') : given)
  if (token) return token
  throw new Problem(
    `there is no token: ${piped ? 'standard input' : 'the argument'} is empty`,
    hint,
  )
}

/** For an option whose value is a token, the path of a file that holds one, or `-`. */
export async function readTokenFrom(
  given: string,
  flag: string,
  { orJwt = false } = {},
): Promise<string> {
  const token = cleanToken(kindOf(given) ? given : await readText(given))
  // Whatever the wrong file holds must not be sent to an issuer.
  const { fields, failure } = inspectToken(token, { maxTokenSizeBytes: MAX_TOKEN_BYTES })
  if (fields || (orJwt && /^eyJ[\w-]+\.[\w-]+\.[\w-]+$/.test(token))) return token
  const cause = failure ? `: ${failure.error}` : ''
  throw new Problem(`${flag} does not give a token${cause}`, failure && diagnose(token, failure))
}

export const TOKEN_HELP = `The token may be in quotes, follow "Bearer" or a header name, or be wrapped over
lines. Prefer standard input: other users of a machine can see arguments.`
