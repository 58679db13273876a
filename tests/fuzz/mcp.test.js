// Properties of the way from a host's body to its server, over generated tokens and bodies.
import { mcpScreen } from '@hwt/http/mcp'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ACTIONS, assertAllowed, authzOf, relayed, ROLES } from './mcp.js'
import { actionsAllow } from './model.js'

const SEEDED = { seed: 35, numRuns: 3000 }
const TOOLS = ['read', 'pay', 'wipe', 'other', 'constructor']

const rights = fc.record({
  roles: fc.subarray([...Object.keys(ROLES), 'stranger'], { minLength: 1 }),
  actions: fc.option(fc.subarray(Object.entries(ACTIONS)).map(Object.fromEntries), {
    nil: undefined,
    freq: 2,
  }),
})
const tool = fc.constantFrom(...TOOLS)
const args = fc.oneof(
  fc.record({ path: fc.constantFrom('/reports/a', '/reports/../etc', '/etc', 5) }),
  fc.record({ amount: fc.integer({ min: 40, max: 60 }), to: fc.string() }),
)

/** The text of an object that has `members`, and perhaps some again, under any spelling. */
function objectText(members) {
  const spellings = (name) => [name, name.toUpperCase(), name.replace('s', 'ſ'), `${name}\0`]
  const member = (name, spelt) => members[name].map((value) => `${JSON.stringify(spelt)}:${value}`)
  const names = Object.keys(members)
  const again = fc.oneof(
    ...names.flatMap((name) => spellings(name).map((spelt) => member(name, spelt))),
  )
  return fc
    .tuple(
      fc.tuple(...names.map((name) => member(name, name))),
      fc.option(again, { freq: 2 }),
      fc.boolean(),
    )
    .map(
      ([own, more, isFirst]) =>
        `{${(isFirst ? [more, ...own] : [...own, more]).filter(Boolean).join()}}`,
    )
}
const json = (arbitrary) => arbitrary.map((value) => JSON.stringify(value))
const methods = [
  'tools/call',
  'tools/call',
  'tools/call',
  'ping',
  'resources/read',
  'prompts/get',
  'x',
]
const body = objectText({
  jsonrpc: fc.constant('"2.0"'),
  id: json(fc.nat()),
  method: json(fc.constantFrom(...methods)),
  params: objectText({ name: json(tool), arguments: json(args) }),
})

const reaches = ({ roles }, name) =>
  roles.some((role) => ROLES[role]?.tools === '*' || ROLES[role]?.tools?.includes(name))

test('no body gets a call to the server that the token does not allow', () => {
  let passed = 0
  const property = fc.property(body, rights, (text, held) => {
    const line = relayed(Buffer.from(text), held)
    if (line === undefined) return
    assertAllowed(line, held)
    passed++
  })
  fc.assert(property, SEEDED)
  expect(passed).toBeGreaterThan(100)
})

test('a plain call reaches the server unchanged exactly when the token allows it', () => {
  const property = fc.property(tool, args, rights, (name, given, held) => {
    const text = JSON.stringify({
      jsonrpc: '2.0',
      id: 1,
      method: 'tools/call',
      params: { name, arguments: given },
    })
    const isAllowed =
      reaches(held, name) &&
      (!held.actions || actionsAllow(held.actions, { action: name, args: given }))
    expect(relayed(Buffer.from(text), held)).toBe(isAllowed ? text : undefined)
  })
  fc.assert(property, SEEDED)
})

test('a list has exactly the tools that both a role and the constraints name', () => {
  const screen = mcpScreen({ roles: ROLES })
  const answer = { id: 1, result: { tools: TOOLS.map((name) => ({ name })) } }
  const property = fc.property(rights, (held) => {
    const { tools } = screen.fromServer({ authz: authzOf(held) }, answer).message.result
    const isOpen = (name) =>
      reaches(held, name) && (!held.actions || Object.hasOwn(held.actions, name))
    expect(tools.map(({ name }) => name)).toEqual(TOOLS.filter(isOpen))
  })
  fc.assert(property, { ...SEEDED, numRuns: 300 })
})
