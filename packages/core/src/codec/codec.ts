import { fail } from '../errors.js'
import { withMethods, type Rule } from '../options.js'
import { isString } from '../values.js'

/** Turns a payload into bytes and back. `decode` reads bytes from strangers: see CONVENTIONS.md. */
export interface Codec {
  /** The token's `format` field: a letter, then 1 to 19 letters or digits. */
  readonly id: string
  encode(value: unknown): Uint8Array
  decode(bytes: Uint8Array): unknown
}

/** How many containers deep a payload may be. */
export const MAX_NESTING = 32

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) fail('invalid_payload', `it has nesting over ${MAX_NESTING} levels`)
}

/** §5 */
export const isCodecId = (id: unknown): id is string =>
  id === 'j' || (isString(id) && /^[A-Za-z][A-Za-z\d]{1,19}$/.test(id))

export const isCodec = (value: unknown, id: unknown): boolean =>
  withMethods('', 'encode', 'decode')[1](value) && isCodecId(id)

export const CODEC_RULE = 'a codec with encode, decode and an id of 2 to 20 letters or digits'
export const CODEC: Rule = [CODEC_RULE, (value) => isCodec(value, (value as Codec | null)?.id)]

export function codecsById(codecs: readonly Codec[]): Map<string, Codec> {
  const byId = new Map<string, Codec>()
  for (const codec of codecs) {
    if ((byId.get(codec.id) ?? codec) !== codec) {
      fail('invalid_config', `two codecs have the id ${codec.id}; remove one`)
    }
    byId.set(codec.id, codec)
  }
  return byId
}
