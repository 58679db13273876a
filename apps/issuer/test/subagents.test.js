import { createTokenSource, requestExchange } from '@hwt/http'
import { chainOf, hasRole } from '@hwt/hwtr'
import { notes, useCodeFlow } from '@hwt/test-support/code-flow'
import { dpopKey } from '@hwt/test-support/dpop'
import { ARCHIVE, claimsOf, expiryOf, ISSUER, NOTES } from '@hwt/test-support/issuer'
import { startOrganisation, TOKEN_EXCHANGE } from '@hwt/test-support/issuer'
import { openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { afterAll, beforeAll, expect, test } from 'vitest'

const flow = useCodeFlow()
let org
beforeAll(async () => void (org = await startOrganisation()))
afterAll(() => org.close())

const TOKEN_URL = `${ISSUER}/token`
const CAUSE = { by: 'test' }
const under = (path) => ({ read: { path: { under: path } } })
const subOf = ({ token }) => claimsOf(token).sub
const subsOf = (token) => chainOf(claimsOf(token)).map(({ sub }) => sub.replace(/:[\w-]{16}$/, ''))
const refused = (description) => ({ status: 400, token: undefined, error_description: description })

/** Notes allows sub-agents, and the archive does not. `parent` is a workload's token for a user. */
async function open(changes) {
  const [first, ...others] = org.settings.resources
  const resources = [{ ...first, subagents: true }, ...others]
  const issuer = await openReplica({ ...org.settings, resources, ...changes })
  const parent = async (user = 'ada', fields, headers) =>
    (await issuer.exchange(await org.user(user), await org.reports(), fields, headers)).token
  const hire = (token, fields, headers) =>
    issuer.actorless(token, { subagent: 'search', ...fields }, headers)
  return { issuer, parent, hire }
}

test('a sub-agent gets less than its parent has, for the same resource and no longer', async () => {
  const { issuer, parent, hire } = await open()
  const held = await parent('ada', { constraints: JSON.stringify(under('/a')) })
  travel(60)
  const { token, scope } = await hire(held, {
    scope: 'roles:reader',
    constraints: JSON.stringify({ read: { path: { oneOf: ['/a/1', '/b/1'] } } }),
  })
  const { data } = await issuer.verify(token, NOTES)
  const may = (role, path) => hasRole(data, role, { action: 'read', args: { path } })

  expect(subsOf(token)).toEqual(['user:ada', 'svc:reports', 'subagent:search'])
  expect([scope, expiryOf(token)]).toEqual(['roles:reader', expiryOf(held)])
  expect(may('reader', '/a/1')).toBe(true)
  expect([may('writer', '/a/1'), may('reader', '/a/2'), may('reader', '/b/1')]).not.toContain(true)
  expect((await issuer.records({ agent: data.sub })).at(-1)).toMatchObject({
    ...{ event: 'token', user: 'user:ada', grant: data.del[0].tid, agent: data.sub },
    ...{ chain: chainOf(data), provider: org.login.issuer },
  })
  expect(await hire(token, { scope: 'roles:writer' })).toMatchObject(refused('authz_escalation'))
  expect(await hire(token, { resource: ARCHIVE })).toMatchObject({ error: 'invalid_target' })
})

test("its name lasts through a renewal, and is never another parent's or another grant's", async () => {
  const { issuer, parent, hire } = await open()
  const first = await hire(await parent())
  expect(subOf(await hire(await parent()))).toBe(subOf(first))

  const others = [
    await hire(first.token),
    await hire(await parent('bob')),
    await hire((await issuer.own(await org.reports())).token),
  ]
  await issuer.revocations.revoke({ grant: claimsOf(first.token).del[0].tid }, CAUSE)
  travel(5)
  others.push(await hire(await parent()))
  expect(new Set([first, ...others].map(subOf)).size).toBe(5)
})

test('sub-agents go down to the depth limit', async () => {
  const { parent, hire } = await open()
  let token = await parent()
  while (claimsOf(token).del.length < 10) ({ token } = await hire(token))
  expect(await hire(token)).toMatchObject(refused('delegation_too_deep'))
})

test("they share one rate, which is neither the first holder's nor another user's", async () => {
  const { parent, hire } = await open({ limits: { tokensPerMinute: 2 } })
  const held = await parent()
  const { token } = await hire((await hire(held, { subagent: 'a' })).token, { subagent: 'b' })
  for (const subject of [held, token]) expect((await hire(subject)).status).toBe(429)
  expect(await parent()).toMatch(/^hwt\./)
  expect((await hire(await parent('bob'))).status).toBe(200)
})

test.each([
  ['its grant is revoked', 'revoke', ({ del }) => ({ grant: del[0].tid })],
  ['its user is revoked', 'revoke', () => ({ user: 'user:ada' })],
  ['its workload is blocked', 'block', () => ({ agent: 'svc:reports' })],
  ['a sub-agent before it is revoked', 'revoke', ({ del }) => ({ agent: del[2].sub })],
  ['it is blocked', 'block', ({ sub }) => ({ agent: sub })],
])('a token ends, and mints nothing, once %s', async (_, how, target) => {
  const { issuer, parent, hire } = await open()
  const { token } = await hire((await hire(await parent())).token)
  await issuer.revocations[how](target(claimsOf(token)), CAUSE)
  expect(await issuer.verify(token, NOTES)).toMatchObject({ code: 'revoked' })
  expect(await hire(token)).toMatchObject({ status: 400 })
  expect(await issuer.exchange(token, await org.notes(), { resource: ARCHIVE })).toMatchObject({
    status: 400,
  })
})

test("a workload's own token mints nothing once it is revoked", async () => {
  const { issuer, hire } = await open()
  const { token } = await issuer.own(await org.reports())
  await issuer.revocations.revoke({ agent: 'svc:reports' }, CAUSE)
  expect(await hire(token)).toMatchObject(refused('invalid_subject_token'))
})

test("an expired token mints nothing, even within a verifier's leeway", async () => {
  const { parent, hire } = await open()
  const held = await parent()
  for (const late of [0.1, 5]) {
    travel(expiryOf(held) + late - Date.now() / 1000)
    expect(await hire(held)).toMatchObject(refused('invalid_subject_token'))
  }
})

test('a bound parent needs its proof, and the new token is bound too', async () => {
  const { parent, hire } = await open()
  const [own, child] = [await dpopKey(), await dpopKey()]
  const by = async (key) => ({ dpop: await key.prove(TOKEN_URL, 'POST') })
  const held = await parent('ada', {}, await by(own))
  const keyOf = ({ token }) => claimsOf(token).cnf.jkt

  for (const headers of [undefined, await by(child)]) {
    const answer = await hire(held, { dpop_jkt: child.jkt }, headers)
    expect(answer).toMatchObject({ error: 'invalid_dpop_proof' })
  }
  expect(keyOf(await hire(held, {}, await by(own)))).toBe(own.jkt)
  expect(keyOf(await hire(held, { dpop_jkt: child.jkt }, await by(own)))).toBe(child.jkt)
  expect(keyOf(await hire(await parent(), { dpop_jkt: child.jkt }))).toBe(child.jkt)
})

test('a request that cannot give a sub-agent gives nothing', async () => {
  const { issuer, parent, hire } = await open()
  const held = await parent()
  const [subagent, toArchive] = [{ subagent: 'search' }, { resource: ARCHIVE }]
  const archive = await issuer.exchange(held, await org.notes(), toArchive)
  for (const [answer, words] of [
    [await hire(archive.token), 'exchange_denied'],
    [await hire(held, { subagent: 'a:b' }), 'subagent must be'],
    [await hire(held, { subagent: 'a'.repeat(101) }), 'subagent must be'],
    [await hire(held, { subagent: '', resource: NOTES }), 'actor_token is missing'],
    [await hire(held, { dpop_jkt: 'short' }), 'dpop_jkt must be'],
    [await hire(held, { onward: ARCHIVE }), 'onward is not supported'],
    [await hire(await org.user('ada')), 'subagent needs an HWT'],
    [await issuer.exchange(held, await org.notes(), { ...subagent, ...toArchive }), 'no actor'],
    [await issuer.own(await org.reports(), subagent), 'subagent needs a token exchange'],
  ]) {
    expect(answer).toMatchObject(refused(expect.stringContaining(words)))
  }
  expect(flow.log().map(({ reason }) => reason)).toContain(`"${ARCHIVE}" lacks subagents`)
})

test("a sub-agent can neither revoke nor refresh its host's grant", async () => {
  const { issuer, app } = await flow.open({ resources: [{ ...notes(), subagents: true }] })
  const tokens = await app.connect()
  const { token } = await issuer.actorless(tokens.access_token, { subagent: 'search' })

  expect(await app.refresh({ refresh_token: token })).toMatchObject({ error: 'invalid_grant' })
  expect((await app.revoke(token)).status).toBe(200)
  expect(await issuer.revoked()).toEqual([])
  expect((await app.refresh(tokens)).status).toBe(200)

  await app.revoke(tokens.access_token)
  expect(await issuer.verify(token, NOTES)).toMatchObject({ code: 'revoked' })
})

test("a token source keeps a sub-agent's token renewed, at an issuer that has no workloads", async () => {
  const { issuer, app } = await flow.open({ resources: [{ ...notes(), subagents: true }] })
  const metadata = await issuer.fetch(`${ISSUER}/.well-known/oauth-authorization-server`)
  expect((await metadata.json()).grant_types_supported).toContain(TOKEN_EXCHANGE)
  let tokens = await app.connect()
  const { jkt } = await dpopKey()
  const source = createTokenSource({
    ...{ issuer: ISSUER, audience: NOTES, fetch: issuer.fetch },
    ...{ subagent: 'search', dpopJkt: jkt, scope: 'roles:reader', constraints: under('/a') },
    subjectToken: () => tokens.access_token,
  })
  const first = await source.token()
  expect(await source.token()).toBe(first)

  travel(550)
  tokens = await app.refresh(tokens)
  await expect.poll(async () => expiryOf(await source.token())).toBe(expiryOf(tokens.access_token))
  expect(claimsOf(await source.token())).toMatchObject({ sub: claimsOf(first).sub, cnf: { jkt } })
})

test('a client refuses a sub-agent beside an actor, and sends no JWT without one', async () => {
  const { issuer, parent } = await open()
  const options = { issuer: ISSUER, audience: NOTES, fetch: issuer.fetch, subagent: 'search' }
  const both = { ...options, subjectToken: await parent(), actorToken: await org.notes() }
  expect(() => createTokenSource(both)).toThrow('has no option "subagent"')
  await expect(requestExchange(both)).rejects.toThrow('has no option "subagent"')
  expect(await requestExchange({ ...options, subjectToken: await org.user('ada') })).toMatchObject({
    error: 'a JWT as the subject needs an actor token',
  })
})
