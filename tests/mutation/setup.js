// Runs before each test file. It switches one mutant on, or notes which test reaches which.
import { appendFileSync, readFileSync } from 'node:fs'
import { register } from 'node:module'
import { expect } from 'vitest'

const { MUTATION_FOLDER: folder, MUTANT: active } = process.env
register('./hooks.js', import.meta.url, {
  data: JSON.parse(readFileSync(`${folder}/mutants.json`)),
})

const reached = new Set()
function note(id) {
  if (active || reached.has(id)) return
  reached.add(id)
  appendFileSync(`${folder}/reached.txt`, `${id} ${expect.getState().testPath}\n`)
}

globalThis.isOff = (id, value) => {
  // A refusal throws, so it is noted before it runs.
  if (value === undefined) note(id)
  return String(id) === active
}

globalThis.noted = (id, value, original) => {
  if (Boolean(original) !== value) note(id)
  return original
}
