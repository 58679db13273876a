// What a user gets from npm, in folders outside the checkout.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import {
  brokenLinks,
  compileAndRun,
  gitUrlOfWorkingTree,
  newApp,
  node,
  npmInstall,
  packages,
  succeed,
  tarball,
  writeFiles,
} from '@hwt/test-support/install'
import { findProgram, nodeOf, scratchFolder } from '@hwt/test-support/processes'

const scratch = scratchFolder()
afterAll(scratch.remove)

const inScratch = (name) => join(scratch.path, name)
const evaluate = (app, program, ...flags) =>
  node(app, ...flags, '--input-type=module', '-e', program)

const ENTRY_POINTS = packages.flatMap(({ name, exports = {} }) =>
  Object.keys(exports)
    .filter((subpath) => subpath !== './package.json')
    .map((subpath) => name + subpath.slice(1)),
)
const FRAMEWORKS = ['express@5', '@types/express@5', '@types/node@20', 'fastify@5']

describe('the tarball', () => {
  test.each(packages)(
    'of $name passes publint and are-the-types-wrong',
    async ({ name, exports }) => {
      await succeed(scratch.path, findProgram('publint'), 'run', '--strict', tarball(name))
      if (exports)
        await succeed(scratch.path, findProgram('attw'), '--no-definitely-typed', tarball(name))
    },
  )
})

describe.each([
  {
    from: 'the tarballs',
    sources: () => packages.map(({ name }) => tarball(name)),
    folders: packages.map(({ name }) => name),
    entryPoints: ENTRY_POINTS,
    named: (text) => text,
  },
  {
    from: 'git',
    sources: async () => [await gitUrlOfWorkingTree(inScratch('repository'))],
    folders: ['hwt'],
    entryPoints: ENTRY_POINTS.filter((name) => /^@hwt\/(hwtr|http|codec-)/.test(name)),
    named: (text) => text.replaceAll('@hwt/hwtr', 'hwt').replaceAll('@hwt/', 'hwt/'),
  },
])('an install from $from', ({ from, sources, folders, entryPoints, named }) => {
  let app
  beforeAll(async () => {
    app = await newApp(inScratch(from.replace(' ', '-')), ...(await sources()))
  })

  /** Makes an installed library say when it loads, for the length of one test. */
  function patch(path) {
    const file = join(app, 'node_modules', path)
    const original = readFileSync(file, 'utf8')
    onTestFinished(() => writeFileSync(file, original))
    writeFileSync(file, `${original}\n;console.log('patched')`)
  }

  const SETUP = named(`
    import { createIssuer, createVerifier, generateKeys } from '@hwt/hwtr'
    import { cbor } from '@hwt/codec-cbor'
    const origin = 'https://auth.example.com'
    const issuer = await createIssuer({ issuer: origin, keys: await generateKeys(), codec: cbor })
    const issuers = [{ issuer: origin, jwks: issuer.jwks() }]
    const verifier = await createVerifier({ audience: 'api', issuers, codecs: [cbor] })
    const token = await issuer.issue({ sub: 'user:1', aud: 'api', authz: 'RBAC/1.0.2' })`)

  test('runs the main job, with types', async () => {
    const program = `${SETUP}
      const result = await verifier.verify(token)
      // @ts-expect-error: only a result that is known to be ok has claims
      void result.data
      console.log(result.ok ? result.data.sub : result.error)`
    expect(await compileAndRun(app, program)).toBe('user:1')
  })

  test.each([22, 24])('runs it on Node %i too', async (version) => {
    const program = `${SETUP}
      console.log((await verifier.verify(token)).data.sub)`
    expect(await succeed(app, nodeOf(version), '--input-type=module', '-e', program)).toBe('user:1')
  })

  test('gives the hwt command', async () => {
    const hwt = (line) => succeed(app, join(app, 'node_modules/.bin/hwt'), ...line.split(' '))
    const issuer = '--issuer https://auth.example.com'
    await hwt('keygen --out keys.json')
    await hwt(`publish --keys keys.json ${issuer} --out site`)
    const token = await hwt(
      `sign --keys keys.json ${issuer} --sub user:1 --role editor --format cb`,
    )
    const trust = `${issuer} --jwks site/.well-known/hwt-keys.json`
    const result = await hwt(`verify ${token} ${trust} --audience https://api.example.com --json`)
    expect(JSON.parse(result)).toMatchObject({ ok: true, data: { sub: 'user:1' } })
  })

  test.each([
    ['as the copy that an import gets', [], true],
    [
      'as CommonJS, where require() cannot load an ES module',
      ['--no-experimental-require-module'],
      false,
    ],
  ])('loads every entry point with require() and no framework, %s', async (_, flags, same) => {
    const program = `
      import { createRequire } from 'node:module'
      const require = createRequire(process.cwd() + '/')
      const { deepEqual } = require('node:assert/strict')
      for (const id of ${named(JSON.stringify(entryPoints))}) {
        const names = Object.keys(require(id)).filter((name) => name !== '__esModule')
        deepEqual(names.sort(), Object.keys(await import(id)), id)
      }
      const facade = '${named('@hwt/hwtr')}'
      console.log(String(require(facade).HwtError === (await import(facade)).HwtError))`
    expect(await evaluate(app, program, ...flags)).toBe(String(same))
  })

  test.each([
    ['import', 'await import', []],
    ['require()', 'require', ['--no-experimental-require-module']],
    ['a bundler for the web', 'await import', ['--conditions=browser']],
  ])('has one HwtError for %s', async (_, load, flags) => {
    const program = named(`
      import { createRequire } from 'node:module'
      const require = createRequire(process.cwd() + '/')
      const { createVerifier, generateKeys, HwtError } = ${load}('@hwt/hwtr')
      const { authenticate } = ${load}('@hwt/http/express')
      const { jx } = ${load}('@hwt/codec-jx')
      for (const mistake of [
        () => generateKeys({ type: 'RSA' }),
        () => createVerifier({ audience: 'api', issuers: ['ftp://auth.example.com'] }),
        () => authenticate(),
        () => jx.encode(() => 1),
      ]) {
        await Promise.resolve().then(mistake).catch((error) => console.log(String(error instanceof HwtError)))
      }`)
    expect((await evaluate(app, program, ...flags)).split('\n')).toEqual(Array(4).fill('true'))
  })

  test('names our functions in a stack trace, and with source maps their files', async () => {
    const program = named(`
      import { generateKeys } from '@hwt/hwtr'
      await generateKeys({ unknown: 1 }).catch((error) => console.log(error.stack))`)
    expect(await evaluate(app, program)).toMatch(/^HwtError: [^]*at generateKeys \(/)
    expect(await evaluate(app, program, '--enable-source-maps')).toMatch(
      /at generateKeys \(.*src\/keys\/generate\.ts:\d+/,
    )
  })

  describe('and the address guard', () => {
    // The name leads to the program's own loopback server, which must see no connection.
    const ON_NODE = named(`
      import dns from 'node:dns'
      import { once } from 'node:events'
      import { createRequire } from 'node:module'
      import { createServer } from 'node:net'
      const require = createRequire(process.cwd() + '/')
      const { createIssuer, createVerifier, generateKeys } = LOAD('@hwt/hwtr')
      const server = createServer((socket) => (console.log('connected'), socket.destroy()))
      await once(server.listen(0, '127.0.0.1').unref(), 'listening')
      dns.lookup = (name, options, callback) => callback(null, [{ address: '127.0.0.1', family: 4 }])
      const origin = 'https://issuer.test:' + server.address().port
      const issuer = await createIssuer({ issuer: origin, keys: await generateKeys() })
      const token = await issuer.issue({ sub: 'user:1', aud: 'api', authz: 'RBAC/1.0.2' })
      const verifier = await createVerifier({ audience: 'api', allowUnknownIssuers: true })
      console.log((await verifier.verify(token)).error)`)

    test.each([
      ['await import', []],
      ['require', ['--no-experimental-require-module']],
    ])('is active on Node, and uses the installed ipaddr.js, with %s', async (load, flags) => {
      patch('ipaddr.js/lib/ipaddr.js')
      const output = await evaluate(app, ON_NODE.replace('LOAD', load), ...flags)
      expect(output).toMatch(/^patched\n.*its address is not public$/)
    })

    test('does not load for pinned keys', async () => {
      patch('ipaddr.js/lib/ipaddr.js')
      const program = `${SETUP}
        await import('${named('@hwt/http')}')
        console.log((await verifier.verify(token)).data.sub)`
      expect(await evaluate(app, program)).toBe('user:1')
    })

    const ELSEWHERE = `${SETUP}
      console.log((await verifier.verify(token)).data.sub)
      await createVerifier({ audience: 'api', allowUnknownIssuers: true }).catch((error) => console.log(error.message))`
    const WITHOUT_GUARD = /^user:1\n.*this runtime cannot check addresses/

    test.each([
      ['deno', ['run', '--no-lock', '--no-prompt']],
      ['bun', ['run', '--no-install']],
    ])('is known to be missing on %s', async (runtime, args) => {
      writeFiles(app, { 'elsewhere.js': ELSEWHERE })
      expect(await succeed(app, findProgram(runtime), ...args, 'elsewhere.js')).toMatch(
        WITHOUT_GUARD,
      )
    })

    test('is left out of a bundle for Workers, with all else that needs Node', async () => {
      // On this platform, esbuild fails at an import of one of Node's modules.
      await build({
        stdin: { contents: ELSEWHERE, resolveDir: app },
        bundle: true,
        format: 'esm',
        platform: 'browser',
        conditions: ['workerd'],
        outfile: join(app, 'worker.js'),
      })
      expect(await node(app, 'worker.js')).toMatch(WITHOUT_GUARD)
    })
  })

  test.each(folders)('has the licence of %s, and no broken link in its README', (name) => {
    expect(brokenLinks(app, `${name}/README.md`)).toEqual([])
    expect(readdirSync(join(app, 'node_modules', name))).toContain('LICENSE')
  })

  test('uses the installed jose, and its own copy only as CommonJS', async () => {
    patch('jose/dist/webapi/util/errors.js')
    const load = named(`require('@hwt/http')`)
    const required = (...flags) => node(app, ...flags, '--input-type=commonjs', '-e', load)
    expect(await evaluate(app, named(`import '@hwt/http'`))).toBe('patched')
    expect(await required()).toBe('patched')
    expect(await required('--no-experimental-require-module')).toBe('')
  })

  // Last, because the tests above show that no framework is needed.
  test.each(['hono@4', 'hono@5'])(
    'guards typed routes of Express, Fastify and %s',
    async (hono) => {
      await npmInstall(app, ...FRAMEWORKS, hono)
      const program = named(`${SETUP}
      import { once } from 'node:events'
      import type { AddressInfo } from 'node:net'
      import express from 'express'
      import Fastify from 'fastify'
      import { Hono } from 'hono'
      import { authenticate as forExpress } from '@hwt/http/express'
      import { authenticate as forFastify } from '@hwt/http/fastify'
      import { authenticate as forHono } from '@hwt/http/hono'
      import * as http from '@hwt/http'
      import * as mcp from '@hwt/http/mcp'
      import * as node from '@hwt/http/node'
      void [http, mcp, node]
      const headers = { authorization: 'Bearer ' + token }
      const typed = <T extends string>(sub: 0 extends 1 & T ? never : T) => sub

      const server = express()
        .use(forExpress(verifier))
        .get('/', (_, res) => void res.send(typed(res.locals.claims.sub)))
        .listen(0, '127.0.0.1')
      await once(server, 'listening')
      const { port } = server.address() as AddressInfo
      console.log(await (await fetch('http://127.0.0.1:' + port, { headers })).text())
      server.close()

      const fastify = Fastify()
      fastify.get('/', { onRequest: forFastify(verifier) }, (request) => typed(request.claims.sub))
      console.log((await fastify.inject({ url: '/', headers })).body)

      const hono = new Hono()
      hono.use(forHono(verifier))
      hono.get('/', (c) => c.text(typed(c.var.claims.sub)))
      console.log(await (await hono.request('/', { headers })).text())`)
      expect(await compileAndRun(app, program, '--types', 'node')).toBe('user:1\nuser:1\nuser:1')
    },
  )
})
