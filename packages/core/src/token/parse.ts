import { fromBase64url, utf8 } from '#platform'
import { inBase64urlAlphabet, isBase64url } from '../bytes.js'
import { isCodecId, type Codec } from '../codec/codec.js'
import { fail, reason } from '../errors.js'
import { isString } from '../values.js'

/** A token's fields after the `hwt` prefix (§2). `signature` and `payload` are base64url. */
export interface TokenFields {
  readonly signature: string
  readonly kid: string
  /** UNIX seconds. */
  readonly expires: number
  readonly format: string
  readonly payload: string
}

export const DEFAULT_MAX_ISSUED_BYTES = 4096
export const DEFAULT_MAX_ACCEPTED_BYTES = 8192

export function checkSize(token: string, maxBytes: number): void {
  // A UTF-16 unit is one to three bytes, so most tokens are judged by their length alone.
  if (token.length > maxBytes || (token.length * 3 > maxBytes && utf8(token).length > maxBytes)) {
    fail('too_large', `the token is over maxTokenSizeBytes (${maxBytes})`)
  }
}

/** `token.split('.', 7)`, at half its cost. */
function split(token: string): string[] {
  const fields = []
  for (let start = 0, end = 0; end >= 0 && fields.length < 7; start = end + 1) {
    end = token.indexOf('.', start)
    fields.push(token.slice(start, end < 0 ? token.length : end))
  }
  return fields
}

/** §12 step 1. A `shortened` signature is cut as text, so it need not end on a whole byte. */
export function parseToken(token: unknown, maxBytes: number, shortened = false): TokenFields {
  if (!isString(token)) fail('malformed', 'the token is not a string')
  checkSize(token, maxBytes)
  const fields = split(token)
  const [prefix, signature = '', kid, expires = '', format, payload = ''] = fields
  if (fields.length !== 6) fail('malformed', 'the token does not have six fields')
  if (prefix !== 'hwt') fail('malformed', 'the prefix is not hwt')
  if (!(shortened ? inBase64urlAlphabet : isBase64url)(signature)) {
    fail('malformed', 'the signature is not base64url')
  }
  if (!kid) fail('malformed', 'the key id is empty')
  if (!/^(0|[1-9]\d*)$/.test(expires) || !Number.isSafeInteger(+expires)) {
    fail('malformed', 'expires is not a whole number')
  }
  if (!isCodecId(format)) fail('malformed', 'the format is not a codec id')
  if (!isBase64url(payload)) fail('malformed', 'the payload is not base64url')
  return { signature, kid, expires: +expires, format, payload }
}

/** §5: a format without a codec is refused, never tried as JSON. */
export const findCodec = (codecs: ReadonlyMap<string, Codec>, format: string): Codec =>
  codecs.get(format) ?? fail('unsupported_codec', `no codec has the id ${format}`)

/** §12 step 3 */
export function decodePayload({ payload }: TokenFields, codec: Codec): unknown {
  try {
    return codec.decode(fromBase64url(payload))
  } catch (error) {
    fail('invalid_payload', `the payload is invalid: ${reason(error, 'the codec threw')}`)
  }
}
