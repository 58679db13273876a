// pnpm fuzz [--seed N] [target…]
import { parseArgs } from 'node:util'
import { fuzz, TARGETS } from './campaign.js'

const { values, positionals } = parseArgs({
  options: { seed: { type: 'string', default: '1' } },
  allowPositionals: true,
})
const names = TARGETS.map(({ name }) => name)
if (!/^\d+$/.test(values.seed) || positionals.some((name) => !names.includes(name))) {
  console.error(`Usage: pnpm fuzz [--seed N] [${names.join('|')}]…`)
  process.exit(2)
}

for (const target of TARGETS.filter(
  ({ name }) => !positionals.length || positionals.includes(name),
)) {
  const accepted = await fuzz(target, Number(values.seed))
  console.log(`${target.name}: ${target.cases} cases, ${accepted} accepted, no fault`)
}
