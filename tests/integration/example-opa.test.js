import {
  afterAll,
  afterEach,
  beforeAll,
  beforeEach,
  expect,
  onTestFinished,
  test,
  vi,
} from 'vitest'
import { claimsOf, startOrganisation } from '@hwt/test-support/issuer'
import { captureLog, openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { ROOT, run } from '@hwt/test-support/processes'
import { signedProof } from '@hwt/test-support/proofs'
import { AGENT, jwksOf, mint, rbac, testKey } from '@hwt/test-support/tokens'
import { API, createApi, LOGIN } from '../../apps/example-opa/dist/api.js'
import { startOpa } from '../../apps/example-opa/dist/start-opa.js'

const STRANGER = 'https://stranger.example.com'
const keys = { [LOGIN]: testKey(), [AGENT]: testKey(), [STRANGER]: testKey() }
const issuers = Object.entries(keys).map(([issuer, key]) => ({ issuer, jwks: jwksOf(key) }))
const DAY = 86_400
const TODAY = new Date().setUTCHours(12, 0, 0, 0)
const expires = TODAY / 1000 + 2 * DAY
const ALICE = { iss: LOGIN, sub: 'user:alice', tid: 'login-1' }
const BOB = { ...ALICE, sub: 'user:bob' }

let opa, api, warn
beforeAll(async () => void (opa = await startOpa()))
afterAll(() => opa.stop())
beforeEach(async () => {
  // No test may meet midnight by chance.
  travel((TODAY - Date.now()) / 1000)
  api = await createApi(issuers, opa.origin)
  warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
})
afterEach(() => warn.mockRestore())

/** A sub-agent's token. The login service has signed `root`, and `changes` are its issuer's own. */
function tokenOf(sub, { root = ALICE, iss = AGENT, authz = rbac('buyer'), ...changes } = {}) {
  const prf = [signedProof(keys[LOGIN], [root], { aud: iss, exp: expires, authz, onward: [API] })]
  const claims = { iss, sub, tid: crypto.randomUUID(), aud: API, authz, del: [root], prf }
  return mint(keys[iss], { ...claims, ...changes }, { expires })
}

async function post(token, body) {
  const headers = { authorization: `Bearer ${token}` }
  const response = await api.request('/payments', { method: 'POST', headers, body })
  return { status: response.status, ...(await response.json().catch(() => undefined)) }
}
const pay = (token, amount) => post(token, JSON.stringify({ amount }))
const SPENT = { status: 403, error: 'this is more than is left for today' }
const expectUnspent = async () =>
  expect(await pay(tokenOf('svc:a'), 100)).toMatchObject({ left: 0 })

test('the example tells its story and stops by itself', async () => {
  const { code, stdout } = await run(process.execPath, [`${ROOT}apps/example-opa/dist/main.js`])
  expect(code).toBe(0)
  expect(stdout.match(/(?<=pays )\d+: \d+/g)).toEqual([
    '60: 403',
    '50: 200',
    '40: 200',
    '40: 403',
    '40: 403',
    '10: 503',
  ])
})

test('without opa, the example says what is missing', async () => {
  const main = `${ROOT}apps/example-opa/dist/main.js`
  const { code, stderr } = await run(process.execPath, [main], { env: { PATH: `${ROOT}docs` } })
  expect(code).toBe(1)
  expect(stderr).toContain('opa is not on the PATH')
})

test('all who act for a user share one budget, whatever their tids, and another user has their own', async () => {
  expect(await pay(tokenOf('svc:a'), 60)).toEqual({ status: 200, paid: 60, left: 40 })
  expect(await pay(tokenOf('svc:b'), 41)).toMatchObject({ status: 403 })
  expect(await pay(tokenOf('svc:b'), 40)).toMatchObject({ left: 0 })
  for (const tid of ['login-2', undefined]) {
    expect(await pay(tokenOf('svc:c', { root: { ...ALICE, tid } }), 1)).toEqual(SPENT)
  }
  expect(await pay(tokenOf('svc:b', { root: BOB }), 1)).toMatchObject({ left: 99 })
})

test('a budget starts again at midnight UTC, and not when the clock is set back', async () => {
  await expectUnspent()
  travel(DAY / 2 - 600)
  expect(await pay(tokenOf('svc:a'), 1)).toEqual(SPENT)
  travel(600)
  await expectUnspent()
  travel(-600)
  expect(await pay(tokenOf('svc:a'), 1)).toEqual(SPENT)
})

test('with hwt-issuer, a budget neither lasts as long as a grant nor starts again with a new one', async () => {
  captureLog()
  const org = await startOrganisation(LOGIN)
  onTestFinished(org.close)
  const { login, workloads } = org.settings
  const issuer = await openReplica({
    ...org.settings,
    grantLifetime: '25h',
    login: { ...login, roles: [{ give: ['buyer'] }] },
    workloads: [{ ...workloads[0], roles: ['buyer'], resources: [API] }],
    resources: [{ id: API, roles: { buyer: 'Pay for you' } }],
  })
  const jwks = await (await issuer.fetch(`${LOGIN}/.well-known/hwt-keys.json`)).json()
  api = await createApi([{ issuer: LOGIN, jwks }], opa.origin)
  async function task(amount) {
    const [user, job] = [await org.user('alice'), await org.reports()]
    const { token } = await issuer.exchange(user, job, { resource: API })
    return { grant: claimsOf(token).del[0].tid, ...(await pay(token, amount)) }
  }

  const { grant, left } = await task(100)
  expect(left).toBe(0)
  expect(await task(1)).toEqual({ grant, ...SPENT })
  travel(DAY)
  expect(await task(100)).toMatchObject({ grant, left: 0 })
  travel(2 * 3600)
  const renewed = await task(1)
  expect(renewed).toMatchObject(SPENT)
  expect(renewed.grant).not.toBe(grant)
})

test('calls at the same time spend the budget once', async () => {
  const calls = Array.from({ length: 20 }, (_, i) => pay(tokenOf(`svc:${i}`), 30))
  const answers = await Promise.all(calls)
  expect(answers.flatMap(({ left }) => left ?? []).sort()).toEqual([10, 40, 70])
  expect(answers.filter(({ status }) => status === 403)).toHaveLength(17)
})

const inside = (sub) => ({ iss: AGENT, sub })

test.each([
  ['another user as the root', { del: [BOB] }],
  ['no chain', { del: undefined, prf: undefined }],
  ['no proof', { del: [BOB], prf: undefined }],
  ['a link before the root', { del: [BOB, ALICE] }],
  ['its own issuer as the root', { del: [{ ...ALICE, iss: AGENT }], prf: undefined }],
])('a sub-agent gets no new budget with %s', async (_, changes) => {
  expect(await pay(tokenOf('svc:a', changes), 1)).toMatchObject({ status: 403 })
})

test.each([
  ['a token without the role', { authz: rbac('viewer') }],
  ['a role that is narrowed to capabilities', { authz: { ...rbac('buyer'), capabilities: [] } }],
  ['a root that is no user', { root: { ...ALICE, sub: 'svc:cron' } }],
  ['an issuer that it has not approved', { iss: STRANGER }],
  ['a chain of four', { del: [ALICE, inside('svc:b'), inside('svc:c')] }],
])('the policy refuses %s, and nothing is spent', async (_, changes) => {
  const refusal = { status: 403, error: 'the policy does not allow this' }
  expect(await pay(tokenOf('svc:a', changes), 1)).toEqual(refusal)
  await expectUnspent()
})

test.each([
  '{"amount":-5}',
  '{"amount":0.5}',
  '{"amount":"5"}',
  '{"amount":1e400}',
  'null',
  '{',
  '',
])('the body %j is refused', async (body) =>
  expect(await post(tokenOf('svc:a'), body)).toMatchObject({ status: 400 }),
)

test('an OPA that hangs is a refusal, and nothing is spent', async () => {
  opa.child.kill('SIGSTOP')
  const answer = await pay(tokenOf('svc:a'), 1).finally(() => opa.child.kill('SIGCONT'))
  expect(answer).toMatchObject({ status: 503 })
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('TimeoutError'))
  await expectUnspent()
})

test('an OPA that gives no decision, or is down, is a refusal', async () => {
  const other = await startOpa()
  try {
    api = await createApi(issuers, other.origin)
    const policies = `${other.origin}/v1/policies`
    const [{ id }] = (await (await fetch(policies)).json()).result
    for (const [rules, cause] of [
      ['decision := {"allow": true, "budget": 100} if false', 'no decision'],
      ['decision := true', 'no decision'],
      ['decision := {"allow": true}', 'no decision'],
      ['decision := {"allow": "true", "budget": 100}', 'no decision'],
      ['decision := 1 if input.claims\ndecision := 2 if input.chain', 'answered 500'],
    ]) {
      const body = `package payments\n${rules}`
      expect(await fetch(`${policies}/${id}`, { method: 'PUT', body })).toMatchObject({ ok: true })
      expect(await pay(tokenOf('svc:a'), 1), rules).toMatchObject({ status: 503 })
      expect(warn).toHaveBeenLastCalledWith(expect.stringContaining(cause))
    }
  } finally {
    await other.stop()
  }
  expect(await pay(tokenOf('svc:a'), 1)).toMatchObject({ status: 503 })
})
