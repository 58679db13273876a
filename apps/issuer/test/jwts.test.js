import { generateKeyPairSync } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  claimsOf,
  ISSUER,
  NOTES,
  seconds,
  startOrganisation,
  startProvider,
} from '@hwt/test-support/issuer'
import { captureLog, openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { scratchFolder } from '@hwt/test-support/processes'
import { listen } from '@hwt/test-support/servers'
import { SignJWT, UnsecuredJWT } from 'jose'
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest'

let org, log
beforeAll(async () => void (org = await startOrganisation()))
afterAll(() => org.close())
beforeEach(() => void (log = captureLog()))

const reason = () => log().at(-1).reason
const job = (provider, claims, header) =>
  provider.sign({ aud: ISSUER, sub: 'job', ...claims }, header)
const workload = (name, { issuer }, more) => ({
  name,
  issuer,
  when: { sub: 'job' },
  roles: ['reader'],
  resources: [NOTES],
  ...more,
})
const withWorkloads = (...workloads) =>
  openReplica({ ...org.settings, workloads: [...workloads, org.settings.workloads[1]] })

async function provider(options) {
  const started = await startProvider(options)
  onTestFinished(started.close)
  return started
}

const publicJwk = (...kind) => generateKeyPairSync(...kind).publicKey.export({ format: 'jwk' })

function keyFile(content = {}) {
  const folder = scratchFolder()
  onTestFinished(folder.remove)
  writeFileSync(join(folder.path, 'jwks.json'), JSON.stringify(content))
  return join(folder.path, 'jwks.json')
}

test.each(['RS256', 'PS256', 'ES256', 'EdDSA'])(
  '%s works, from an issuer with a path',
  async (alg) => {
    const ci = await provider({ alg, path: '/tenants/acme' })
    expect((await (await withWorkloads(workload('job', ci))).own(await job(ci))).status).toBe(200)
  },
)

test.each([
  [
    { ref: 'refs/heads/other' },
    'for reports, the claim ref is "refs/heads/other", where "refs/heads/main" is needed',
  ],
  [{ repository: undefined }, 'the claim repository is missing'],
  [{ repository: 'ACME/reports' }, 'the claim repository is "ACME/reports"'],
  [{ aud: 'sts.example.com' }, `the claim aud is "sts.example.com", where "${ISSUER}" is needed`],
  [{ iss: 'https://other.example.com' }, 'the claim iss is "https://other.example.com"'],
  [{ exp: seconds() - 1 }, 'the claim exp is'],
  [{ exp: undefined }, 'the claim exp is missing'],
  [{ iat: undefined }, 'the claim iat is missing'],
  [{ iat: seconds() + 3000 }, 'the claim iat is'],
  [{ iat: seconds() - 31 * 86_400 }, 'the claim iat is'],
  [{ nbf: seconds() + 3000 }, 'the claim nbf is'],
  [{ del: [] }, 'the claim del'],
  [{ act: { sub: 'other' } }, 'the claim act'],
  [{ events: {} }, 'the claim events'],
])(
  "the log names the claim that is wrong in a workload's JWT (%#), and the caller is not told",
  async (claims, words) => {
    const answer = await (await openReplica(org.settings)).own(await org.reports(claims))
    expect(answer).toMatchObject({
      status: 400,
      error: 'invalid_grant',
      error_description: 'invalid_actor_token',
    })
    expect(reason()).toContain(words)
  },
)

test.each([
  [{ aud: ISSUER }, 'where "reports-app" is needed'],
  [{ sub: undefined, email: 'ada@example.com' }, 'the claim sub is missing'],
  [{ sub: 7 }, 'the claim sub is 7'],
  [{ sub: 'a\0b' }, 'the claim sub is'],
  [{ iss: 'https://other.example.com' }, 'and login.issuer is'],
])("the same holds for a user's JWT (%#)", async (claims, words) => {
  const answer = await (
    await openReplica(org.settings)
  ).exchange(await org.user('ada', claims), await org.reports())
  expect(answer).toMatchObject({
    error: 'invalid_request',
    error_description: 'invalid_subject_token',
  })
  expect(reason()).toContain(words)
})

test('a nested claim is named by its place, and a dot in a name is only a dot', async () => {
  const issuer = await openReplica(org.settings)
  await issuer.own(
    await org.notes({ 'kubernetes.io': undefined, kubernetes: { io: { namespace: 'tools' } } }),
  )
  expect(reason()).toContain('the claim kubernetes.io > namespace is missing')
})

test("only the provider's own signature on an ordinary JWT counts", async () => {
  const ci = await provider()
  const issuer = await withWorkloads(workload('job', ci))
  const claims = { iss: ci.issuer, aud: ISSUER, sub: 'job', iat: seconds(), exp: seconds() + 60 }
  const { kid } = ci.jwks.keys[0]
  const jwts = [
    new UnsecuredJWT(claims).encode(),
    await new SignJWT(claims)
      .setProtectedHeader({ alg: 'HS256', kid })
      .sign(Buffer.from(JSON.stringify(ci.jwks))),
    await org.login.sign(claims, { kid }),
    await job(ci, {}, { typ: 'logout+jwt' }),
    await job(ci, { padding: 'a'.repeat(20_000) }),
    'not a JWT',
  ]
  for (const jwt of jwts) expect(await issuer.own(jwt)).toMatchObject({ error: 'invalid_grant' })
})

test('a JWT that fits two workloads is refused', async () => {
  const issuer = await withWorkloads(
    workload('one', org.ci),
    workload('two', org.ci, { when: { teams: 'red' } }),
  )
  expect(claimsOf((await issuer.own(await job(org.ci))).token).sub).toBe('svc:one')
  expect((await issuer.own(await job(org.ci, { teams: ['blue', 'red'] }))).status).toBe(400)
  expect(reason()).toContain('it fits both one and two')
})

test('two clusters with one iss are told apart by their keys, from a file or a URL', async () => {
  const [east, west] = [await provider(), await provider()]
  const iss = 'https://cluster.example.com'
  const issuer = await withWorkloads(
    workload('east', { issuer: iss }, { jwks: keyFile(east.jwks) }),
    workload('west', { issuer: iss }, { jwks: west.metadata.jwks_uri }),
  )
  expect(claimsOf((await issuer.own(await job(east, { iss }))).token).sub).toBe('svc:east')
  expect(claimsOf((await issuer.own(await job(west, { iss }))).token).sub).toBe('svc:west')
})

test('a JWT without a kid is tried with each key', async () => {
  const ci = await provider()
  const jwks = keyFile({ keys: [...org.login.jwks.keys, ...ci.jwks.keys] })
  const issuer = await withWorkloads(workload('job', ci, { jwks }))
  expect((await issuer.own(await job(ci, {}, { kid: undefined }))).status).toBe(200)
})

test.each([
  [{}, 'is not a key set'],
  [{ keys: [{ kty: 'OKP', d: 'a' }] }, 'has a private key'],
  [{ keys: [] }, 'has no usable key'],
  [{ keys: [{ kty: 'oct', k: 'c2VjcmV0' }] }, 'has no usable key'],
  [{ keys: [{ kty: 'EC', crv: 'P-256', x: 'a', y: 'b' }] }, 'has no usable key'],
  [{ keys: [publicJwk('rsa', { modulusLength: 1024 })] }, 'has no usable key'],
  [{ keys: [{ ...publicJwk('ed25519'), use: 'enc' }] }, 'has no usable key'],
  [{ keys: [{ ...publicJwk('ed25519'), use: 'x509-svid' }] }, 'has no usable key'],
])('a wrong key file (%#) stops the start', async (content, words) => {
  const starting = withWorkloads(workload('job', org.ci, { jwks: keyFile(content) }))
  await expect(starting).rejects.toThrow(new RegExp(`^workloads\\[0\\].jwks: .* ${words}`))
})

test("a provider's new key is fetched, and its old one then counts no more", async () => {
  const ci = await provider()
  const issuer = await withWorkloads(workload('job', ci))
  const old = await job(ci)
  await issuer.own(old)
  await ci.changeKey()
  travel(6)
  expect((await issuer.own(await job(ci))).status).toBe(200)
  expect((await issuer.own(old)).status).toBe(400)
})

test.each([
  [{ isDown: true }, 'answered 500'],
  [{ jwks: [] }, 'is not a JSON object'],
  [{ jwks: { keys: ['a'.repeat(2 ** 20)] } }, 'is over 1 MiB'],
  [
    { metadata: { issuer: 'https://other.example.com' } },
    'has the issuer "https://other.example.com", and the setting is "http://127.0.0.1',
  ],
])('a provider that is down or wrong (%#) gives 503 until it is mended', async (fault, words) => {
  const ci = await provider()
  const sound = { ...ci, isDown: false }
  Object.assign(ci, fault)
  const issuer = await withWorkloads(workload('job', ci))
  const answer = await issuer.own(await job(ci))
  expect(answer).toMatchObject({ status: 503, error: 'temporarily_unavailable' })
  expect(answer.headers.get('retry-after')).toBe('1')
  expect(reason()).toContain(words)
  expect(await issuer.kids()).toHaveLength(1)
  Object.assign(ci, sound)
  travel(2)
  expect((await issuer.own(await job(ci))).status).toBe(200)
})

test("SPIFFE's keys count for JWTs, and null counts as not set", async () => {
  const ci = await provider()
  const unset = { alg: null, key_ops: null, d: null, x5c: null }
  const jwks = keyFile({ keys: [{ ...ci.jwks.keys[0], ...unset, use: 'jwt-svid' }] })
  const issuer = await withWorkloads(workload('job', ci, { jwks }))
  const jwt = await job(ci, { cnf: null }, { kid: null, typ: null })
  expect((await issuer.own(jwt)).status).toBe(200)
})

test('the log names an algorithm that we do not take', async () => {
  const jwt = await new SignJWT({ iss: org.ci.issuer })
    .setProtectedHeader({ alg: 'HS256' })
    .sign(new Uint8Array(32))
  await (await openReplica(org.settings)).own(jwt)
  expect(reason()).toContain('the header alg is "HS256", and we take only RS256')
})

test('the log shows both spellings of an issuer that differs by a slash', async () => {
  const { issuer } = org.ci
  await (await openReplica(org.settings)).own(await org.reports({ iss: `${issuer}/` }))
  expect(reason()).toMatch(new RegExp(`is "${issuer}/".* reports is "${issuer}"`))
})

test('the log says when _claim_names stands in place of groups', async () => {
  const user = await org.user('ada', { groups: undefined, _claim_names: { groups: 'src1' } })
  await (await openReplica(org.settings)).exchange(user, await org.reports())
  expect(reason()).toContain('the claim groups is missing (_claim_names stands in its place')
})

test('oneOf allows each of its values, and no other', async () => {
  const when = { sub: 'job', git: { ref: { oneOf: ['main', 'next'] } } }
  const issuer = await withWorkloads(workload('job', org.ci, { when }))
  const statusOf = async (ref) => (await issuer.own(await job(org.ci, { git: { ref } }))).status
  for (const ref of ['main', 'next', ['other', 'next']]) expect(await statusOf(ref)).toBe(200)
  for (const ref of [{ oneOf: ['main', 'next'] }, undefined, [], 'other']) {
    expect(await statusOf(ref)).toBe(400)
  }
  expect(reason()).toContain('git > ref is "other", where "main" or "next" is needed')
})

test("a workload's audiences replace our origin, for that workload alone", async () => {
  const issuer = await withWorkloads(
    workload('fixed', org.ci, { audiences: ['api://platform'] }),
    workload('other', org.ci, { when: { sub: 'other' } }),
  )
  expect((await issuer.own(await job(org.ci, { aud: 'api://platform' }))).status).toBe(200)
  expect((await issuer.own(await job(org.ci))).status).toBe(400)
  const other = await job(org.ci, { sub: 'other', aud: 'api://platform' })
  expect((await issuer.own(other)).status).toBe(400)
})

test.each([
  ['fails', (_, response) => response.writeHead(500).end(), 503],
  ['hangs', () => undefined],
])("a cluster that %s does not stop another's JWTs with the same iss", async (_, keys, status) => {
  const [east, west, down] = [await provider(), await provider(), await listen(keys)]
  onTestFinished(down.close)
  const iss = 'https://cluster.example.com'
  const issuer = await withWorkloads(
    workload('east', { issuer: iss }, { jwks: down.origin }),
    workload('west', { issuer: iss }, { jwks: west.metadata.jwks_uri }),
  )
  expect(claimsOf((await issuer.own(await job(west, { iss }))).token).sub).toBe('svc:west')
  if (status) expect((await issuer.own(await job(east, { iss }))).status).toBe(status)
})

test('jwksTokenFile is read at each use, and its token follows no redirect', async () => {
  const [ci, seen] = [await provider(), []]
  const keys = await listen(({ url, headers }, response) => {
    seen.push(`${url} ${headers.authorization}`)
    response.writeHead(seen.length > 1 ? 302 : 200, { location: '/elsewhere' })
    response.end(JSON.stringify(ci.jwks))
  })
  onTestFinished(keys.close)
  const jwksTokenFile = keyFile()
  writeFileSync(jwksTokenFile, 'first\n')
  const issuer = await withWorkloads(workload('job', ci, { jwks: keys.origin, jwksTokenFile }))
  expect((await issuer.own(await job(ci))).status).toBe(200)
  writeFileSync(jwksTokenFile, 'second')
  travel(301)
  expect((await issuer.own(await job(ci))).status).toBe(503)
  expect(seen).toEqual(['/ Bearer first', '/ Bearer second'])
})

test('a jwksTokenFile that holds no token stops the start', async () => {
  const starting = withWorkloads(workload('job', org.ci, { jwksTokenFile: keyFile('two words') }))
  await expect(starting).rejects.toThrow(/^workloads\[0\].jwksTokenFile: .* one token/)
})

test.each([
  ['sub', { sub: 'app', client_id: 'app' }],
  ['sub', { sub: 'app', azp: 'app' }],
  ['sub', { sub: 'app', cid: 'app' }],
  ['sub', { sub: 'app@clients', client_id: 'app' }],
  ['gty', { gty: 'client-credentials' }],
  ['idtyp', { idtyp: 'app' }],
  ['oid', { sub: '7c1e', oid: '7c1e', azp: 'app' }],
  ['preferred_username', { azp: 'App', preferred_username: 'service-account-app' }],
])("a machine's JWT is no user's, by its %s (%#)", async (claim, claims) => {
  const issuer = await openReplica(org.settings)
  const answer = await issuer.exchange(await org.user('ada', claims), await org.reports())
  expect(answer.error_description).toBe('invalid_subject_token')
  expect(reason()).toMatch(new RegExp(`the claim ${claim} is .* marks a machine's JWT`))
})

test("a workload at the login's provider passes for no user, but its app's users do", async () => {
  const agent = (name, when) => workload(name, org.login, { when, actsForUsers: true })
  const issuer = await withWorkloads(agent('one', { sub: 'job' }), agent('two', { azp: 'app' }))
  const two = await job(org.login, { sub: 'robot', azp: 'app' })
  const both = await org.user('robot', { azp: 'app', aud: [ISSUER, 'reports-app'] })
  for (const [user, actor, words] of [
    [both, both, 'it fits the workload two'],
    [await org.user('job'), two, 'it fits the workload one'],
    [await org.user('robot', { azp: 'app' }), two, 'its sub is that of svc:two itself'],
  ]) {
    expect((await issuer.exchange(user, actor)).error_description).toBe('invalid_subject_token')
    expect(reason()).toContain(words)
  }
  expect((await issuer.exchange(await org.user('ada', { azp: 'app' }), two)).status).toBe(200)
})

test("a user's JWT must meet login.when", async () => {
  const login = { ...org.settings.login, when: { azp: 'portal' } }
  const issuer = await openReplica({ ...org.settings, login })
  const bring = async (azp) => issuer.exchange(await org.user('ada', { azp }), await org.reports())
  expect((await bring('portal')).status).toBe(200)
  expect((await bring('other')).status).toBe(400)
  expect(reason()).toContain('the claim azp is "other", where "portal" is needed')
})
