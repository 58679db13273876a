// pnpm mutate [--vectors] [pattern]: disables each refusal in turn, or those whose name matches,
// and lists any whose loss goes unnoticed. With --vectors it stops after those that the published
// vectors must catch alone.
import { parseArgs } from 'node:util'
import { runIssuerTests } from './by-issuer-tests.js'
import { runTests } from './by-tests.js'
import { runVectors } from './by-vectors.js'
import { BEYOND_VECTORS, EQUIVALENT } from './equivalent.js'
import { findMutants } from './mutants.js'

const { values, positionals } = parseArgs({
  options: { vectors: { type: 'boolean' } },
  allowPositionals: true,
})
const pattern = new RegExp(positionals[0] ?? '')
const all = findMutants()
const isListed = (list, { name }) => list.some((start) => name.startsWith(start))

function complain(text) {
  console.log(text)
  process.exitCode = 1
}

async function judge(judges, run, mutants) {
  if (!mutants.length) return
  let missed = 0
  await run(mutants, ({ name }) => {
    missed++
    complain(`missed by the ${judges}: ${name}`)
  })
  console.log(`The ${judges} caught ${mutants.length - missed} of ${mutants.length} mutants.`)
}

for (const start of [...EQUIVALENT, ...BEYOND_VECTORS]) {
  if (!all.some((mutant) => isListed([start], mutant))) complain(`listed, but no mutant: ${start}`)
}
const isForVectors = (mutant) => mutant.forVectors && !isListed(BEYOND_VECTORS, mutant)
const chosen = all.filter(
  (mutant) => pattern.test(mutant.name) && (!values.vectors || isForVectors(mutant)),
)
if (!chosen.length) complain(`No mutant matches ${pattern}.`)
const mutants = chosen.filter((mutant) => !isListed(EQUIVALENT, mutant))

await judge('vectors', runVectors, mutants.filter(isForVectors))
await judge(
  'tests',
  runTests,
  mutants.filter((mutant) => !isForVectors(mutant) && !mutant.ofIssuer),
)
await judge(
  "issuer's tests",
  runIssuerTests,
  mutants.filter(({ ofIssuer }) => ofIssuer),
)
console.log(`${chosen.length - mutants.length} more are listed as equivalent.`)
