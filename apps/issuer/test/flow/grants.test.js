import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { notes, useCodeFlow, wordsOf } from '@hwt/test-support/code-flow'
import { ARCHIVE, claimsOf, ISSUER, NOTES } from '@hwt/test-support/issuer'
import { scratchFolder } from '@hwt/test-support/processes'

const flow = useCodeFlow()
const grantOf = (tokens) => claimsOf(tokens.access_token).del[0].tid

test('/grants lists rights, last token, end and tokens, and revokes', async () => {
  const { issuer, app } = await flow.open()
  expect(wordsOf(await app.agents())).toContain('No agent can act for you')
  const tokens = await app.refresh(await app.connect({}, { role: 'reader' }))
  const page = await app.agents()
  expect(wordsOf(page)).toMatch(
    /“Test host” can use Notes .* May Read your notes Since .* UTC Last token .* UTC Ends .* UTC Recent tokens \(2\)/,
  )
  expect(wordsOf(page)).toContain(`user:ada → client:${app.id}`)

  expect(wordsOf(await app.person.submit(page, { revoke: grantOf(tokens) }))).toMatch(
    /Revoked\. “Test host” gets no more tokens for Notes\..*No agent can act/,
  )
  expect(wordsOf(await app.agents())).not.toContain('Revoked.')
  expect((await issuer.verify(tokens.access_token, NOTES)).code).toBe('revoked')
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
})

test('Revoke ends the whole card, even if the grant that the page named has ended', async () => {
  const { issuer, app } = await flow.open()
  const [first, second] = [await app.connect(), await app.connect()]
  const page = await app.agents()
  await app.revoke(second.refresh_token)
  await app.person.submit(page, { revoke: grantOf(second) })
  expect((await issuer.verify(first.access_token, NOTES)).code).toBe('revoked')
})

test('Revoke ends more grants than one commit takes', async () => {
  const { issuer, app } = await flow.open()
  const id = grantOf(await app.connect())
  const terms = { ...(await issuer.grants.find(id)), id: undefined }
  const another = () => issuer.grants.consenting(terms, null)
  await Promise.all(Array.from({ length: 250 }, () => issuer.audit.write(another())))
  const page = await app.agents()
  expect(wordsOf(page)).toContain('You allowed this 251 times')
  await app.person.submit(page, { revoke: id })
  expect(await issuer.liveGrants()).toEqual([])
})

test('grants with different limits stay apart, and one can be revoked alone', async () => {
  const { app } = await flow.open()
  const under = (path) => ({ constraints: JSON.stringify({ read: { path: { under: path } } }) })
  const [plans, bills] = [await app.connect(under('/plans')), await app.connect(under('/bills'))]
  const page = await app.agents()
  for (const words of ['Revoke all 2 permissions', '/plans', '/bills']) {
    expect(wordsOf(page)).toContain(words)
  }
  expect(wordsOf(await app.person.submit(page, { only: grantOf(plans) }))).toMatch(
    /Revoked one permission: .*\/plans.* can still use Notes with another/,
  )
  expect([(await app.refresh(plans)).status, (await app.refresh(bills)).status]).toEqual([400, 200])
})

test("a user can neither see nor revoke another's grant", async () => {
  const { issuer, app, host } = await flow.open()
  const id = grantOf(await app.connect())
  const other = await host.newClient()
  await other.connect({}, {}, 'ben')
  for (const button of ['revoke', 'only']) {
    other.person.cookies.set('__Host-hwt_revoked', id)
    const page = await other.person.submit(await other.agents(), { [button]: id })
    expect(wordsOf(page)).not.toMatch(/Test host|Revoked/)
  }
  expect(await issuer.grants.find(id)).toBeDefined()
})

test('a workload is listed, and Revoke says that it can come back', async () => {
  const reports = { name: 'reports', issuer: ARCHIVE, when: { sub: 'reports' }, resources: [NOTES] }
  const { issuer, app, restart } = await flow.open()
  const terms = { user: 'user:ada', agent: 'svc:reports', resource: NOTES, roles: ['reader'] }
  await restart(({ login }) => ({
    login: { ...login, audiences: ['app'] },
    workloads: [{ ...reports, actsForUsers: true }],
  }))
  const { grant, change } = await issuer.grants.forJwt(terms, { sub: terms.user })
  await issuer.audit.write(change)
  const page = await app.agents()
  expect(wordsOf(page)).toMatch(/reports can use Notes Set up by your .* May Read your notes/)
  expect(wordsOf(await app.person.submit(page, { revoke: grant.id }))).toContain(
    'it gets access again',
  )
})

test.each([
  ['the service now passes rights on', () => ({ resources: [{ ...notes(), onward: [ARCHIVE] }] })],
  ['the service is no longer listed', () => ({ resources: [notes(ARCHIVE)] })],
  ['none of its roles is left', ({ login }) => ({ login: { ...login, roles: [login.roles[1]] } })],
])('a grant does not show as live once %s', async (why, change) => {
  const { path, remove } = scratchFolder()
  onTestFinished(remove)
  const { app, restart } = await flow.open({ database: join(path, 'issuer.db') })
  await app.connect()
  await restart(change)
  const words = wordsOf(await app.agents())
  expect([words.includes(`Out of date: ${why}`), words.includes('can use')]).toEqual([true, false])
})

test('many agents come a page at a time, and each once', async () => {
  const { issuer, app } = await flow.open()
  const terms = { user: 'user:ada', resource: NOTES, roles: ['reader'] }
  const agents = Array.from({ length: 45 }, (_, n) => `svc:job${n}`)
  for (const agent of agents) {
    await issuer.audit.write((await issuer.grants.forJwt({ ...terms, agent }, {})).change)
  }
  const pages = []
  for (const page of [1, 2, 99]) {
    pages.push(wordsOf(await app.person.openAs('ada', `${ISSUER}/grants?page=${page}`)))
  }
  expect(pages[2]).toContain('Page 3 of 3')
  expect(
    pages
      .join()
      .match(/svc:job\d+/g)
      .sort(),
  ).toEqual(agents.sort())
})
