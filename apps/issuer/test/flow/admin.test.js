import { expect, test } from 'vitest'
import { flowSettings, useCodeFlow, wordsOf } from '@hwt/test-support/code-flow'
import { RECHECK } from '@hwt/test-support/company-login'
import { travel } from '@hwt/test-support/issuer-in-process'
import { claimsOf, ISSUER, NOTES } from '@hwt/test-support/issuer'

const flow = useCodeFlow()

/** Ada is an administrator, by a claim that no role depends on, and Ben has a grant. */
async function open(login) {
  const admins = [{ when: { name: 'Ada Example' } }]
  const opened = await flow.open({
    login: { ...flowSettings(ISSUER, flow.login).login, admins, ...login },
  })
  const tokens = await opened.app.connect({}, {}, 'ben')
  const { person } = await opened.host.newClient()
  const admin = (query) => person.openAs('ada', `${ISSUER}/admin?${new URLSearchParams(query)}`)
  /** Sends the first form that is not the search. */
  const act = (page, fields, headers) =>
    person.submit(
      { ...page, text: page.text.split('</form>').slice(1).join('</form>') },
      fields,
      headers,
    )
  return { ...opened, tokens, grant: claimsOf(tokens.access_token).del[0].tid, admin, act }
}

test('without login.admins there is no such page', async () => {
  const { admin } = await open({ admins: [] })
  expect((await admin()).status).toBe(404)
})

test.each([{ when: { azp: 'hwt' } }, {}])(
  '%j, which fits every user, stops the start',
  async (rule) => {
    await expect(open({ admins: [rule] })).rejects.toThrow(/must name a claim|one or more claims/)
  },
)

test('a user who is no administrator sees nothing and ends nothing', async () => {
  const { issuer, app, grant } = await open()
  for (const query of ['', '?view=records', '?q=Ada']) {
    expect((await app.person.open(`${ISSUER}/admin${query}`)).status).toBe(403)
  }
  const own = await app.agents()
  const page = { ...own, text: own.text.replace('action="/grants"', 'action="/admin"') }
  const answer = await app.person.submit(page, { action: 'revoke', grant })
  expect(wordsOf(answer)).toContain('This page is for administrators')
  expect(await issuer.grants.find(grant)).toBeDefined()
})

test('an administrator whom the provider has demoted can use no page that is still open', async () => {
  const { issuer, admin, act, grant } = await open(RECHECK)
  const page = await admin()
  travel(601)
  flow.login.quirk = async (ctx, next) => {
    await next()
    if (ctx.path === '/me') ctx.body = { ...ctx.body, name: 'Somebody else' }
  }
  const answers = [await act(page, { action: 'revoke' }), await admin()]
  flow.login.quirk = undefined
  expect(answers.map(({ status }) => status)).toEqual([403, 403])
  expect(await issuer.grants.find(grant)).toBeDefined()
})

test.each([
  ['another origin', {}, { origin: 'https://other.example.com' }, 403],
  ['a neighbouring host', {}, { 'sec-fetch-site': 'same-site' }, 403],
  ['no form token', { form_token: [] }, {}, 403],
  ['two targets', { user: 'ben' }, {}, 400],
  ['a block of a grant', { action: 'block' }, {}, 400],
])('a form with %s changes nothing', async (_, fields, headers, status) => {
  const { issuer, admin, act, grant } = await open()
  expect((await act(await admin(), { action: 'revoke', ...fields }, headers)).status).toBe(status)
  expect(await issuer.grants.find(grant)).toBeDefined()
})

test('a revocation names the administrator, and a second one claims nothing', async () => {
  const { issuer, admin, act, tokens, grant } = await open()
  const page = await admin()
  expect(wordsOf(await act(page, { action: 'revoke' }))).toContain('Revoked 1 grant.')
  expect(wordsOf(await act(page, { action: 'revoke' }))).toContain('Nothing was live.')
  expect((await issuer.verify(tokens.access_token, NOTES)).code).toBe('revoked')
  expect((await issuer.records()).at(-1)).toMatchObject({
    grant,
    by: 'user:ada',
    byName: 'Ada Example',
  })
})

test.each(['partner:acme', 'svc:reports'])('%s can be blocked and unblocked', async (agent) => {
  const { issuer, admin, act } = await open()
  const blocked = await act(await admin({ q: agent }), { action: 'block' })
  expect(await issuer.revocations.isBlocked(agent)).toBe(true)
  expect(wordsOf(await admin({ view: 'blocks' }))).toContain(`${agent} Blocked since`)
  await act(blocked, { action: 'unblock' })
  expect(await issuer.revocations.isBlocked(agent)).toBe(false)
})

test('a search takes a part of a name, a sub, or the id of a grant', async () => {
  const { app, admin, grant } = await open()
  expect(wordsOf(await admin({ q: 'zz' }))).not.toContain('Test host')
  expect(wordsOf(await admin({ q: ' tést H' }))).toContain(`“Test host” client:${app.id}`)
  expect(wordsOf(await admin({ q: '%' }))).toContain('No name with')
  expect(wordsOf(await admin({ q: 'ben' }))).toContain('open user:ben')
  expect((await admin({ q: grant.toUpperCase() })).url.search).toBe(`?grant=${grant}`)
})

test.each([{ view: 'keys' }, { after: 'x' }, { user: '\0' }, { agent: 'reports' }, { grant: '<' }])(
  'the address %j is refused in words',
  async (query) => {
    const { admin } = await open()
    expect(wordsOf(await admin(query))).toContain('This address cannot be used')
  },
)

test("a partner's link shows its issuer, and is never taken for our user", async () => {
  const { issuer, admin } = await open()
  const chain = [
    { iss: 'https://acme.example.com', sub: 'user:ada' },
    { iss: ISSUER, sub: 'partner:acme' },
  ]
  const facts = { agent: 'partner:acme', partner: 'partner:acme', chain, reason: '<b>' }
  await issuer.audit.refusal(facts)
  const page = await admin({ view: 'records', agent: 'partner:acme' })
  expect(wordsOf(page)).toContain('user:ada at https://acme.example.com → partner:acme')
  expect(page.text).not.toMatch(/user%3Aada|<b>/)
})

test('a link to a list survives the sign-in', async () => {
  const { admin } = await open()
  const { url } = await admin({ view: 'records', user: 'auth0|b e~n' })
  expect([...url.searchParams.values()]).toEqual(['records', 'user:auth0|b e~n'])
})

test.each(['grants', 'records', 'blocks'])('the pages of %s show each one once', async (view) => {
  const { issuer, admin } = await open()
  const agents = Array.from({ length: 55 }, (_, n) => `svc:job${n}`)
  const terms = { user: 'user:cy', resource: NOTES, roles: ['reader'] }
  const add = async (agent) =>
    view === 'blocks'
      ? issuer.revocations.block({ agent }, { by: 'a test' })
      : issuer.audit.write((await issuer.grants.forJwt({ ...terms, agent }, {})).change)
  await Promise.all(agents.map(add))
  const pages = []
  for (let query = { view }; query;) {
    const page = await admin(query)
    pages.push(wordsOf(page))
    query = /\?([^"]*)">Next page/.exec(page.text)?.[1].replaceAll('&#38;', '&')
  }
  expect(pages.length).toBeGreaterThan(1)
  expect(
    pages
      .join()
      .match(/svc:job\d+/g)
      .sort(),
  ).toEqual(agents.sort())
})

test('a page that is open when its administrator leaves ends nothing', async () => {
  const { issuer, admin, act, grant } = await open(RECHECK)
  const page = await admin()
  travel(601)
  flow.login.quirk = (ctx, next) =>
    ctx.path === '/token'
      ? void Object.assign(ctx, { body: { error: 'invalid_grant' }, status: 400 })
      : next()
  const answer = await act(page, { action: 'revoke' })
  flow.login.quirk = undefined
  expect(answer.status).toBe(403)
  expect(await issuer.grants.find(grant)).toBeDefined()
})

test('a form that names nobody is refused', async () => {
  const { admin, act } = await open()
  const nobody = { grant: [], user: [], agent: [] }
  expect((await act(await admin(), { action: 'block', ...nobody })).status).toBe(400)
})
