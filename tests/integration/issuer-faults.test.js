// Real processes, under load, while keys rotate and things are killed.
import { setTimeout } from 'node:timers/promises'
import {
  createExchange,
  createIssuer,
  createVerifier,
  generateKeys,
  revocationListCheck,
} from '@hwt/hwtr'
import { startCompanyLogin } from '@hwt/test-support/company-login'
import {
  ARCHIVE,
  claimsOf,
  issuerClient,
  NOTES,
  PARTNER,
  startOrganisation,
  VAULT,
} from '@hwt/test-support/issuer'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { startPostgres } from '@hwt/test-support/postgres'
import { documented, startNginxWith } from '@hwt/test-support/proxies'
import { freePort } from '@hwt/test-support/servers'
import { visitor } from '@hwt/test-support/visitor'
import { expect, onTestFinished, test } from 'vitest'

const MAX_AGE_MS = 2000
const SOON = { timeout: 90_000 }
const kidOf = (token) => token.split('.')[2]

/** The ID token that an application gets when a user signs in at the company's login. */
async function signIn({ origin, settings }, redirect_uri, user) {
  const { clientId: client_id, clientSecret } = settings
  const query = new URLSearchParams({
    client_id,
    redirect_uri,
    response_type: 'code',
    scope: 'openid',
  })
  const { left } = await visitor([origin]).openAs(user, `${origin}/auth?${query}`)
  const response = await fetch(`${origin}/token`, {
    method: 'POST',
    headers: { authorization: `Basic ${btoa(`${client_id}:${encodeURIComponent(clientSecret)}`)}` },
    body: new URLSearchParams({
      grant_type: 'authorization_code',
      code: left.searchParams.get('code'),
      redirect_uri,
    }),
  })
  return (await response.json()).id_token
}

async function setUp(changes) {
  const port = await freePort()
  const origin = `http://127.0.0.1:${port}`
  const org = await startOrganisation(origin)
  const login = await startCompanyLogin({ issuerOrigin: origin, users: {} })
  onTestFinished(() => Promise.all([org.close(), login.close()]))
  const installed = installIssuer({
    ...org.settings,
    login: { issuer: login.origin, audiences: ['hwt'], roles: [{ give: ['reader'] }] },
    limits: { tokensPerMinute: 1e6 },
    revocationMaxAge: '2s',
    ...changes,
  })
  const trust = { issuers: [origin], allowHttpLoopback: true }
  const user = (sub) => signIn(login, `${origin}/login/callback`, sub)
  const client = issuerClient(origin)

  /** Makes a grant and revokes it. It gives the token, once the command has said that it is done. */
  async function revokeOne(sub) {
    const jwt = await user(sub)
    let token
    const ask = async () => ({ token } = await client.exchange(jwt, await org.reports())).token
    await expect.poll(ask, SOON).toBeDefined()
    expect((await installed.command('revoke', '--grant', claimsOf(token).del[0].tid)).code).toBe(0)
    return token
  }
  return { ...installed, port, org, trust, user, client, revokeOne }
}

async function startBehindNginx(setting) {
  const replicas = await Promise.all([setting.serve(), setting.serve(), setting.serve()])
  const ports = replicas.map(({ url }) => new URL(url).port)
  const [site] = documented('nginx', 'issuer-production')
  const moved = site.replace(/870([123])/g, (_, n) => ports[n - 1])
  onTestFinished((await startNginxWith(moved, setting)).stop)
  return { replicas, ports }
}

/** Runs `step` in a loop until `stop`, which throws whatever a step threw. */
function keepDoing(step) {
  let isOn = true
  const done = (async () => {
    while (isOn) await Promise.all([step(), setTimeout(50)])
  })()
  done.catch(() => undefined)
  const stop = () => ((isOn = false), done)
  onTestFinished(stop)
  return stop
}

/** Uses all three ways in, and has each token checked at once by verifiers that keep their caches. */
async function startLoad({ org, client, trust, user }) {
  const audience = [NOTES, ARCHIVE]
  const plain = await createVerifier({ ...trust, audience })
  const listing = await createVerifier({ ...trust, audience, stateChecks: [revocationListCheck()] })
  const [ada, reports, notes] = await Promise.all([user('ada'), org.reports(), org.notes()])
  const seen = { tokens: [], wrong: [], firstSigned: new Map(), listing }

  async function take(asking) {
    // A killed server leaves a broken connection, and no answer.
    const { token, status, error } = await asking.catch(() => ({ status: 503 }))
    if (!token) return void (status === 503 || seen.wrong.push(error))
    seen.tokens.push(token)
    if (!seen.firstSigned.has(kidOf(token))) seen.firstSigned.set(kidOf(token), Date.now())
    const [alone, withList] = await Promise.all([plain.verify(token), listing.verify(token)])
    if (!alone.ok) seen.wrong.push(alone.error)
    // Without the list a verifier cannot tell, and says so. That is allowed only during an outage.
    if (!withList.ok && !(withList.status === 503 && seen.isOutage)) seen.wrong.push(withList.error)
    return token
  }
  const stops = Array.from({ length: 3 }, () =>
    keepDoing(async () => {
      await take(client.own(reports))
      const token = await take(client.exchange(ada, reports))
      if (token) await take(client.exchange(token, notes, { resource: ARCHIVE }))
    }),
  )
  return Object.assign(seen, {
    stop: () => Promise.all(stops.map((stop) => stop())),
    async more() {
      const enough = seen.tokens.length + 30
      await expect.poll(() => seen.tokens.length, SOON).toBeGreaterThan(enough)
    },
  })
}

async function expectNothingLost({ list }, load, revoked) {
  await load.stop()
  expect(load.wrong).toEqual([])
  const records = await list('audit')
  const recorded = new Set(records.map(({ tid }) => tid))
  expect(
    [...load.tokens, ...revoked].filter((token) => !recorded.has(claimsOf(token).tid)),
  ).toEqual([])
  const grants = records.filter(({ event }) => event === 'revocation').map(({ grant }) => grant)
  expect(grants).toEqual(revoked.map((token) => claimsOf(token).del[0].tid))
  for (const token of revoked)
    await expect.poll(() => load.listing.verify(token), SOON).toMatchObject({ code: 'revoked' })
}

test(
  'three replicas behind nginx go through three rotations, a kill -9 and a crash of PostgreSQL',
  { timeout: 300_000 },
  async () => {
    const postgres = await startPostgres()
    onTestFinished(postgres.stop)
    const keys = { rotateEvery: '3s', maxAge: `${MAX_AGE_MS / 1000}s` }
    const setting = await setUp({ database: await postgres.createDatabase(), keys })
    const { replicas, ports } = await startBehindNginx(setting)

    const keySets = []
    const stopWatching = keepDoing(() =>
      Promise.all(
        replicas.map(async ({ kids }) => {
          const asked = Date.now()
          await kids().then(
            (served) => keySets.push({ asked, served }),
            () => undefined,
          )
        }),
      ),
    )
    const load = await startLoad(setting)
    async function rotation() {
      await load.more()
      const before = load.firstSigned.size
      await expect.poll(() => load.firstSigned.size, SOON).toBeGreaterThan(before)
    }

    await rotation()
    const revoked = [await setting.revokeOne('bob')]
    await replicas[0].stop()
    await rotation()
    await setting.serve(ports[0])

    revoked.push(await setting.revokeOne('eve'))
    load.isOutage = true
    await postgres.crash()
    expect(await setting.client.own(await setting.org.reports())).toMatchObject({ status: 503 })
    expect((await fetch(`${replicas[1].url}/readyz`)).status).toBe(503)
    expect(await setting.client.kids()).toContain(kidOf(load.tokens.at(-1)))
    await postgres.start()
    await expect.poll(() => load.listing.verify(load.tokens[0]), SOON).toMatchObject({ ok: true })
    await load.more()
    load.isOutage = false
    await rotation()

    await stopWatching()
    await expectNothingLost(setting, load, revoked)
    expect(load.firstSigned.size).toBeGreaterThanOrEqual(4)
    for (const [kid, signed] of [...load.firstSigned].slice(1)) {
      expect(
        keySets.filter(({ asked, served }) => asked > signed - MAX_AGE_MS && !served.includes(kid)),
      ).toEqual([])
    }
  },
)

test('behind nginx, a frozen replica takes no service down, and an outage is our JSON 503', async () => {
  const postgres = await startPostgres()
  onTestFinished(postgres.stop)
  const setting = await setUp({ database: await postgres.createDatabase() })
  const { replicas } = await startBehindNginx(setting)
  const { client, org, trust } = setting
  const jwt = await org.reports()
  const { token } = await client.own(jwt)

  replicas[0].child.kill('SIGSTOP')
  // Replicas take turns, so one of these meets the frozen one, and nginx gives up on it.
  const posts = await Promise.all([1, 2, 3].map(() => client.own(jwt)))
  expect(posts.map(({ status }) => status).sort()).toEqual([200, 200, 503])
  for (let service = 0; service < 3; service++) {
    const stateChecks = [revocationListCheck()]
    const verifier = await createVerifier({ ...trust, audience: NOTES, stateChecks })
    expect(await verifier.verify(token)).toMatchObject({ ok: true })
  }

  await Promise.all(replicas.map(({ stop }) => stop()))
  const { status, error, headers } = await client.own(jwt)
  expect([status, error, headers.get('retry-after'), headers.get('content-type')]).toEqual([
    ...[503, 'temporarily_unavailable', '1', 'application/json'],
  ])
})

test(
  'nothing that was acknowledged is lost to a kill -9 on SQLite',
  { timeout: 300_000 },
  async () => {
    const setting = await setUp()
    let server = await setting.serve(setting.port)
    const load = await startLoad(setting)
    const revoked = []
    load.isOutage = true
    for (const sub of ['bob', 'eve']) {
      await load.more()
      revoked.push(await setting.revokeOne(sub))
      await server.stop()
      server = await setting.serve(setting.port)
    }
    await load.more()
    await expectNothingLost(setting, load, revoked)
  },
)

test("revoking one grant ends a token two hops on, at another issuer, within the list's max-age", async () => {
  const { serve, port, org, trust, user, client, command } = await setUp()
  await serve(port)
  const { token } = await client.exchange(await user('ada'), await org.reports(), {
    resource: PARTNER,
  })

  const partner = await createIssuer({
    issuer: PARTNER,
    keys: await generateKeys(),
    allowHttpLoopback: true,
  })
  const options = {
    ...trust,
    issuers: [...trust.issuers, partner],
    proofs: { roots: trust.issuers },
  }
  const verifier = await createVerifier({ ...options, audience: PARTNER })
  const passed = await createExchange({ issuer: partner, verifier, authorize: () => true })({
    subjectToken: token,
    actorToken: await partner.issue({ sub: 'svc:partner', aud: PARTNER, authz: 'RBAC/1.0.2' }),
    audience: VAULT,
  })
  const vault = await createVerifier({
    ...options,
    audience: VAULT,
    stateChecks: [revocationListCheck()],
  })
  const { data } = await vault.verify(passed.token)
  expect(data).toMatchObject({ iss: PARTNER, del: [{ sub: 'user:ada' }, { sub: 'svc:reports' }] })

  await command('revoke', '--grant', data.del[0].tid)
  await setTimeout(MAX_AGE_MS)
  expect(await vault.verify(passed.token)).toMatchObject({ code: 'revoked' })
})
