import { EventEmitter, once } from 'node:events'
import { flowSettings, testHost, USERS, wordsOf } from '@hwt/test-support/code-flow'
import { RECHECK, startCompanyLogin } from '@hwt/test-support/company-login'
import { claimsOf, ISSUER, NOTES } from '@hwt/test-support/issuer'
import { captureLog, openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { scratchFolder } from '@hwt/test-support/processes'
import { beforeEach, expect, onTestFinished, test } from 'vitest'

const DUE = 601
const BOTH = 'roles:reader roles:writer'

let log
beforeEach(() => void (log = captureLog()))

/** `restart` replaces the issuer with one whose login has these changes. */
async function open(changes = RECHECK, options = {}) {
  const users = structuredClone(USERS)
  const login = await startCompanyLogin({ issuerOrigin: ISSUER, users, ...options })
  const folder = scratchFolder()
  onTestFinished(() => login.close().then(folder.remove))
  const settings = { ...flowSettings(ISSUER, login), database: `${folder.path}/issuer.db` }
  const issuer = {}
  async function restart(more) {
    await issuer.close?.()
    const content = { ...settings, login: { ...settings.login, ...more } }
    Object.assign(issuer, await openReplica(content), { content })
  }
  await restart(changes)
  const asked = []
  login.provider.on('grant.success', ({ oidc }) => asked.push(oidc.params.grant_type))
  const host = testHost((url, init) => issuer.fetch(url, init), [ISSUER, login.origin])
  const refreshes = () => asked.filter((type) => type === 'refresh_token').length
  return { users, login, issuer, restart, host, refreshes, app: await host.newClient() }
}

const answering = (path, status, body) => (ctx, next) =>
  ctx.path === path ? void Object.assign(ctx, { body, status }) : next()

const withoutIdToken = async (ctx, next) => {
  await next()
  if (ctx.path === '/token') delete ctx.body.id_token
}

test('the provider is asked once when its answer is too old, with its latest refresh token', async () => {
  const { app, refreshes } = await open()
  let tokens = await app.refresh(await app.connect())
  for (const count of [0, 1, 2]) {
    expect([tokens.status, refreshes()]).toEqual([200, count])
    travel(DUE)
    const answers = await Promise.all([1, 2, 3].map(() => app.refresh(tokens)))
    tokens = answers.find(({ status }) => status !== 200) ?? answers[0]
  }
})

test.each([
  ['userinfo', {}],
  ['the ID token', { conformIdTokenClaims: false }],
  ['userinfo, with no new ID token', {}, withoutIdToken],
])("new groups in %s decide the roles, within the grant's", async (_, options, quirk) => {
  const { app, users, login } = await open(RECHECK, options)
  const [ada, reading] = [await app.connect(), await app.connect({ scope: 'roles:reader' })]
  login.quirk = quirk
  async function scopeWith(groups, tokens) {
    users.ada.groups = groups
    travel(DUE)
    const { scope, error } = await app.refresh(tokens)
    return scope ?? error
  }
  expect(await scopeWith(['guests'], ada)).toBe('roles:reader')
  expect(await scopeWith(undefined, ada)).toBe('invalid_grant')
  expect(await scopeWith(['staff'], ada)).toBe(BOTH)
  expect(await scopeWith(['staff'], reading)).toBe('roles:reader')
})

test("a disabled user's grants, live tokens and sessions end, and nobody else's", async () => {
  const { app, host, users, issuer } = await open({ ...RECHECK, recheckEvery: '1m' })
  const [other, bens] = [await host.newClient(), await host.newClient()]
  const [tokens, idle, ben] = [
    await app.connect(),
    await other.connect(),
    await bens.connect({}, {}, 'ben'),
  ]
  users.ada.isDisabled = true
  travel(61)
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  expect((await issuer.verify(idle.access_token, NOTES)).code).toBe('revoked')
  expect((await other.person.open(`${ISSUER}/grants`)).url.origin).not.toBe(ISSUER)
  expect((await bens.refresh(ben)).status).toBe(200)
  const record = { event: 'revocation', by: 'login', grant: claimsOf(idle.access_token).del[0].tid }
  expect(await issuer.records({ user: 'user:ada' })).toContainEqual(expect.objectContaining(record))
})

test("a workload's grant rests on its JWTs, and outlasts the end of the user's sign-in", async () => {
  const { app, users, issuer } = await open()
  const tokens = await app.connect()
  const terms = { user: 'user:ada', agent: 'svc:reports', resource: NOTES, roles: ['reader'] }
  const { change } = await issuer.grants.forJwt(terms, { sub: terms.user })
  await issuer.audit.write(change)
  users.ada.isDisabled = true
  travel(DUE)
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  expect(await issuer.liveGrants()).toMatchObject([terms])
})

test('a disabled user gives no consent from a page that is still open', async () => {
  const { app, users, issuer } = await open()
  const page = await app.ask()
  users.ada.isDisabled = true
  travel(DUE)
  expect((await app.person.submit(page, { answer: 'allow' })).left).toBeUndefined()
  expect((await issuer.records()).map(({ event }) => event)).not.toContain('consent')
})

test('a consent offers only the roles that the user has now', async () => {
  const { app, users } = await open()
  const page = await app.ask()
  users.ada.groups = ['guests']
  travel(DUE)
  const again = await app.person.submit(page, { answer: 'allow' })
  expect(wordsOf(again)).not.toContain('Change your notes')
  const { left } = await app.person.submit(again, { answer: 'allow', role: 'reader' })
  expect((await app.redeem(left)).scope).toBe('roles:reader')
})

test.each([
  ['is down', answering('/token', 503, '')],
  ['limits us', answering('/token', 429, { error: 'invalid_grant' })],
  ['refuses our client', answering('/token', 401, { error: 'invalid_client' })],
  ['shows a page', answering('/token', 200, '<h1>Back soon</h1>')],
  ['fails at userinfo, after it has rotated the token', answering('/me', 500, '')],
  ['refuses us at userinfo, which has the groups', answering('/me', 401, '')],
  ['withholds its keys, after it has rotated the token', answering('/jwks', 500, '')],
])(
  'if the provider %s, its last answer counts for an hour, and no grant ends',
  async (_, quirk) => {
    const { app, login } = await open()
    const tokens = await app.connect()
    login.quirk = quirk
    travel(DUE)
    expect((await app.refresh(tokens)).scope).toBe(BOTH)
    expect(log().map(({ event }) => event)).toContain('recheck_failed')
    travel(3600)
    expect(await app.refresh(tokens)).toMatchObject({
      status: 503,
      error: 'temporarily_unavailable',
    })
    login.quirk = undefined
    travel(11)
    expect((await app.refresh(tokens)).scope).toBe(BOTH)
  },
)

test('a refresh with no fresh claims is no answer', async () => {
  const { app, login } = await open(RECHECK, { conformIdTokenClaims: false })
  login.quirk = answering('/me', 200, { sub: 'ada' })
  const tokens = await app.connect()
  login.quirk = (ctx, next) =>
    withoutIdToken(ctx, () => answering('/me', 200, { sub: 'ada' })(ctx, next))
  travel(DUE + 3600)
  expect((await app.refresh(tokens)).status).toBe(503)
  expect(log().find(({ event }) => event === 'recheck_failed').reason).toContain('with groups')
})

test.each([
  ['by the network', (ctx) => ctx.socket.destroy()],
  ['behind a 502', (ctx) => Object.assign(ctx, { body: 'Bad gateway', status: 502 })],
  ['behind a 504', (ctx) => Object.assign(ctx, { body: 'Too slow', status: 504 })],
])(
  "an answer that is lost %s after the provider's rotation costs a sign-in, and no grant",
  async (_, lose) => {
    const { app, host, login } = await open()
    const tokens = await app.connect()
    login.quirk = async (ctx, next) => {
      await next()
      if (ctx.path === '/token') lose(ctx)
    }
    travel(DUE)
    expect((await app.refresh(tokens)).status).toBe(200)
    login.quirk = undefined
    travel(11)
    expect((await app.refresh(tokens)).error).toBe('invalid_grant')
    await (await host.newClient()).agents()
    expect((await app.refresh(tokens)).status).toBe(200)
  },
)

test('a replica that stalls in its turn does not send a token that another has spent since', async () => {
  const { app, login, issuer, restart, refreshes } = await open()
  const tokens = await app.connect()
  await restart(RECHECK)
  const steps = new EventEmitter()
  login.quirk = async (_, next) => {
    login.quirk = undefined
    steps.emit('stalled')
    await once(steps, 'wake')
    await next()
  }
  travel(DUE)
  const slow = issuer.recheck.claimsOf('user:ada')
  await once(steps, 'stalled')
  travel(31)
  const other = await openReplica(issuer.content)
  expect(await other.recheck.claimsOf('user:ada')).toEqual({ groups: ['staff'] })
  steps.emit('wake')
  await slow
  travel(DUE)
  expect([(await app.refresh(tokens)).status, refreshes()]).toEqual([200, 2])
})

test('a user from before the setting must sign in again', async () => {
  const { app, restart } = await open({})
  const tokens = await app.connect()
  await restart(RECHECK)
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  expect(wordsOf(await app.ask())).toContain('wants to use Notes')
  expect((await app.refresh(tokens)).status).toBe(200)
})

test('a sign-in with no refresh token fails, and the log says what to set', async () => {
  const { app } = await open({ recheckEvery: '10m' })
  expect(wordsOf(await app.ask())).toContain('You were not signed in')
  expect(log().at(-1).reason).toContain('add offline_access to login.scopes')
})

test("the provider's refresh token is in neither the database nor the log", async () => {
  const { app, login, issuer } = await open()
  const given = []
  login.provider.on('refresh_token.saved', ({ jti }) => given.push(jti))
  const tokens = await app.connect()
  travel(DUE)
  await app.refresh(tokens)
  const rows = await issuer.database.db.selectFrom('entries').selectAll().execute()
  expect(given).toHaveLength(2)
  for (const token of given) expect(JSON.stringify([rows, log()])).not.toContain(token)
})

test('a consent page that is open when its user leaves gives no grant', async () => {
  const { app, issuer, login } = await open()
  const page = await app.ask()
  login.quirk = answering('/token', 400, { error: 'invalid_grant' })
  travel(DUE)
  expect((await app.person.submit(page, { answer: 'allow' })).status).toBe(403)
  expect(await issuer.liveGrants()).toEqual([])
})

test('a rule with no when gives nothing to a user whom we cannot ask about', async () => {
  const roles = [{ give: ['reader'] }]
  const { app, restart } = await open({ roles })
  const tokens = await app.connect()
  await restart({ ...RECHECK, roles })
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
})
