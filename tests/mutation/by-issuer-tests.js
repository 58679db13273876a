// The issuer's tests are slow to load, and each starts an issuer of its own. So one run of them
// tries many mutants, a different one in each test.
import { readFileSync, writeFileSync } from 'node:fs'
import { scratchFolder } from '@hwt/test-support/processes'
import { survey, vitest } from './by-tests.js'

/** Tells `onMiss` of each mutant under which every test that reaches it still passes. */
export async function runIssuerTests(mutants, onMiss) {
  const { path: folder, remove } = scratchFolder()
  try {
    const reaching = await survey(folder, mutants, ['apps/issuer/'])
    const untried = new Map(mutants.map((mutant) => [mutant, reaching(mutant.id)]))
    for (;;) {
      const [plan, files] = [{}, new Set()]
      for (const [mutant, places] of untried) {
        const free = places.findIndex(({ test }) => !(test in plan))
        if (!places.length && untried.delete(mutant)) onMiss(mutant)
        if (free < 0) continue
        const [{ test, file }] = places.splice(free, 1)
        plan[test] = mutant.id
        files.add(file)
      }
      if (!files.size) return
      writeFileSync(`${folder}/caught.txt`, '')
      await vitest(folder, { MUTANT_BY_TEST: JSON.stringify(plan) }, ...files)
      const caught = readFileSync(`${folder}/caught.txt`, 'utf8').split('\n')
      for (const mutant of untried.keys())
        if (caught.includes(String(mutant.id))) untried.delete(mutant)
    }
  } finally {
    remove()
  }
}
