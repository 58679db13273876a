/** An integer that a number would round becomes a BigInt: a codec carries it whole, or says no. */
function keepDigits(_key: string, value: unknown, context?: { source?: string }): unknown {
  const source = context?.source ?? ''
  return /^-?\d+$/.test(source) && !Number.isSafeInteger(value) ? BigInt(source) : value
}

/** Reads JSON from a form field. A blank field is `undefined`. */
export function readJson(name: string, text: string): unknown {
  if (!text.trim()) return undefined
  try {
    return JSON.parse(text.trim(), keepDigits)
  } catch (cause) {
    throw new Error(`${name}: this is not JSON (${messageOf(cause)})`, { cause })
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error)

/** A member of a value that may be anything. */
export const member = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null && Object.hasOwn(value, name)
    ? (value as Record<string, unknown>)[name]
    : undefined

/** The strings in a member that is a string or a list. */
export const stringsAt = (value: unknown, name: string): string[] =>
  [member(value, name)].flat().filter((one) => typeof one === 'string')
