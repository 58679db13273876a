import type { Codec } from '../codec/codec.js'
import { fail, reason } from '../errors.js'
import type { Key } from '../keys/key.js'
import { integer } from '../options.js'
import type { TokenFields } from './parse.js'
import { signedInput } from './sign.js'

export const DEFAULT_LEEWAY_SECONDS = 1
/** §12 step 2 allows no more. */
export const MAX_LEEWAY_SECONDS = 300
export const LEEWAY = /* @__PURE__ */ integer(0, MAX_LEEWAY_SECONDS)

/** Written so that a clock that gives NaN expires everything. */
export const isPast = (seconds: number, nowMs: number): boolean => !(nowMs <= seconds * 1000)

/** §12 step 2 */
export function checkExpiry(
  { expires }: Pick<TokenFields, 'expires'>,
  nowMs: number,
  leewaySeconds: number,
): void {
  if (isPast(expires + leewaySeconds, nowMs)) {
    fail('expired', `the token expired ${Math.ceil(nowMs / 1000 - expires)} s ago`)
  }
}

/** §12 step 7. The key decides the algorithm; nothing in the token does. */
export async function checkSignature(
  fields: TokenFields,
  key: Key,
  codec: Codec,
  hidden: unknown,
): Promise<void> {
  let valid: unknown
  try {
    valid = await key.verify(signedInput(fields, codec, hidden), fields.signature)
  } catch (error) {
    fail('invalid_signature', reason(error, 'the crypto back end threw'))
  }
  if (valid !== true) {
    fail('invalid_signature', 'the signature does not match the token or the hidden data')
  }
}
