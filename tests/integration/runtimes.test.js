import { readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { findProgram, nodeOf } from '@hwt/test-support/processes'
import { readFiles } from '../protocol/vectors/files.js'
import { inChromium, inCommand, inWorkerd } from '../protocol/vectors/hosts/launch.js'
import { allChecks } from '../protocol/vectors/report.js'

const files = readFiles()
const checks = allChecks(files)
const NO_EVAL = '--disallow-code-generation-from-strings'
const command = (program, flags) => (input) => inCommand(program(), flags, input)

// CI runs the tests themselves on Node 20.
const node = parseInt(process.versions.node)

const RUNTIMES = [
  {
    name: `Node ${node}`,
    start: command(() => process.execPath, [NO_EVAL]),
    facts: { agent: expect.stringMatching(`^Node.js/${node}`), generatesCode: false },
    lacks: globalThis.Float16Array ? [] : ['Float16Array'],
  },
  {
    name: 'Node 22',
    start: command(() => nodeOf(22), [NO_EVAL]),
    facts: { agent: 'Node.js/22', generatesCode: false },
    lacks: ['Float16Array'],
  },
  {
    name: 'Node 24',
    start: command(() => nodeOf(24), [NO_EVAL]),
    facts: { agent: 'Node.js/24', generatesCode: false },
    lacks: [],
  },
  {
    name: 'Deno',
    start: command(() => findProgram('deno'), ['run', '--no-lock', '--no-prompt']),
    facts: { agent: expect.stringMatching(/^Deno\/2/) },
    lacks: ['address guard'],
  },
  {
    name: 'Bun',
    start: command(() => findProgram('bun'), ['run', '--no-install']),
    facts: { agent: expect.stringMatching(/^Bun\//) },
    lacks: ['address guard'],
  },
  {
    name: 'workerd',
    start: inWorkerd,
    facts: { agent: 'Cloudflare-Workers', generatesCode: false, hasNode: false },
    lacks: ['address guard'],
  },
  {
    name: 'Chromium',
    start: inChromium,
    facts: { agent: expect.stringContaining('Chrome/'), generatesCode: false, hasNode: false },
    lacks: ['address guard'],
  },
]

/** What a case must give where the runtime lacks what it needs. */
const WITHOUT = { Float16Array: { ok: false } }

describe.each(RUNTIMES)('$name', ({ start, facts, lacks }) => {
  let report
  beforeAll(async () => {
    report = JSON.parse(await start(JSON.stringify(files)))
  })

  test('is the runtime that it should be', () => {
    expect(report).toMatchObject(facts)
  })

  test('lacks only what docs/start/install.md lists', () => {
    expect(report.lacks).toEqual(lacks)
    const page = readFileSync(new URL('../../docs/start/install.md', import.meta.url), 'utf8')
    for (const feature of lacks) expect(page).toContain(feature)
  })

  test.each([...new Set(checks.map(({ file }) => file))])('passes %s', (group) => {
    checks.forEach(({ file, name, needs, expect: expected }, i) => {
      if (file !== group) return
      const lacking = needs?.find((need) => lacks.includes(need))
      expect.soft(report.outcomes[i], name).toEqual(lacking ? WITHOUT[lacking] : expected)
    })
  })
})
