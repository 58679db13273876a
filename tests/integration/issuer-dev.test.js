import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { CALLBACK, testHost, wordsOf } from '@hwt/test-support/code-flow'
import { allowAs, connectHost, ISSUER_COMMAND, SDKS, startDevIssuer } from '@hwt/test-support/hosts'
import { ARCHIVE, claimsOf, NOTES } from '@hwt/test-support/issuer'
import { nodeOf, ROOT, run, scratchFolder, startServer } from '@hwt/test-support/processes'
import { freePort, listen, testTls } from '@hwt/test-support/servers'

const EXAMPLE = join(ROOT, 'apps/example-mcp/dist/main.js')
const CONFORMANCE = join(ROOT, 'tests/node_modules/@modelcontextprotocol/conformance/dist/index.js')

/** The issuer asks DNS for a document's host, and no real server may be asked. */
const LOOPBACK_DNS = `import { Resolver } from 'node:dns/promises'
Object.assign(Resolver.prototype, { resolve4: async () => ['127.0.0.1'], resolve6: async () => [] })`

let folder, site, example, origin, resource, host

/** Clients' metadata documents, each with the fault that its name says. */
function serveDocument({ url, headers }, response) {
  const good = {
    client_id: `https://${headers.host}${url}`,
    client_name: 'Editor',
    redirect_uris: [CALLBACK],
  }
  const faults = {
    '/other-id': { client_id: `${site.origin}/good` },
    '/huge': { padding: 'x'.repeat(6000) },
    '/secret': { token_endpoint_auth_method: 'client_secret_basic' },
    '/plain-http': { redirect_uris: [CALLBACK, 'http://app.example.com/done'] },
  }
  if (url === '/moved') response.writeHead(302, { location: '/good' })
  if (url !== '/silent') response.end(JSON.stringify({ ...good, ...faults[url] }))
}

beforeAll(async () => {
  folder = scratchFolder()
  const tls = await testTls()
  site = await listen(serveDocument, tls)
  const authority = join(folder.path, 'ca.pem')
  writeFileSync(authority, tls.ca)
  const env = {
    PORT: await freePort(),
    ISSUER_PORT: await freePort(),
    NODE_EXTRA_CA_CERTS: authority,
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(LOOPBACK_DNS)}`,
  }
  example = await startServer(process.execPath, [EXAMPLE], { env, says: '/mcp\n' })
  resource = /this URL: (\S+)/.exec(example.output.stdout)[1]
  origin = `http://127.0.0.1:${env.ISSUER_PORT}`
  host = testHost(fetch, [origin])
})

afterAll(async () => {
  await Promise.all([example?.stop(), site?.close()])
  folder.remove()
})

async function whoami(options) {
  const { client } = await connectHost(resource, options)
  onTestFinished(() => client.close())
  return (await client.callTool({ name: 'whoami', arguments: {} })).content[0].text
}

test.each(Object.keys(SDKS))(
  'version %s of the SDK needs only the URL that the example prints',
  async (version) => {
    expect(await whoami({ sdk: SDKS[version] })).toMatch(/^user:alice → client:[\w-]+$/)
  },
)

test.each(Object.keys(SDKS))(
  'version %s of the SDK may come by a metadata document',
  async (version) => {
    const id = `https://localhost:${site.port}/good`
    expect(await whoami({ sdk: SDKS[version], extras: { clientMetadataUrl: id } })).toBe(
      `user:alice → client:${id}`,
    )
  },
)

test('consent names the host of a metadata document, and warns of a loopback address', async () => {
  const words = wordsOf(await host.client(`${site.origin}/good`).ask({ resource }, 'alice'))
  expect(words).toContain(
    `The app gave itself this name. Its details come from 127.0.0.1:${site.port}`,
  )
  expect(words).toContain('A program on this device, at 127.0.0.1:4100')
})

test.each(['other-id', 'huge', 'secret', 'plain-http', 'moved', 'silent'])(
  'the metadata document "%s" is refused',
  async (name) => {
    expect(wordsOf(await host.client(`${site.origin}/${name}`).ask({ resource }))).toContain(
      'This app is not known here',
    )
  },
)

test("the conformance suite's authorization scenarios pass", async () => {
  const { id } = await host.newClient()
  const flags = { url: origin, 'client-id': id, resource, port: await freePort() }
  const args = [
    CONFORMANCE,
    'authorization',
    ...Object.entries(flags).map(([name, value]) => `--${name}=${value}`),
  ]
  const { child, output, stop } = await startServer(nodeOf(22), args, { says: 'Waiting up to' })
  onTestFinished(stop)
  const ended = once(child, 'close')
  await fetch(await allowAs('alice', new URL(/^http\S+\/authorize\?\S+/m.exec(output.stdout)[0])))
  expect((await ended)[0]).toBe(0)
  expect(output.stdout).toContain('Total: 3 passed, 0 failed')
})

test('the example refuses a request from another page', async () => {
  const headers = { origin: 'https://evil.example.com' }
  expect((await fetch(resource, { method: 'POST', headers })).status).toBe(403)
})

test('every page of dev says what it is', async () => {
  const app = await host.newClient()
  const picker = await app.person.open(`${origin}/grants`)
  const pages = [
    picker,
    await app.agents('carol'),
    await app.ask({ resource }),
    await app.ask({ client_id: 'x' }),
  ]
  for (const page of pages) expect(wordsOf(page)).toMatch(/For development only.*nothing is kept/)
})

test('dev listens on loopback, and offers no test user under another name', async () => {
  expect(example.output.stdout.split('\n')[0]).toBe(origin)
  const [response] = await once(
    get(`${origin}/grants`, { headers: { host: 'other.example.com' } }),
    'response',
  )
  expect(response.resume().statusCode).toBe(421)
})

test('dev takes roles, several resources and onward', async () => {
  const flags = [
    '--resource',
    `${NOTES}2`,
    '--role',
    'buyer',
    '--role',
    'payer',
    '--onward',
    ARCHIVE,
  ]
  const issuer = await startDevIssuer(NOTES, ...flags)
  onTestFinished(issuer.stop)
  const app = await testHost(fetch, [issuer.origin]).newClient()
  const tokens = await app.connect({ resource: `${NOTES}2` }, {}, 'bob')
  expect(claimsOf(tokens.access_token)).toMatchObject({
    aud: `${NOTES}2`,
    authz: { roles: ['buyer'] },
    prf: [expect.anything()],
  })
})

test.each([
  [[], '--resource'],
  [['--resource', 'http://tools.example.com'], '--resource must'],
  [['--resource', NOTES, '--role', 'a b'], '--role must'],
  [['--resource', NOTES, '--port', '0'], '--port must'],
  [['--resource', NOTES, '--host', '0.0.0.0'], 'unknown option'],
])('dev %j exits 2', async (flags, words) => {
  const { code, stderr } = await run(process.execPath, [ISSUER_COMMAND, 'dev', ...flags])
  expect([code, stderr]).toEqual([2, expect.stringContaining(words)])
})

test('the example says which setting to change if a port is taken, and leaves nothing running', async () => {
  const env = { PORT: new URL(resource).port, ISSUER_PORT: await freePort() }
  const { code, stderr } = await run(process.execPath, [EXAMPLE], { env })
  expect([code, stderr]).toEqual([2, expect.stringContaining('Set PORT')])
})
