// Three `hwt-issuer`s behind TLS and a gateway, as processes with nothing but their configs.
import { writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { chainOf } from '@hwt/hwtr'
import { expect, onTestFinished, test } from 'vitest'
import { flowSettings, testHost, USERS } from '@hwt/test-support/code-flow'
import { startCompanyLogin } from '@hwt/test-support/company-login'
import { bearer, gatewayWith } from '@hwt/test-support/gateway'
import { claimsOf, SECRET, startProvider } from '@hwt/test-support/issuer'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { ROOT, run, scratchFolder } from '@hwt/test-support/processes'
import { documented } from '@hwt/test-support/proxies'
import { listen, testTls } from '@hwt/test-support/servers'
import { API } from '@hwt/test-support/tokens'

const MAX_AGE_SECONDS = 2

/** An HTTPS origin, which passes every request on to the issuer that `serve` starts. */
async function tlsFront(tls, env) {
  let url
  const { origin, close } = await listen((incoming, outgoing) => {
    const { method, headers } = incoming
    const onward = request(url + incoming.url, { method, headers, agent: false }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    )
    incoming.pipe(onward.on('error', () => outgoing.destroy()))
  }, tls)
  onTestFinished(close)
  async function serve(settings) {
    const installed = installIssuer({ issuer: origin, secret: SECRET, ...settings }, env)
    const server = await installed.serve()
    url = server.url
    return { ...installed, ...server }
  }
  return { origin, serve }
}

test("three issuers carry a user's task to the API, and one revocation at the first ends it", async () => {
  const tls = await testTls()
  const { path: cwd, remove } = scratchFolder()
  onTestFinished(remove)
  const ca = join(cwd, 'ca.pem')
  writeFileSync(ca, tls.ca)
  const env = { NODE_EXTRA_CA_CERTS: ca, CURL_CA_BUNDLE: ca, no_proxy: '*' }
  const fronts = await Promise.all([1, 2, 3].map(() => tlsFront(tls, env)))
  const [A, B, C] = fronts.map(({ origin }) => origin)
  const login = await startCompanyLogin({ issuerOrigin: A, users: USERS })
  const cluster = await startProvider()
  onTestFinished(() => Promise.all([login.close(), cluster.close()]))

  const [resource, partner] = documented('json', 'partners').map((block) => JSON.parse(block))
  const trip = {
    title: 'See one trip',
    roles: ['reader'],
    ask: { trip: { label: 'Which trip', under: '/trips' } },
    constraints: { GET: { path: { under: { answer: 'trip' } } } },
  }
  const roles = { reader: 'See trips', writer: 'Change trips' }
  const [acme, agency, airline] = await Promise.all([
    fronts[0].serve({
      ...flowSettings(A, login),
      revocationMaxAge: `${MAX_AGE_SECONDS}s`,
      resources: [{ ...resource, id: B, roles, onward: [C, API], tasks: { trip } }],
    }),
    fronts[1].serve({
      partners: [{ ...partner, issuer: A, resources: [C], workloads: ['planner'] }],
      workloads: [{ name: 'planner', issuer: cluster.issuer, when: { sub: 'planner' } }],
      resources: [{ ...resource, id: C }],
    }),
    fronts[2].serve({
      partners: [{ ...partner, name: 'agency', issuer: B, delegatesFor: [A] }],
      resources: [{ id: API, roles }],
    }),
  ])
  const trust = { audience: API, roots: [A], issuers: [B, C], revocationLists: true }
  const gateway = await gatewayWith(trust, { env })
  const get = (path, token) =>
    gateway.auth({ ...bearer(token), 'x-forwarded-method': 'GET', 'x-forwarded-uri': path })

  async function exchange(issuer, audience, subject, ...more) {
    const flags = ['--issuer', issuer, '--aud', audience, '--subject', subject, '--json', ...more]
    const args = [`${ROOT}apps/cli/dist/main.js`, 'exchange', ...flags]
    return JSON.parse((await run(process.execPath, args, { env })).stdout)
  }
  const app = await testHost(tls.fetch, [A, login.origin]).newClient()
  const task = { task: 'trip', 'ask.trip.trip': '/trips/rome' }
  const { access_token: first } = await app.connect({ resource: B }, task)
  const planner = await cluster.sign({ sub: 'planner', aud: B })
  const { token: second } = await exchange(B, C, first, '--actor', planner)
  const { token: third } = await exchange(C, API, second)

  expect(chainOf(claimsOf(third))).toMatchObject([
    { iss: A, sub: 'user:ada' },
    { iss: A, sub: `client:${app.id}` },
    { iss: B, sub: 'svc:planner' },
    { iss: C, sub: 'partner:agency' },
  ])
  expect(await get('/trips/rome/hotel', third)).toMatchObject({
    status: 200,
    headers: { 'x-hwt-root-iss': A, 'x-hwt-root-sub': 'user:ada' },
  })
  expect((await get('/trips/oslo', third)).status).toBe(403)
  const records = await agency.list('audit', '--agent', 'partner:acme')
  expect(records).toMatchObject([{ agent: 'svc:planner', provider: A }])

  writeFileSync(join(cwd, 'acme.token'), `${second}\n`)
  const curl = documented('sh', 'partners')[1].replace(resource.id, C)
  const byCurl = JSON.parse((await run('sh', ['-c', curl], { cwd, env })).stdout).access_token
  expect((await get('/trips/rome', byCurl)).status).toBe(200)

  expect(await acme.command('revoke', '--user', 'ada')).toMatchObject({ code: 0 })
  // The promise is a time, so this waits for that and then asks only once.
  await setTimeout(MAX_AGE_SECONDS * 1000)
  expect((await get('/trips/rome', third)).status).toBe(401)
  const refusal = { status: 400, error_description: 'invalid_subject_token' }
  expect(await agency.exchange(first, planner, { resource: C })).toMatchObject(refusal)
  expect(await airline.actorless(second, { resource: API })).toMatchObject(refusal)
  for (const { log } of [agency, airline])
    await expect.poll(() => log().at(-1).reason, { timeout: 10_000 }).toMatch(/del\[0\].*revoked/)
})

test('the example tells its story and stops by itself', async () => {
  const main = `${ROOT}apps/example-partners/dist/main.js`
  const { code, stdout, stderr } = await run(process.execPath, [main])
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  expect(stdout.match(/(?<=^ {2}).*/gm)).toEqual([
    ...['acme', 'agency', 'airline'].map((name) => `${name}: gives a token`),
    'GET /trips/rome: 200 for user:alice at acme',
    'GET /trips/oslo: 403',
    'acme: Revoked 1 grant.',
    'GET /trips/rome: 401',
    'agency: invalid_subject_token',
    'airline: invalid_subject_token',
  ])
})
