// Runs before each test file. It switches one mutant on, or notes which test reaches which.
import { appendFileSync, readFileSync } from 'node:fs'
import { register } from 'node:module'
import { expect } from 'vitest'

const { MUTATION_FOLDER: folder, MUTANT: active } = process.env
register('./hooks.js', import.meta.url, {
  data: JSON.parse(readFileSync(`${folder}/mutants.json`)),
})

const reached = new Set()
globalThis.isOff = (id) => {
  if (!active && !reached.has(id)) {
    reached.add(id)
    appendFileSync(`${folder}/reached.txt`, `${id} ${expect.getState().testPath}\n`)
  }
  return String(id) === active
}
