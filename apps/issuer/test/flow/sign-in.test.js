import { expect, test } from 'vitest'
import { flowSettings, useCodeFlow, wordsOf } from '@hwt/test-support/code-flow'
import { travel } from '@hwt/test-support/issuer-in-process'
import { ISSUER } from '@hwt/test-support/issuer'
import { freePort } from '@hwt/test-support/servers'
import { visitor } from '@hwt/test-support/visitor'

const flow = useCodeFlow()
const withLogin = (changes) => ({
  login: { ...flowSettings(ISSUER, flow.login).login, ...changes },
})
const BY = { by: 'a test' }

/** A visitor who does not follow redirects from one of the two sites to the other. */
async function begin({ fetch }, path = '/grants', cookie = undefined) {
  const person = visitor([ISSUER], fetch)
  if (cookie !== undefined) person.cookies.set('__Host-hwt_browser', cookie)
  const { left: request } = await person.open(ISSUER + path)
  const { left: answer } = await visitor([flow.login.origin]).openAs('ada', request)
  return { person, request, answer }
}

test('the sign-in uses PKCE, state and nonce, and sets a cookie that stays with our host', async () => {
  const { issuer } = await flow.open()
  const { person, request, answer } = await begin(issuer)
  expect([...request.searchParams.keys()]).toEqual(
    expect.arrayContaining(['code_challenge', 'state', 'nonce']),
  )
  const cookie = [...person.cookies].map((pair) => pair.join('=')).join('; ')
  const { headers } = await issuer.fetch(answer, { headers: { cookie }, redirect: 'manual' })
  expect(headers.get('set-cookie')).toMatch(
    /^__Host-hwt_session=[\w-]{43}; path=\/; samesite=lax; secure; httponly$/,
  )
})

test("the provider's answer works once, and only in the browser that asked", async () => {
  const { issuer } = await flow.open()
  const [{ person, answer }, other] = [await begin(issuer), await begin(issuer)]
  expect((await other.person.open(answer)).left.origin).toBe(flow.login.origin)
  expect(wordsOf(await person.open(answer))).toContain('Your agents')
  person.cookies.delete('__Host-hwt_session')
  expect((await person.open(answer)).left.origin).toBe(flow.login.origin)
})

test.each([
  ['another iss', (query) => query.set('iss', 'https://other.example.com'), '"iss"'],
  ['an error', (query) => query.set('error', 'access_denied'), 'access_denied'],
  ['a wrong code', (query) => query.set('code', 'wrong'), 'invalid_grant'],
])('an answer with %s signs nobody in, and the log says why', async (_, change, reason) => {
  const { issuer } = await flow.open()
  const { person, answer } = await begin(issuer)
  change(answer.searchParams)
  expect(wordsOf(await person.open(answer))).toContain('You were not signed in')
  expect(person.cookies.has('__Host-hwt_session')).toBe(false)
  expect(flow.log().at(-1)).toMatchObject({
    event: 'sign_in_failed',
    reason: expect.stringContaining(reason),
  })
})

test.each(['undefined', 'null', ''])(
  'a sign-in that began with the cookie %j is of no use to a new browser',
  async (cookie) => {
    const { issuer } = await flow.open()
    const { answer } = await begin(issuer, '/grants', cookie)
    const other = visitor([ISSUER], issuer.fetch)
    expect(wordsOf(await other.open(answer))).toContain('This sign-in has ended')
    other.cookies.set('__Host-hwt_browser', '')
    expect(wordsOf(await other.open(answer))).toContain('This sign-in has ended')
  },
)

test('a wrong client secret is named in the log', async () => {
  const { app } = await flow.open(withLogin({ clientSecret: 'not the secret' }))
  expect(wordsOf(await app.ask())).toContain('You were not signed in')
  expect(flow.log().at(-1).reason).toContain('invalid_client')
})

test('a provider that is down gives 503', async () => {
  const { app } = await flow.open(withLogin({ issuer: `http://127.0.0.1:${await freePort()}` }))
  expect((await app.ask()).status).toBe(503)
  expect(flow.log().at(-1).reason).toContain('login.issuer')
})

test.each(['server_error', 'temporarily_unavailable'])(
  'the answer %s is an outage, and a reload begins a new sign-in',
  async (error) => {
    const { issuer } = await flow.open()
    const { person, answer } = await begin(issuer)
    answer.searchParams.set('error', error)
    expect((await person.open(answer)).status).toBe(503)
    expect((await person.open(answer)).left.origin).toBe(flow.login.origin)
  },
)

test('a sign-in that began before a sign-out cannot undo it', async () => {
  const { issuer } = await flow.open()
  const { person, answer } = await begin(issuer)
  const { left: request } = await person.open(`${ISSUER}/grants`)
  const { left: late } = await visitor([flow.login.origin]).openAs('ada', request)
  await person.submit(await person.open(answer), {})
  expect((await person.open(late)).left.searchParams.get('prompt')).toBe('login')
})

test("after a sign-out, an answer from the provider's old session signs nobody in", async () => {
  const { issuer } = await flow.open()
  const [person, atProvider] = [visitor([ISSUER], issuer.fetch), visitor([flow.login.origin])]
  const request = async () => (await person.open(`${ISSUER}/grants`)).left
  const page = await person.open((await atProvider.openAs('ada', await request())).left)
  await person.submit(page, {})
  travel(120)
  // What a provider sees that ignores the demand.
  const weakened = await request()
  weakened.searchParams.delete('prompt')
  weakened.searchParams.set('max_age', '9999')
  const refusal = await person.open((await atProvider.open(weakened)).left)
  expect(wordsOf(refusal)).toContain('did not ask who you are')
  expect(person.cookies.has('__Host-hwt_session')).toBe(false)
})

test('a sign-out from another site, or with a wrong form token, ends nothing', async () => {
  const { app } = await flow.open()
  const page = await app.agents()
  await app.person.submit(page, {}, { origin: 'https://other.example.com' })
  const asked = await app.person.submit(page, { form_token: 'a guess' })
  expect(wordsOf(asked)).toContain('You are still signed in')
  expect(wordsOf(await app.person.submit(asked, {}))).toContain('You are signed out')
})

test("the issuer's own address leads to /grants", async () => {
  const { app } = await flow.open()
  expect(wordsOf(await app.person.openAs('ada', ISSUER))).toContain('Your agents')
})

test('a sign-in leads on to our own pages only', async () => {
  const { issuer } = await flow.open()
  const { person, answer } = await begin(issuer, '/login?next=//other.example.com')
  expect((await person.open(answer)).url.href).toBe(`${ISSUER}/grants`)
})

test('a user can sign out, and answer the same request as another', async () => {
  const { issuer, app } = await flow.open()
  const page = await app.ask({}, 'cy')
  const session = app.person.cookies.get('__Host-hwt_session')
  const out = await app.person.submit({ ...page, text: page.text.split('<footer>')[1] }, {})
  expect(wordsOf(out)).toContain('You are signed out')
  app.person.cookies.set('__Host-hwt_session', session)
  expect(wordsOf(await app.person.submit(page, { answer: 'deny' }))).toContain(
    'Nothing was changed',
  )

  const { person, request } = await begin(issuer, /href="([^"]*)"/.exec(out.text)[1])
  expect(request.searchParams.get('prompt')).toBe('login')
  for (const pair of person.cookies) app.person.cookies.set(...pair)
  const { left: answer } = await visitor([flow.login.origin]).openAs('ada', request)
  expect(wordsOf(await app.person.open(answer))).toMatch(/wants to use Notes.*Signed in as Ada/)
})

test.each([
  ['after 30 minutes', () => travel(1801)],
  ['when the user is revoked', (issuer) => issuer.revocations.revoke({ user: 'user:ada' }, BY)],
])('a session ends %s', async (_, end) => {
  const { issuer } = await flow.open()
  const { person, answer } = await begin(issuer)
  await person.open(answer)
  await end(issuer)
  expect((await person.open(`${ISSUER}/grants`)).left.origin).toBe(flow.login.origin)
})

test.each([
  ['user', () => ({ user: 'user:ada' }), 'Your account is blocked here'],
  ['client', ({ id }) => ({ agent: `client:${id}` }), 'This app is blocked here'],
])('a blocked %s gets no token, and the user is told', async (_, subject, words) => {
  const { issuer, app } = await flow.open()
  const [tokens, answer] = [await app.connect(), await app.allow()]
  await issuer.revocations.block(subject(app), BY)
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  expect((await app.redeem(answer)).error).toBe('invalid_grant')
  expect(wordsOf(await app.ask())).toContain(words)
})

test('an address that opens too many pages has to wait', async () => {
  const { issuer } = await flow.open()
  const open = () => issuer.fetch(`${ISSUER}/consent/x`, { headers: { accept: 'text/html' } })
  let [count, response] = [0, undefined]
  for (; count < 5000 && response?.status !== 429; count++) await (response = await open()).text()
  expect([response.status, count > 600]).toEqual([429, true])
})

test("a provider's answer that nobody asked for is refused, also in a browser that we know", async () => {
  const { app } = await flow.open()
  await app.ask()
  expect((await app.person.open(`${ISSUER}/login/callback?code=a&state=b`)).status).toBe(400)
})
