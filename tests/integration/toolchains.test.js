// The tools that applications are built and tested with, each on our installed tarballs.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createIssuer, generateKeys } from '@hwt/hwtr'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { env, newApp, packages, succeed, tarball, writeFiles } from '@hwt/test-support/install'
import { ROOT, run, scratchFolder, startServer } from '@hwt/test-support/processes'
import { freePort } from '@hwt/test-support/servers'

// These come to 400 MB, so they are installed here and not with every clone.
const TOOLS = [
  '@types/node@20',
  'jest@30.5.2',
  'next@16.5.2',
  'react@19.3.1',
  'react-dom@19.3.1',
  'typescript@5.9.3',
]
const LIBRARIES = packages.filter(({ exports }) => exports).map(({ name }) => name)

const scratch = scratchFolder()
afterAll(scratch.remove)

const app = scratch.path
const tool = (name) => join(app, 'node_modules/.bin', name)
/** A CommonJS project of its own, which finds what is installed one folder up. */
const project = (name, files) => writeFiles(join(app, name), { 'package.json': '{}', ...files })

beforeAll(() => newApp(app, ...LIBRARIES.map(tarball), ...TOOLS))

describe('TypeScript 5', () => {
  test.each(['commonjs', 'node16'])(
    'finds our types from CommonJS, with module: %s',
    async (module) => {
      // Our declarations are checked, but not those of Jest or of TypeScript itself.
      const quick = { types: ['node'], skipDefaultLibCheck: true }
      const compilerOptions = {
        module,
        target: 'es2022',
        strict: true,
        esModuleInterop: true,
        ...quick,
      }
      const folder = project(module, {
        'tsconfig.json': JSON.stringify({ compilerOptions }),
        'main.ts': `
        import { createIssuer, createVerifier, generateKeys } from '@hwt/hwtr'
        import { authenticate } from '@hwt/http/express'
        async function main() {
          const origin = 'https://auth.example.com'
          const issuer = await createIssuer({ issuer: origin, keys: await generateKeys() })
          const verifier = await createVerifier({ audience: 'api', issuers: [{ issuer: origin, jwks: issuer.jwks() }] })
          const result = await verifier.verify(await issuer.issue({ sub: 'user:1', aud: 'api', authz: 'RBAC/1.0.2' }))
          // @ts-expect-error: only a result that is known to be ok has claims
          void result.data
          console.log(result.ok && result.data.sub, typeof authenticate(verifier))
        }
        void main()`,
      })
      await succeed(folder, tool('tsc'))
      expect(await succeed(folder, process.execPath, 'main.js')).toBe('user:1 function')
    },
  )
})

test('Jest runs us with no configuration', async () => {
  const page = readFileSync(`${ROOT}docs/start/install.md`, 'utf8')
  const folder = project('jest', {
    'documented.test.js': /^```js\n(\/\/ .*test\.js\n[^]*?)^```/m.exec(page)[1],
    // Jest gives a test its own Object, Uint8Array and Error, which are not those of Node's modules.
    'realm.test.js': `
      const { once } = require('node:events')
      const { createServer } = require('node:http')
      const { createIssuer, createVerifier, generateKeys, Hwtr, HwtError } = require('@hwt/hwtr')
      const { authenticate } = require('@hwt/http')
      const codecs = [require('@hwt/codec-jx').jx, require('@hwt/codec-cbor').cbor, require('@hwt/codec-msgpack').msgpack]
      const claims = { sub: 'user:1', aud: 'api', authz: { scheme: 'RBAC/1.0.2', roles: ['editor'] } }

      test.each([undefined, ...codecs])('finds an unknown issuer, codec %#', async (codec) => {
        const server = createServer().listen(0, '127.0.0.1')
        await once(server, 'listening')
        const origin = 'http://127.0.0.1:' + server.address().port
        const issuer = await createIssuer({ issuer: origin, keys: await generateKeys(), codec, allowHttpLoopback: true })
        server.on('request', (request, response) =>
          request.url.endsWith('keys.json') ? response.end(JSON.stringify(issuer.jwks())) : response.writeHead(404).end())
        const verifier = await createVerifier({ audience: 'api', allowUnknownIssuers: true, allowHttpLoopback: true, codecs })
        const headers = { authorization: 'Bearer ' + (await issuer.issue(claims)) }
        const result = await authenticate(verifier)(new Request(origin, { headers }))
        server.close()
        expect(result).toMatchObject({ ok: true, data: claims })
      })

      test.each(['HMAC', 'Ed25519', 'ECDSA-P256'])('signs and verifies with %s', async (type) => {
        const hwtr = await Hwtr.factory({}, await Hwtr.generateKeys({ type }))
        expect(await hwtr.verify(await hwtr.create({ id: 1 }))).toMatchObject({ ok: true, data: { id: 1 } })
      })

      test('throws HwtError', () => expect(createVerifier({})).rejects.toBeInstanceOf(HwtError))`,
  })
  const report = JSON.parse(await succeed(folder, tool('jest'), '--json', '--runInBand'))
  expect(report).toMatchObject({ numPassedTests: 9, numFailedTests: 0 })
})

describe('Next', () => {
  test.each(['--turbopack', '--webpack'])(
    'builds edge middleware with %s, warns of no Node API, and serves it',
    async (bundler) => {
      const origin = 'https://auth.example.com'
      const issuer = await createIssuer({ issuer: origin, keys: await generateKeys() })
      const options = { audience: 'api', issuers: [{ issuer: origin, jwks: issuer.jwks() }] }
      const folder = project(`next${bundler}`, {
        'pages/api/hello.js': `export default (request, response) => response.send('hello')`,
        'middleware.js': `
        import { authenticate } from '@hwt/http'
        import { createVerifier } from '@hwt/hwtr'
        let verifier
        export async function middleware(request) {
          verifier ??= createVerifier(${JSON.stringify(options)})
          const result = await authenticate(await verifier)(request)
          if (!result.ok) return result.response
        }`,
      })
      const { code, stdout, stderr } = await run(tool('next'), ['build', bundler], {
        cwd: folder,
        env,
      })
      expect(code, stdout + stderr).toBe(0)
      expect(stdout + stderr).not.toMatch(
        /compressionStream|Edge Runtime|with warnings|node_modules/i,
      )

      const port = await freePort()
      const args = ['start', '--hostname', '127.0.0.1', '--port', String(port)]
      onTestFinished((await startServer(tool('next'), args, { port, cwd: folder, env })).stop)
      const get = (headers) => fetch(`http://127.0.0.1:${port}/api/hello`, { headers })
      const token = await issuer.issue({ sub: 'user:1', aud: 'api', authz: 'RBAC/1.0.2' })
      expect((await get()).status).toBe(401)
      expect(await (await get({ authorization: `Bearer ${token}` })).text()).toBe('hello')
    },
    300_000,
  )
})
