// Each way to start, from an empty folder and with only the tarballs that it needs.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import {
  brokenLinks,
  compileAndRun,
  env,
  filesIn,
  installSet,
  newApp,
  npmInstall,
  succeed,
  writeFiles,
} from '@hwt/test-support/install'
import { nodeOf, scratchFolder, startServer } from '@hwt/test-support/processes'
import { freePort } from '@hwt/test-support/servers'

const FACADE = ['codec-json', 'core', 'delegation', 'hwtr', 'keys']

function appWith(set) {
  const { path, remove } = scratchFolder()
  onTestFinished(remove)
  return newApp(path, ...installSet(set))
}

const oursIn = (app) => readdirSync(join(app, 'node_modules/@hwt'))
const installedIn = (app) =>
  Object.keys(JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8')).packages)
    .filter(Boolean)
    .map((path) => path.slice('node_modules/'.length))

const firstExample = (page) => /^```ts\n([^]*?)^```/m.exec(readFileSync(page, 'utf8'))[1]

function expectOnly(app, ours) {
  expect(oursIn(app)).toEqual(ours.toSorted())
  expect(installedIn(app).filter((name) => /sodium|node_modules\/@hwt/.test(name))).toEqual([])
  expect(ours.flatMap((name) => brokenLinks(app, `@hwt/${name}/README.md`))).toEqual([])
}

test.each([
  ['core', ['core'], 'user:4503'],
  ['keys', ['core', 'keys'], 'Ed25519 10'],
  ['delegation', ['core', 'delegation'], 'revoked'],
])("the layer %s runs its README's first example", async (name, ours, says) => {
  const app = await appWith(name)
  expectOnly(app, ours)
  const example = firstExample(join(app, 'node_modules/@hwt', name, 'README.md'))
  expect(await compileAndRun(app, example)).toContain(says)
})

test('the facade issues and verifies', async () => {
  const app = await appWith('hwtr')
  expectOnly(app, FACADE)
  const program = `
    import { createIssuer, createVerifier, generateKeys } from '@hwt/hwtr'
    const issuer = await createIssuer({ issuer: 'https://auth.example.com', keys: await generateKeys() })
    const verifier = await createVerifier({ audience: 'api', issuers: [issuer] })
    const result = await verifier.verify(await issuer.issue({ sub: 'ada', aud: 'api', authz: 'RBAC/1.0.2' }))
    console.log(result.ok && result.data.sub)`
  expect(await compileAndRun(app, program)).toBe('ada')
})

test('a codec is small, brings only core, and signs and verifies', async () => {
  const app = await appWith('codec-json')
  expectOnly(app, ['codec-json', 'core'])
  expect(installedIn(app)).toEqual(['@hwt/codec-json', '@hwt/core'])
  const sizes = filesIn(join(app, 'node_modules/@hwt/codec-json')).map(
    (path) => statSync(path).size,
  )
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(40_000)

  const program = `
    import { json } from '@hwt/codec-json'
    import { createSigner, generateKeys } from '@hwt/core'
    const signer = await createSigner({ keys: await generateKeys(), codec: json })
    const result = await signer.verify(await signer.sign('hello', { expires: 4102444800 }))
    console.log(result.ok && result.data)`
  expect(await compileAndRun(app, program)).toBe('hello')
})

test('two services trust each other, and further folders can be added', async () => {
  const app = await appWith('http')
  expectOnly(app, [...FACADE, 'http'])
  await npmInstall(app, '@types/node@20')
  const program = `
    import { once } from 'node:events'
    import { createServer } from 'node:http'
    import type { AddressInfo } from 'node:net'
    import { authenticate, wellKnown } from '@hwt/http/node'
    import { createIssuer, createVerifier, generateKeys } from '@hwt/hwtr'

    const servers = [createServer(), createServer()]
    await Promise.all(servers.map((one) => once(one.listen(0, '127.0.0.1'), 'listening')))
    const [auth, api] = servers.map((one) => 'http://127.0.0.1:' + (one.address() as AddressInfo).port)
    const issuer = await createIssuer({ issuer: auth, keys: await generateKeys(), allowHttpLoopback: true })
    servers[0].on('request', wellKnown(issuer))
    const guard = authenticate(await createVerifier({ audience: api, issuers: [auth], allowHttpLoopback: true }))
    servers[1].on('request', async (request, response) => {
      if ((await guard(request, response)).ok) response.end()
    })

    const token = await issuer.issue({ sub: 'user:1', aud: api, authz: 'RBAC/1.0.2' })
    const answers = [await fetch(api), await fetch(api, { headers: { authorization: 'Bearer ' + token } })]
    console.log(answers.map(({ status }) => status).join())
    for (const one of servers) one.close().closeAllConnections()`
  expect(await compileAndRun(app, program, '--types', 'node')).toBe('401,200')

  // Both folders hold core, and the command's holds everything that is installed.
  await npmInstall(app, ...installSet('codec-cbor'), ...installSet('cli'))
  const added = ['cli', 'codec-cbor', 'codec-jx', 'codec-msgpack', 'state-redis']
  expectOnly(app, [...FACADE, 'http', ...added])
  expect(await succeed(app, 'npx', '--no', 'hwt', 'keygen', '--out', 'keys.json')).toContain(
    'keys.json',
  )
})

test('hwt-mcp runs from its own folder, and brings the program that ends its servers', async () => {
  const app = await appWith('mcp-proxy')
  const codecs = ['codec-cbor', 'codec-jx', 'codec-msgpack']
  expectOnly(app, [...FACADE, 'http', 'mcp-proxy', 'state-redis', ...codecs])
  expect(await succeed(app, join(app, 'node_modules/.bin/hwt-mcp'), '--help')).toContain('hwt-mcp')
  expect(readdirSync(join(app, 'node_modules/@hwt/mcp-proxy/dist'))).toContain('reaper.js')
})

test('hwt-issuer starts with no config, and with one on each version of Node', async () => {
  const app = await appWith('issuer')
  expectOnly(app, [...FACADE, 'http', 'issuer'])
  const command = join(app, 'node_modules/.bin/hwt-issuer')
  const resource = 'http://127.0.0.1:3000/mcp'
  const [port, devPort] = [await freePort(), await freePort()]
  const originOf = (number) => `http://127.0.0.1:${number}`

  async function start(program, args, origin) {
    const server = await startServer(program, args, { cwd: app, env, says: origin })
    onTestFinished(server.stop)
    const get = async (name) => (await fetch(`${origin}/.well-known/${name}`)).json()
    return { ...server, get }
  }

  const dev = await start(
    command,
    ['dev', '--resource', resource, '--port', devPort],
    originOf(devPort),
  )
  expect((await dev.get('oauth-authorization-server')).grant_types_supported).toContain(
    'authorization_code',
  )

  const config = {
    issuer: originOf(port),
    port,
    secret: 'a secret that is used only in this test',
    workloads: [
      {
        name: 'job',
        issuer: originOf(devPort),
        when: { sub: 'job' },
        roles: ['reader'],
        resources: [resource],
      },
    ],
    resources: [{ id: resource, roles: { reader: 'Read' } }],
  }
  writeFiles(app, { 'issuer.json': JSON.stringify(config) })
  const keySets = []
  for (const runtime of [process.execPath, nodeOf(22), nodeOf(24)]) {
    const { get, stop } = await start(
      runtime,
      [command, 'serve', '--config', 'issuer.json'],
      config.issuer,
    )
    keySets.push(await get('hwt-keys.json'))
    await stop()
  }
  // Each start finds the key that the first one stored.
  expect(keySets[0].keys).toHaveLength(1)
  expect(keySets).toEqual(Array(3).fill(keySets[0]))
})
