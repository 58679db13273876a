import { unpooled, utf8 } from '#platform'
import { fail } from '../errors.js'

// A leading U+FEFF is kept, since dropping it would make two texts equal.
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

const badText = () => fail('invalid_payload', 'it is not valid UTF-8')

export function decodeText(bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes)
  } catch {
    return badText()
  }
}

export const writeJson = (prepared: unknown): Uint8Array => unpooled(utf8(JSON.stringify(prepared)))

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // The engine's message quotes the input.
    fail('invalid_payload', 'it is not valid JSON')
  }
}

/** JSON can spell what no codec writes: `1e999`, and half a surrogate pair as an escape. */
export function checkScalar(value: unknown): void {
  if (typeof value === 'string' && !value.isWellFormed()) badText()
  if (typeof value === 'number' && !Number.isFinite(value)) {
    fail('invalid_payload', 'a number is not finite')
  }
}
