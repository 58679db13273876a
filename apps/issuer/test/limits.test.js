import { ISSUER, JWT_BEARER, startOrganisation, TOKEN_EXCHANGE } from '@hwt/test-support/issuer'
import { captureLog, openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { clientAddress } from '../dist/http/limiter.js'

let org
beforeAll(async () => void (org = await startOrganisation()))
afterAll(() => org.close())
beforeEach(() => void captureLog())

test('an agent has a rate for itself and one for each user, and is told how long to wait', async () => {
  const issuer = await openReplica({ ...org.settings, limits: { tokensPerMinute: 2 } })
  const jwt = await org.reports()
  await Promise.all([issuer.own(jwt), issuer.own(jwt)])
  const answer = await issuer.own(jwt)
  expect(answer).toMatchObject({ status: 429, error: 'temporarily_unavailable' })
  expect((await issuer.exchange(await org.user('ada'), jwt)).status).toBe(200)
  travel(Number(answer.headers.get('retry-after')) + 1)
  expect((await issuer.own(jwt)).status).toBe(200)
})

test("a revoked JWT does not use up its workload's rate", async () => {
  const issuer = await openReplica({ ...org.settings, limits: { tokensPerMinute: 2 } })
  const stolen = await org.reports()
  await issuer.revocations.revoke({ agent: 'svc:reports' }, { by: 'test' })
  for (let i = 0; i < 3; i++) expect((await issuer.own(stolen)).status).toBe(400)
  travel(2)
  expect((await issuer.own(await org.reports())).status).toBe(200)
})

test('dpop_jkt from a workload is refused, and not answered with a bearer token', async () => {
  const issuer = await openReplica(org.settings)
  const answer = await issuer.own(await org.reports(), { dpop_jkt: 'k'.repeat(43) })
  expect(answer.error_description).toContain('dpop_jkt is for a sub-agent')
})

test("a workload's refusals are stored at that rate too", async () => {
  const issuer = await openReplica({ ...org.settings, limits: { tokensPerMinute: 2 } })
  const jwt = await org.reports()
  await Promise.all(Array.from({ length: 5 }, () => issuer.own(jwt, { scope: 'roles:admin' })))
  expect(await issuer.records({ agent: 'svc:reports' })).toHaveLength(2)
})

test('a body over 64 KiB, a wrong method and an unknown path are refused', async () => {
  const issuer = await openReplica(org.settings)
  expect((await issuer.own('a'.repeat(66_000))).status).toBe(413)
  const statusOf = async (path, method) => (await fetch(issuer.url + path, { method })).status
  expect([
    await statusOf('/token'),
    await statusOf('/token', 'OPTIONS'),
    await statusOf('/metrics'),
  ]).toEqual([405, 204, 404])
})

test('the metadata promises what an issuer with no code flow does', async () => {
  const issuer = await openReplica(org.settings)
  const read = async (name) => (await fetch(`${issuer.url}/.well-known/${name}`)).json()
  expect(await read('oauth-authorization-server')).toMatchObject({
    ...{ issuer: ISSUER, token_endpoint: `${ISSUER}/token`, response_types_supported: [] },
    ...{
      grant_types_supported: [JWT_BEARER, TOKEN_EXCHANGE],
      scopes_supported: ['roles:reader', 'roles:writer'],
    },
  })
  expect((await read('hwt.json')).endpoints).toEqual({ revocation: `${ISSUER}/revocations` })
})

test.each([
  [0, '192.0.2.1', '127.0.0.1'],
  [1, '192.0.2.1, 192.0.2.2', '192.0.2.2'],
  [2, '192.0.2.1, 192.0.2.2:443, 192.0.2.3', '192.0.2.2'],
  [2, '192.0.2.1', '127.0.0.1'],
  [1, '[2001:db8::1]:443', '2001:db8:0:0::/64'],
  [1, '2001:0DB8:0:0:1:2:3:4', '2001:db8:0:0::/64'],
])('behind %i proxies, %s counts as %s', (proxies, forwarded, address) => {
  const request = {
    headers: { 'x-forwarded-for': forwarded },
    socket: { remoteAddress: '::ffff:127.0.0.1' },
  }
  expect(clientAddress(request, proxies)).toBe(address)
})

test('a blank scope, a typ that is a list, and an exchange of nothing give no token', async () => {
  const issuer = await openReplica(org.settings)
  expect((await issuer.own(await org.reports(), { scope: ' ' })).error_description).toMatch(
    /^scope/,
  )
  expect((await issuer.own(await org.reports({}, { typ: ['JWT'] }))).error).toBe('invalid_grant')
  expect((await issuer.post({ grant_type: TOKEN_EXCHANGE })).error).toBe('invalid_request')
})
