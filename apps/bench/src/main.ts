import { cpus } from 'node:os'
import { http } from './http.js'
import { memory } from './memory.js'
import { sizes } from './sizes.js'
import { speed } from './speed.js'

const PARTS = new Map(Object.entries({ speed, http, memory, sizes }))
const asked = process.argv.slice(2)

if (asked.some((name) => !PARTS.has(name))) {
  console.error(`Usage: pnpm bench [${[...PARTS.keys()].join('] [')}]`)
  process.exit(2)
}
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model ?? 'unknown CPU'}`)
for (const [name, run] of PARTS) if (!asked.length || asked.includes(name)) await run()
