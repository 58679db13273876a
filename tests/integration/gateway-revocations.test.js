// The gateway, and the revocation lists of an issuer that it discovers.
import { createHash } from 'node:crypto'
import { expect, it, onTestFinished } from 'vitest'
import { bearer, eventually, gatewayWith, liveToken } from '@hwt/test-support/gateway'
import { documented } from '@hwt/test-support/proxies'
import { startRedis } from '@hwt/test-support/redis'
import { listen } from '@hwt/test-support/servers'
import { AGENT, API, AUTH, jwksOf, testKey } from '@hwt/test-support/tokens'

const key = testKey()
const signed = (iss, tid, changes) => bearer(liveToken(key, { iss, tid, ...changes }))

/** An issuer that has revoked `tids`. Without them it declares no list. */
async function issuerOf(tids) {
  const host = await listen()
  onTestFinished(host.close)
  const issuer = host.origin
  const revoked = tids?.map((tid) => ({ tid, at: 1_800_000_000 }))
  const documents = {
    '/.well-known/hwt-keys.json': jwksOf(key),
    '/.well-known/hwt.json': { issuer, endpoints: tids && { revocation: `${issuer}/revoked` } },
    '/revoked': { issuer, updated: 1_800_000_000, revoked },
  }
  const bodies = new Map(Object.entries(documents).map(([at, one]) => [at, JSON.stringify(one)]))
  const fetches = { count: 0 }
  host.server.on('request', ({ url }, response) => {
    if (url === '/revoked') fetches.count++
    response.setHeader('cache-control', 'max-age=2').end(bodies.get(url))
  })
  return { issuer, fetches, close: host.close }
}

const reading = (entry, more) => ({
  audience: API,
  issuers: [entry],
  revocationLists: true,
  ...more,
})

it('runs on the settings of docs/guides/gateway.md', async () => {
  const [{ issuer }, redis] = [await issuerOf(['gone']), await startRedis()]
  onTestFinished(redis.close)
  await redis.client.configSet('requirepass', 'p@ss')
  const config = documented('json')
    .find((block) => block.includes('REDIS_PASSWORD'))
    .replaceAll(AUTH, issuer)
    .replace('6379', redis.port)
  const files = { 'agent-keys.json': jwksOf(key), 'agent-hwt.json': {} }
  const { status } = await gatewayWith(config, { files, env: { REDIS_PASSWORD: 'p%40ss' } })
  const actingOn = (tid) => signed(AGENT, 'own', { del: [{ iss: issuer, sub: 'user:0', tid }] })
  expect([await status(actingOn('kept')), await status(actingOn('gone'))]).toEqual([200, 401])
})

it('refuses the tokens of an issuer that has no list only if its entry requires one', async () => {
  const { issuer } = await issuerOf()
  const { status, events, reload } = await gatewayWith(reading(issuer))
  expect(await status(signed(issuer, 't'))).toBe(200)
  await reload(reading({ issuer, requireRevocationList: true }))
  expect(await status(signed(issuer, 't'))).toBe(503)
  await eventually(() => expect(events('revocation_list_missing')[0]).toMatchObject({ issuer }))
})

it('keeps its last list through an outage only with staleIfErrorSeconds, and says so', async () => {
  const { issuer, close } = await issuerOf(['gone'])
  const patient = await gatewayWith(reading(issuer, { staleIfErrorSeconds: 600 }))
  const strict = await gatewayWith(reading(issuer))
  expect(await patient.status(signed(issuer, 'kept'))).toBe(200)
  await close()
  await eventually(async () => {
    expect(await strict.status(signed(issuer, 'kept'))).toBe(503)
    expect(await patient.status(signed(issuer, 'kept'))).toBe(200)
    expect(patient.events('stale_list_used')[0]).toMatchObject({ issuer })
  })
  expect(await patient.status(signed(issuer, 'gone'))).toBe(401)
})

it('refuses while a list is over maxRevocationListBytes, and names that setting', async () => {
  const { issuer } = await issuerOf(['a'.repeat(100), 'b'.repeat(100)])
  const gateway = await gatewayWith(reading(issuer, { maxRevocationListBytes: 200 }))
  expect(await gateway.status(signed(issuer, 't'))).toBe(503)
  await eventually(() => expect(gateway.stderr()).toContain('maxRevocationListBytes'))
  await gateway.reload(reading(issuer, { maxRevocationListBytes: 2000 }))
  expect(await gateway.status(signed(issuer, 't'))).toBe(200)
})

it('holds 500,000 revocations in a 128 MB heap, through new copies and a reload', async () => {
  // As long as a UUID.
  const tidOf = (i) => createHash('sha1').update(`${i}`).digest('hex').slice(0, 36)
  const { issuer, fetches } = await issuerOf(Array.from({ length: 500_000 }, (_, i) => tidOf(i)))
  const env = { NODE_OPTIONS: '--max-old-space-size=128' }
  const gateway = await gatewayWith(reading(issuer), { env })
  async function judges() {
    const statuses = [0, 499_999, 500_000].map((i) => gateway.status(signed(issuer, tidOf(i))))
    expect(await Promise.all(statuses)).toEqual([401, 401, 200])
  }
  await eventually(() => judges().then(() => expect(fetches.count).toBeGreaterThan(2)))
  await gateway.reload(reading(issuer, { audience: [API, 'urn:api'] }))
  await eventually(judges)
  expect(gateway.child.exitCode).toBe(null)
})
