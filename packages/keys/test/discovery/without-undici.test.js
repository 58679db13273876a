// Every URL here, and every answer of the resolver, leads to a loopback server of the test's own.
import dns from 'node:dns'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createRequire, register } from 'node:module'
import { join } from 'node:path'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest'
import * as plain from '@hwt/test-support/facade'
import { ROOT, run, scratchFolder } from '@hwt/test-support/processes'
import { testTls } from '@hwt/test-support/servers'
import { API, jwksOf, k1, loopbackIssuer, NOW, outcome, testClock, tokenOf } from './support.js'
import { unreachable } from './support.js'

const tls = await testTls()
const scratch = scratchFolder()
afterAll(scratch.remove)
afterEach(() => vi.restoreAllMocks())

const bundle = join(scratch.path, 'bundle.mjs')
await build({
  stdin: { contents: "export { createVerifier } from '@hwt/hwtr'", resolveDir: `${ROOT}tests` },
  bundle: true,
  platform: 'node',
  format: 'esm',
  outfile: bundle,
})
// Through Node itself, because Vitest would give the bundle the require() that it lacks.
const bundled = createRequire(import.meta.url)(bundle)

register(`data:text/javascript,export function resolve(id, context, next) {
  if (id === 'undici') throw new Error('undici is not installed');
  return next(id, context)
}`)

const KEY_SET = JSON.stringify(jwksOf(k1))

async function verifyWith({ createVerifier }, iss, options = { allowHttpLoopback: true }) {
  const settings = { audience: API, now: testClock(), allowUnknownIssuers: true, ...options }
  return (await createVerifier(settings)).verify(tokenOf(k1, { iss }))
}

describe.each([
  ['in an esbuild ES module bundle', bundled, 'Dynamic require'],
  ['where undici is not installed', plain, 'not installed'],
])('%s, an unknown issuer', (_, library, cause) => {
  const verify = (iss, options) => verifyWith(library, iss, options)
  const served = async (serveKeys) => verify((await loopbackIssuer({ serveKeys })).origin)

  test("has the cause and the cure named, and gets no request, with the caller's fetch", async () => {
    const { origin, seen } = await loopbackIssuer()
    const fetch = vi.fn()
    const result = await verify(origin, { allowHttpLoopback: true, fetch })
    expect(result).toEqual(unreachable('undici did not load'))
    expect(result.error).toContain('--external:undici')
    expect(result.cause.message).toContain(cause)
    expect([fetch.mock.calls.length, seen.connections]).toEqual([0, 0])
  })

  test('is found, by a second verifier too', async () => {
    expect([await served(), await served()].map(outcome)).toEqual(['ok', 'ok'])
  })

  test.each(['127.0.0.1', 'issuer.test'])(
    'at %s, which is private, gets no connection',
    async (host) => {
      const { port, seen } = await loopbackIssuer({ tls })
      vi.spyOn(dns, 'lookup').mockImplementation((_name, _options, callback) =>
        callback(null, [{ address: '127.0.0.1', family: 4 }]),
      )
      expect(await verify(`https://${host}:${port}`, {})).toEqual(
        unreachable('its address is not public'),
      )
      expect(seen.connections).toBe(0)
    },
  )

  test('is refused for a certificate that is not trusted', async () => {
    const { origin, seen } = await loopbackIssuer({ tls })
    expect(await verify(origin)).toEqual(unreachable('UNABLE_TO_VERIFY_LEAF_SIGNATURE'))
    expect(seen.paths).toEqual([])
  })

  test('is not followed to where it redirects', async () => {
    const target = await loopbackIssuer()
    const result = await served(({ url }, response) =>
      response.writeHead(302, { location: target.origin + url }).end(),
    )
    expect(result).toEqual(unreachable('redirects are not followed'))
    expect(target.seen.connections).toBe(0)
  })

  test.each([
    ['identity', (text) => text],
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
  ])('may answer in %s, within the limit of size', async (encoding, encode) => {
    const answer = (text) => (_, response) =>
      response.writeHead(200, { 'content-encoding': encoding }).end(encode(text))
    expect(outcome(await served(answer(KEY_SET)))).toBe('ok')
    expect(await served(answer(KEY_SET.padEnd(300_000)))).toEqual(unreachable('over 256 KiB'))
  })

  test.each([
    ['no content', (_, response) => response.writeHead(204).end(), 'answered 204'],
    ['a status that fetch does not know', (_, response) => response.writeHead(700).end(), 'failed'],
    [
      'broken gzip',
      (_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end('{}'),
      'Z_DATA_ERROR',
    ],
    ['half a body', (_, response) => response.write('{', () => response.destroy()), 'ECONNRESET'],
  ])('is unreachable if it answers with %s', async (_, serveKeys, why) => {
    expect(await served(serveKeys)).toEqual(unreachable(why))
  })
})

test('an unknown issuer loses its connection after 5 s without a full answer', async () => {
  const closed = []
  async function stalling(library, start) {
    const { origin } = await loopbackIssuer({
      serveKeys(_, response) {
        closed.push(once(response, 'close'))
        if (start) response.write(start)
      },
    })
    return verifyWith(library, origin)
  }
  const results = [bundled, plain].flatMap((library) => [stalling(library), stalling(library, '{')])
  expect(await Promise.all(results)).toEqual(Array(4).fill(unreachable('no full answer in 5 s')))
  expect(await Promise.all(closed)).toHaveLength(4)
})

test('the bundle finds an unknown issuer over HTTPS', async () => {
  const { token } = await loopbackIssuer({ tls })
  const [authority, main] = ['ca.pem', 'main.mjs'].map((name) => join(scratch.path, name))
  writeFileSync(authority, tls.ca)
  writeFileSync(
    main,
    `import { createVerifier } from './bundle.mjs'
    const options = { audience: '${API}', allowUnknownIssuers: true, allowHttpLoopback: true }
    const { verify } = await createVerifier({ ...options, now: () => ${NOW * 1000} })
    console.log((await verify('${token}')).error ?? 'ok')`,
  )
  const { stdout } = await run(process.execPath, [main], {
    env: { NODE_EXTRA_CA_CERTS: authority },
  })
  expect(stdout).toBe('ok\n')
})
