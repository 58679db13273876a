/** Mutants that change no result, by the start of their names. Each has its reason. */
export const EQUIVALENT = [
  // The `undefined` that it leaves does not fit the array, which the next check refuses.
  "codec-jx/decode.js: badTag(name) in typeof element === 'number'",
]
