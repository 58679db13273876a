import { join } from 'node:path'
import { flowSettings, testHost, wordsOf } from '@hwt/test-support/code-flow'
import { startCompanyLogin } from '@hwt/test-support/company-login'
import { claimsOf, ISSUER, startOrganisation } from '@hwt/test-support/issuer'
import { captureLog, openReplica } from '@hwt/test-support/issuer-in-process'
import { scratchFolder } from '@hwt/test-support/processes'
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest'

const BY = { by: 'a test' }

let org, log
beforeAll(async () => void (org = await startOrganisation()))
afterAll(() => org.close())
beforeEach(() => void (log = captureLog()))

/** Gives a function that starts an issuer with this `userClaim`, always on the same database. */
function installed(settings = org.settings) {
  const folder = scratchFolder()
  onTestFinished(folder.remove)
  const database = join(folder.path, 'issuer.db')
  return (userClaim) =>
    openReplica({ ...settings, database, login: { ...settings.login, userClaim } })
}

const bring = async (issuer, sub, claims) =>
  issuer.exchange(await org.user(sub, claims), await org.reports())
const rootOf = ({ token }) => claimsOf(token).del[0]

test("Okta's user has one name in an ID token and in an access token, so one block holds", async () => {
  const issuer = await installed()(['uid', 'sub'])
  const both = (uid) => Promise.all([bring(issuer, uid), bring(issuer, 'pat@example.com', { uid })])
  expect((await both('00u2')).map((one) => rootOf(one).sub)).toEqual(['user:00u2', 'user:00u2'])
  await issuer.revocations.block({ user: 'user:00u1' }, BY)
  for (const answer of await both('00u1')) expect(answer.error_description).toBe('exchange_denied')
})

test.each([
  [['oid'], {}, 'the claim oid is missing'],
  [['oid', 'sub'], { oid: 7 }, 'the claim oid is 7'],
  [['oid', 'sub'], { oid: '' }, 'the claim oid is ""'],
])('with %j, a JWT with %j names nobody', async (userClaim, claims, words) => {
  expect((await bring(await installed()(userClaim), 'ada', claims)).status).toBe(400)
  expect(log().at(-1).reason).toContain(words)
})

test('a change lifts no block and no revocation, and is recorded once', async () => {
  const start = installed()
  const [before, old] = [await start(['oid']), await org.user('b', { oid: '2' })]
  await before.revocations.block({ user: 'user:1' }, BY)
  await before.revocations.revoke({ user: 'user:2' }, BY)
  await start()
  const after = await start()
  expect((await bring(after, 'a', { oid: '1' })).status).toBe(400)
  expect(log().at(-1).reason).toContain('user:1 is blocked')
  expect((await after.exchange(old, await org.reports())).status).toBe(400)
  expect((await bring(after, 'c', { oid: '3' })).status).toBe(200)
  const records = (await after.records()).filter(({ event }) => event === 'renaming')
  expect(records.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('from ["sub"] to ["oid"]'),
    expect.stringContaining('from ["oid"] to ["sub"]'),
  ])
})

test('a change hands no grant to whoever now has the name', async () => {
  const start = installed()
  const first = rootOf(await bring(await start(), 'ada'))
  const after = await start(['oid'])
  expect(await after.grants.find(first.tid)).toBeUndefined()
  const second = rootOf(await bring(after, 'ben', { oid: 'ada' }))
  expect([second.sub, second.tid === first.tid]).toEqual([first.sub, false])
  expect(await after.grants.find(second.tid)).toMatchObject({ provider: org.login.issuer })
})

test('a sign-in is named by the ID token, and a change ends sessions and keeps blocks', async () => {
  const users = { ada: { oid: '1', groups: ['staff'] }, ben: { oid: '2', groups: ['staff'] } }
  const options = { claims: { profile: ['oid', 'groups'] }, conformIdTokenClaims: false }
  const login = await startCompanyLogin({ issuerOrigin: ISSUER, users, ...options })
  onTestFinished(login.close)
  const start = installed(flowSettings(ISSUER, login))
  let issuer = await start()
  const host = testHost((url, init) => issuer.fetch(url, init), [ISSUER, login.origin])
  const app = await host.newClient()
  const tokens = await app.connect()
  await issuer.revocations.block({ user: 'user:ben' }, BY)

  issuer = await start(['oid'])
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  expect(claimsOf((await app.connect()).access_token).del[0].sub).toBe('user:1')
  expect(wordsOf(await (await host.newClient()).ask({}, 'ben'))).toContain(
    'Your account is blocked',
  )
})
