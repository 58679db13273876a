import { expect, test } from 'vitest'
import { flowSettings, notes, useCodeFlow, wordsOf } from '@hwt/test-support/code-flow'
import { openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { ARCHIVE, ISSUER, NOTES, VAULT } from '@hwt/test-support/issuer'
import { devFlow } from '../../dist/code-flow.js'

const flow = useCodeFlow()
const ALLOW = { answer: 'allow' }

test('consent says who asks, where the answer goes, for which service, and each role', async () => {
  const { host } = await flow.open({ resources: [{ ...notes(), onward: [ARCHIVE] }] })
  const uri = 'https://аpp.example.com/done'
  const app = await host.newClient({ client_name: 'Helper', redirect_uris: [uri] })
  const words = wordsOf(await app.ask({ redirect_uri: uri }))
  for (const part of [
    '“Helper” wants to use Notes for you',
    'The app gave itself this name',
    // Its first letter is Cyrillic.
    'Your answer goes to xn--pp-6kc.example.com',
    'It may pass these rights on to archive.example.com',
    'Read your notes Change your notes',
    'Signed in as Ada Example',
  ]) {
    expect(words).toContain(part)
  }
})

test('consent names every service that the rights can reach', async () => {
  const run = (id, name, next) => ({ ...notes(id), name, runBy: 'tools', onward: [next] })
  const { app } = await flow.open({
    workloads: [{ name: 'tools', issuer: flow.login.origin, when: { sub: 'tools' } }],
    resources: [
      run(NOTES, 'Notes', ARCHIVE),
      run(ARCHIVE, 'Archive', VAULT),
      run(VAULT, 'Vault', ARCHIVE),
    ],
  })
  expect(wordsOf(await app.ask())).toContain('It may pass these rights on to Archive, Vault.')
  expect((await app.refresh(await app.connect())).status).toBe(200)
})

test("a client's name stays text", async () => {
  const { host } = await flow.open()
  const app = await host.newClient({ client_name: '<b>"x"</b>\u202e\0' })
  const consent = await app.ask()
  await app.person.submit(consent, ALLOW)
  for (const { text } of [consent, await app.agents()]) {
    expect(text).toContain('&#60;b&#62;&#34;x&#34;&#60;/b&#62;\\u202e\\u0000')
  }
})

test('a user is offered, and can give, only roles that they have and the client asked for', async () => {
  const { app, host } = await flow.open()
  const both = { role: ['reader', 'writer'] }
  expect(wordsOf(await app.ask({}, 'ben'))).not.toContain('Change your notes')
  expect((await app.connect({}, both, 'ben')).scope).toBe('roles:reader')
  const other = await host.newClient()
  expect((await other.connect({ scope: 'roles:writer' }, both)).scope).toBe('roles:writer')
})

test.each([
  [{ role: [] }, 'Tick at least one right'],
  [{ seconds: '99999999' }, 'Choose for how long'],
])('the choice %j is put to the user again', async (choice, words) => {
  const { issuer, app } = await flow.open()
  const again = await app.person.submit(await app.ask(), { ...ALLOW, ...choice })
  expect(wordsOf(again)).toContain(words)
  expect(await issuer.liveGrants()).toEqual([])
  const { left } = await app.person.submit(again, { ...ALLOW, role: 'reader' })
  expect(left.searchParams.has('code')).toBe(true)
})

test.each([
  ['90m', '1 hour 90 minutes Deny'],
  ['90d', '1 hour 1 day 7 days 30 days 90 days Deny'],
  ['5s', '5 seconds Deny'],
])('a grantLifetime of %s is the longest choice', async (grantLifetime, words) => {
  const { app } = await flow.open({ grantLifetime })
  expect(wordsOf(await app.ask())).toContain(`For how long ${words}`)
})

test('Deny tells the client, is recorded, and makes no grant', async () => {
  const { issuer, app } = await flow.open()
  const { left } = await app.person.submit(await app.ask(), { answer: 'deny' })
  expect(Object.fromEntries(left.searchParams)).toMatchObject({
    error: 'access_denied',
    iss: ISSUER,
  })
  expect(await issuer.records({ user: 'user:ada' })).toMatchObject([
    { event: 'refusal', agent: `client:${app.id}` },
  ])
})

test('consent is asked every time, and answered once', async () => {
  const { issuer, app } = await flow.open()
  const page = await app.ask({ scope: 'roles:reader' })
  await app.person.submit(page, ALLOW)
  for (const other of [{ answer: 'deny' }, { ...ALLOW, seconds: '3600' }])
    expect(wordsOf(await app.person.submit(page, other))).toContain('This request has ended')
  // A double click: the browser may have dropped the first code.
  expect((await app.redeem((await app.person.submit(page, ALLOW)).left)).status).toBe(200)
  expect(wordsOf(await app.person.submit(page, ALLOW))).toContain('You have allowed this')
  expect(await issuer.liveGrants()).toHaveLength(1)
  for (const scope of ['roles:reader', 'roles:writer']) {
    expect(wordsOf(await app.ask({ scope }))).toContain('wants to use Notes')
  }
  expect((await app.ask({ prompt: 'none' })).left.searchParams.get('error')).toBe(
    'consent_required',
  )
})

test('a user with no role is told so, and the log says which claim did not fit', async () => {
  const { issuer, app } = await flow.open()
  const page = await app.ask({}, 'cy')
  expect(wordsOf(page)).toContain('You have no role that this needs')
  expect(flow.log().at(-1).reason).toContain('the claim groups is [], where "staff" is needed')
  await app.person.submit(page, { ...ALLOW, role: 'reader', seconds: '3600' })
  expect(await issuer.liveGrants()).toEqual([])
  expect((await app.person.submit(page, { answer: 'deny' })).left.search).toContain('access_denied')
})

test('no page can be framed or cached, or runs a script', async () => {
  const { app } = await flow.open()
  for (const { headers } of [
    await app.ask(),
    await app.agents(),
    await app.ask({ client_id: 'x' }),
  ]) {
    expect(headers.get('content-security-policy')).toMatch(
      /^default-src 'none';.*frame-ancestors 'none'/,
    )
    expect(headers.get('x-frame-options')).toBe('DENY')
    expect(headers.get('cache-control')).toBe('no-store')
  }
})

test.each([
  ['another origin', {}, { origin: 'https://other.example.com' }],
  ['an opaque origin', {}, { origin: 'null' }],
  ['a neighbouring host', {}, { 'sec-fetch-site': 'same-site' }],
  ['no form token', { form_token: [] }, {}],
  ['a wrong form token', { form_token: 'a guess' }, {}],
])('a form from %s changes nothing', async (_, fields, headers) => {
  const { issuer, app } = await flow.open()
  await app.connect()
  const [{ id }] = await issuer.liveGrants()
  const answers = [
    await app.person.submit(await app.ask(), { ...ALLOW, ...fields }, headers),
    await app.person.submit(await app.agents(), { revoke: id, ...fields }, headers),
  ]
  for (const page of answers) expect(wordsOf(page)).toContain('Nothing was changed')
  expect(await issuer.liveGrants()).toMatchObject([{ id }])
})

test('a request can be answered only in the browser that made it, and only for a while', async () => {
  const { app, host } = await flow.open()
  const [page, other] = [await app.ask(), await host.newClient()]
  await other.ask()
  expect(wordsOf(await other.person.open(page.url))).toContain('This request has ended')
  travel(1801)
  expect(wordsOf(await app.person.submit(page, ALLOW))).toContain('This request has ended')
})

test("a browser that shares a request's cookies gets no code for another user's answer", async () => {
  const { app, host } = await flow.open()
  const page = await app.ask({}, 'ben')
  const { person, agents } = await host.newClient()
  await agents('ada')
  for (const [name, value] of app.person.cookies) {
    if (name.startsWith('hwt_question')) person.cookies.set(name, value)
  }
  await person.submit(await person.open(page.url), { ...ALLOW, role: 'reader' })
  expect(wordsOf(await app.person.submit(page, ALLOW))).toContain('This request has ended')
})

test('a form that outlasts its session changes nothing', async () => {
  const { issuer, app } = await flow.open()
  await app.connect()
  const [page, [{ id }]] = [await app.agents(), await issuer.liveGrants()]
  travel(1801)
  expect((await app.person.submit(page, { revoke: id })).status).toBe(403)
  expect(await issuer.grants.find(id)).toBeDefined()
})

test('another site cannot sign a user out', async () => {
  const { app } = await flow.open()
  await app.agents()
  const init = { method: 'POST', headers: { origin: 'https://other.example.com' } }
  expect((await app.person.open(`${ISSUER}/logout`, init)).status).toBe(403)
  expect(wordsOf(await app.person.open(`${ISSUER}/grants`))).toContain('Signed in as')
})

test('a request for a service that has since gone has ended', async () => {
  const { issuer, app } = await flow.open({ resources: [notes(), notes(ARCHIVE)] })
  const page = await app.ask()
  issuer.settings.resources.shift()
  expect(wordsOf(await app.person.submit(page, ALLOW))).toContain('This request has ended')
})

test('the test users cannot be reached under another host name', async () => {
  const issuer = await openReplica(flowSettings(ISSUER, flow.login), devFlow([]))
  expect((await fetch(`${issuer.url}/grants`)).status).toBe(421)
})
