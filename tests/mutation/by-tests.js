import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { ROOT, run, scratchFolder } from '@hwt/test-support/processes'

const TESTS = ['packages/', 'tests/protocol/vectors', 'tests/protocol/codecs.test']

export const vitest = (folder, env, ...args) =>
  run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--project=unit', ...args], {
    cwd: ROOT,
    env: { MUTATION_FOLDER: folder, ...env },
    timeout: env.MUTANT && 120_000,
  })

/** Runs the tests with no mutant, and gives those that reach one, the quickest file first. */
export async function survey(folder, mutants, tests) {
  writeFileSync(`${folder}/mutants.json`, JSON.stringify(mutants))
  writeFileSync(`${folder}/reached.txt`, '')
  const { code, stdout, stderr } = await vitest(folder, {}, '--reporter=json', ...tests)
  const { testResults } = JSON.parse(stdout || '{ "testResults": [] }')
  if (code) {
    const failed = testResults.filter(({ status }) => status === 'failed').map(({ name }) => name)
    throw new Error(`The tests fail with no mutant:\n${failed.join('\n')}\n${stderr}`)
  }
  const duration = new Map(
    testResults.map(({ name, startTime, endTime }) => [name, endTime - startTime]),
  )
  const lines = readFileSync(`${folder}/reached.txt`, 'utf8').split('\n')
  const reached = lines.filter(Boolean).map((line) => JSON.parse(line))
  return (id) =>
    reached
      .filter((place) => place.id === id)
      .sort((a, b) => duration.get(a.file) - duration.get(b.file))
}

/** Tells `onMiss` of each mutant under which every unit test still passes. */
export async function runTests(mutants, onMiss) {
  const { path: folder, remove } = scratchFolder()
  try {
    const reaching = await survey(folder, mutants, TESTS)
    const isCaught = async ({ id }) => {
      for (const file of new Set(reaching(id).map((place) => place.file))) {
        if ((await vitest(folder, { MUTANT: String(id) }, '--bail=1', file)).code !== 0) return true
      }
      return false
    }
    const queue = mutants.values()
    const work = async () => {
      for (const mutant of queue) if (!(await isCaught(mutant))) onMiss(mutant)
    }
    await Promise.all(Array.from({ length: availableParallelism() }, work))
  } finally {
    remove()
  }
}
