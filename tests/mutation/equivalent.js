/** Mutants that change no result, by the start of their names. Each has its reason. */
export const EQUIVALENT = []
