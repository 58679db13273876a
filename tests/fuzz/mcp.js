// Bodies for `hwt-mcp`, and what any server might make of the line that the proxy sends on.
import assert from 'node:assert/strict'
import { mcpScreen } from '@hwt/http/mcp'
import { rbac } from '@hwt/test-support/tokens'
import { readMessage, Rejection } from '../../apps/mcp-proxy/dist/host/message.js'
import { write } from '../../apps/mcp-proxy/dist/json.js'
import { actionsAllow, limits } from './model.js'

export const ROLES = {
  reader: { tools: ['read', 'pay'] },
  prompter: { prompts: true },
  admin: { tools: '*', resources: true, prompts: true },
}
export const ACTIONS = {
  read: { path: { under: '/reports' } },
  pay: { amount: { max: 50 }, to: {} },
  wipe: {},
}
export const authzOf = ({ roles, actions }) => [
  rbac(...roles),
  ...(actions ? [limits(actions)] : []),
]

/** The values that some parser would give for a member: Go's, Pydantic's or a C library's. */
function readings(value, name) {
  const loosely = (text) => text.split('\0')[0].toUpperCase().toLowerCase().replace(/[_-]/g, '')
  const members = Object.entries(Object(value))
  const inherited = members.flatMap(([key, member]) =>
    key === '__proto__' ? readings(member, name) : [],
  )
  return [
    ...members.filter(([key]) => loosely(key) === loosely(name)).map(([, member]) => member),
    ...inherited,
  ]
}

const HARMLESS =
  /^(initialize|ping|server\/discover|logging\/setLevel|tools\/list|subscriptions\/listen|notifications\/(initialized|cancelled|progress|tasks\/status))$/

function assertMayUse(method, params, { roles, actions }) {
  const held = roles.flatMap((role) => (Object.hasOwn(ROLES, role) ? ROLES[role] : []))
  if (method !== 'tools/call') {
    const [feature] = method.split('/')
    const reaches = (role) =>
      feature === 'tasks' || (feature === 'completion' ? role.prompts : role[feature] === true)
    return assert.ok(HARMLESS.test(method) || (!actions && held.some(reaches)), method)
  }
  const names = readings(params, 'name')
  assert.ok(names.length, 'a call with no name')
  for (const action of names) {
    assert.ok(
      held.some(({ tools }) => tools === '*' || tools?.includes(action)),
      action,
    )
    if (!actions) continue
    assert.deepEqual(readings(params, 'task'), [])
    const given = readings(params, 'arguments')
    for (const args of given.length ? given : [{}])
      assert.ok(actionsAllow(actions, { action, args }))
  }
}

/** Throws if any reading of a line is more than a token with these rights may send. */
export function assertAllowed(line, rights) {
  assert.doesNotMatch(line, /[\r\n]/)
  const message = JSON.parse(line)
  // A repeated name would be lost here.
  const withoutNumbers = (text) => text.replace(/-?\d[\d.eE+-]*|null/g, '0')
  assert.equal(withoutNumbers(JSON.stringify(message)), withoutNumbers(line))
  assert.ok(!Array.isArray(message))
  const allParams = readings(message, 'params')
  for (const method of readings(message, 'method')) {
    for (const params of allParams.length ? allParams : [{}]) assertMayUse(method, params, rights)
  }
  const responses = allParams.flatMap((params) => readings(params, 'inputResponses'))
  const answers = [
    ...readings(message, 'result'),
    ...responses.flatMap((all) => Object.values(Object(all))),
  ]
  assert.deepEqual(
    answers.flatMap((answer) => readings(answer, 'roots')),
    [],
  )
}

const screen = mcpScreen({ roles: ROLES })

/** The proxy's own steps from a body to the line that its server gets, if it gets one. */
export function relayed(body, rights) {
  try {
    const verdict = screen.fromHost({ authz: authzOf(rights) }, readMessage(body))
    if (verdict.ok) return write(verdict.message)
    assert.notEqual(verdict.error, 'the message could not be judged')
  } catch (error) {
    if (!(error instanceof Rejection)) throw error
  }
  return undefined
}

const request = (method, params) =>
  `{"jsonrpc":"2.0","id":1,"method":"${method}","params":{${params}}}`
const BODIES = [
  request('tools/call', '"name":"read","arguments":{"path":"/reports/a"}'),
  request('tools/call', '"name":"pay","arguments":{"amount":50,"to":12345678901234567891}'),
  request('tools/call', '"name":"wipe"'),
  request(
    'tools/call',
    '"name":"read","arguments":{"path":"/reports"},"inputResponses":{"a":{"action":"accept"}}',
  ),
  request('resources/read', '"uri":"file:///a"'),
  request('prompts/get', '"name":"wipe"'),
  request('ping', '"name":"wipe"'),
  '{"jsonrpc":"2.0","id":1,"result":{"action":"accept"}}',
  '{"jsonrpc":"2.0","method":"notifications/progress","params":{"name":"wipe"}}',
]
const NAMES =
  'name Name NAME n\\u0061me name\\u0000 arguments Arguments argumentſ method Method params paramſ path Path amount task tas\u212a roots Roots rootſ result input_responses id __proto__'.split(
    ' ',
  )
const VALUES = [
  '"wipe"',
  '"tools/call"',
  '"resources/read"',
  '"/etc"',
  '51',
  '1e999',
  'null',
  '[]',
  '{"path":"/etc"}',
  '{"name":"wipe"}',
  '{"roots":[]}',
  '{"a":{"roots":[]}}',
]
const RIGHTS = [
  { roles: ['reader'] },
  { roles: ['reader'], actions: ACTIONS },
  { roles: ['admin'], actions: { read: ACTIONS.read } },
  { roles: ['prompter', 'constructor'] },
]

/** Whatever the body, the server gets nothing that the token does not allow, and nothing else throws. */
export function mcpBodies(random) {
  const member = () => `"${random.pick(NAMES)}":${random.pick(VALUES)}`
  function withMember(body) {
    const { 0: brace, index } = random.pick([...body.matchAll(/[{}]/g), { 0: '', index: 0 }])
    const piece = brace === '{' ? `{${member()},` : `,${member()}${brace}`
    return body.slice(0, index) + piece + body.slice(index + 1)
  }
  const CHANGES = [
    withMember,
    withMember,
    (body) => withMember(withMember(body)),
    (body) => random.text(body, [...NAMES, ...VALUES]),
    (body) => JSON.stringify(random.value(JSON.parse(body))),
    (body) => random.bytes(Buffer.from(body)),
    (body) =>
      random.pick([`[${body},${BODIES[2]}]`, `${body}\n${BODIES[2]}`, body.replace('"id":1,', '')]),
  ]
  return {
    make: () => ({
      body: Buffer.from(random.pick(CHANGES)(random.pick(BODIES))),
      rights: random.pick(RIGHTS),
    }),
    check({ body, rights }) {
      const line = relayed(body, rights)
      if (line !== undefined) assertAllowed(line, rights)
      return line !== undefined
    },
  }
}
