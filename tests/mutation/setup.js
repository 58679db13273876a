// Runs before each test file. It switches a mutant on, or notes which test reaches which.
import { appendFileSync, readFileSync } from 'node:fs'
import { beforeEach, expect } from 'vitest'
import { installMutants } from './switches.js'

const { MUTATION_FOLDER: folder, MUTANT, MUTANT_BY_TEST } = process.env
const plan = MUTANT_BY_TEST && JSON.parse(MUTANT_BY_TEST)
const reached = new Set()
let [active, test] = [Number(MUTANT), '']

beforeEach(({ task, skip, onTestFailed, onTestFinished }) => {
  test = task.id
  if (!plan) return
  if (!(test in plan)) skip()
  active = plan[test]
  onTestFinished(() => void (active = undefined))
  onTestFailed(() => appendFileSync(`${folder}/caught.txt`, `${plan[task.id]}\n`))
})

installMutants(JSON.parse(readFileSync(`${folder}/mutants.json`)), {
  active: () => active,
  onReach(id) {
    if (MUTANT || plan || reached.has(`${id} ${test}`)) return
    reached.add(`${id} ${test}`)
    const place = { id, test, file: expect.getState().testPath }
    appendFileSync(`${folder}/reached.txt`, `${JSON.stringify(place)}\n`)
  },
})
