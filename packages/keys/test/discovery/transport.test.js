import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import { describe, expect, onTestFinished, test } from 'vitest'
import { run, scratchFolder } from '@hwt/test-support/processes'
import { testTls } from '@hwt/test-support/servers'
import { API, discover, jwksOf, k1, KEYS, loopbackIssuer, NOW, outcome } from './support.js'
import { realVerifier, testClock, unreachable } from './support.js'

const BODY = JSON.stringify(jwksOf(k1))
const LIMIT = 256 * 1024
const tls = await testTls()

async function verifyAgainst(serveKeys, finished) {
  const { origin, token } = await loopbackIssuer({ serveKeys, finished })
  return (await realVerifier({ issuers: [origin], allowHttpLoopback: true })).verify(token)
}
const sending = (body, headers) => (_, response) => response.writeHead(200, headers).end(body)

describe('HTTPS', () => {
  test('works through a fetch that trusts the certificate', async () => {
    const { origin, token } = await loopbackIssuer({ tls })
    const verifier = await realVerifier({ issuers: [origin], fetch: tls.fetch })
    expect(outcome(await verifier.verify(token))).toBe('ok')
  })

  test.each([
    ['a listed issuer', (origin) => ({ issuers: [origin] })],
    ['an unknown issuer', () => ({ allowUnknownIssuers: true, allowHttpLoopback: true })],
  ])('refuses the untrusted certificate of %s', async (_, options) => {
    const { origin, token, seen } = await loopbackIssuer({ tls })
    const verifier = await realVerifier(options(origin))
    expect(await verifier.verify(token)).toEqual(unreachable('UNABLE_TO_VERIFY_LEAF_SIGNATURE'))
    expect(seen.paths).toEqual([])
  })

  // The listed one is on loopback without allowHttpLoopback, so the address guard would refuse it.
  test.each([
    ['a listed issuer', (origin) => ({ issuers: [origin] })],
    ['an unknown issuer', () => ({ allowUnknownIssuers: true, allowHttpLoopback: true })],
  ])(
    'in a process that trusts the CA verifies %s without undici, and exits',
    async (_, options) => {
      const { origin, token } = await loopbackIssuer({ tls })
      const folder = scratchFolder()
      onTestFinished(folder.remove)
      const env = { NODE_EXTRA_CA_CERTS: join(folder.path, 'ca.pem') }
      writeFileSync(env.NODE_EXTRA_CA_CERTS, tls.ca)
      const input = `
      import { createRequire } from 'node:module'
      import { createVerifier } from '@hwt/test-support/facade'
      const options = ${JSON.stringify({ audience: API, ...options(origin) })}
      const verifier = await createVerifier({ ...options, now: () => ${NOW * 1000} })
      const { ok } = await verifier.verify('${token}')
      const files = Object.keys(createRequire(import.meta.url).cache)
      console.log(JSON.stringify({ ok, undici: files.some((file) => file.includes('undici')) }))`
      const cwd = import.meta.dirname
      const result = await run(process.execPath, ['--input-type=module'], { input, env, cwd })
      expect(result).toMatchObject({
        code: 0,
        stdout: `${JSON.stringify({ ok: true, undici: false })}\n`,
      })
    },
  )
})

test('a real server is revalidated by ETag, with headers in any case', async () => {
  const statuses = []
  const { origin, token } = await loopbackIssuer({
    serveKeys(request, response) {
      statuses.push(request.headers['if-none-match'] === 'W/"v1"' ? 304 : 200)
      response.writeHead(statuses.at(-1), { ETAG: 'W/"v1"', 'CACHE-control': 'Max-Age=10' })
      response.end(BODY)
    },
  })
  const now = testClock()
  const verifier = await realVerifier({ issuers: [origin], allowHttpLoopback: true, now })
  now.advance(10)
  expect(outcome(await verifier.verify(token))).toBe('ok')
  expect(statuses).toEqual([200, 304])
})

test('a dropped connection is named by its code', async () => {
  const result = await verifyAgainst((request) => request.socket.resetAndDestroy())
  expect(result).toEqual(unreachable('the request failed (ECONNRESET)'))
})

describe('a body', () => {
  test.each([
    ['gzip', gzipSync(BODY), { 'content-encoding': 'gzip' }],
    ['Brotli', brotliCompressSync(BODY), { 'content-encoding': 'br' }],
    ['a byte-order mark', `\ufeff${BODY}`],
    ['a wrong content type', BODY, { 'content-type': 'text/html; charset=utf-16' }],
    ['exactly 256 KiB', BODY.padEnd(LIMIT)],
  ])('is read with %s', async (_, body, headers) => {
    expect(outcome(await verifyAgainst(sending(body, headers)))).toBe('ok')
  })

  test.each([
    ['by one byte', BODY.padEnd(LIMIT + 1)],
    ['once inflated', gzipSync(BODY.padEnd(2 ** 25)), { 'content-encoding': 'gzip' }],
  ])('is refused when too large %s', async (_, body, headers) => {
    expect(await verifyAgainst(sending(body, headers))).toEqual(unreachable('it is over 256 KiB'))
  })

  test('that is endless is refused, and its connection closed', async () => {
    let closed
    const result = await verifyAgainst((_, response) => {
      closed = once(response, 'close')
      new Readable({
        read() {
          this.push(' '.repeat(16_384))
        },
      }).pipe(response)
    })
    expect(result).toEqual(unreachable('it is over 256 KiB'))
    await closed
  })

  test.concurrent.for([
    ['never begins', () => undefined],
    ['drips', (response) => response.write(' ')],
  ])('that %s ends after 5 s, and its connection is closed', async ([, drip], context) => {
    let closed
    const serveKeys = (_, response) => {
      const timer = setInterval(drip, 100, response)
      closed = once(response, 'close').then(() => clearInterval(timer))
    }
    const result = await verifyAgainst(serveKeys, context.onTestFinished)
    context.expect(result).toEqual(unreachable('there was no full answer in 5 s'))
    await closed
  })
})

describe('a redirect', () => {
  test.each([301, 302, 303, 307, 308])('with %i is not followed', async (code) => {
    const target = await loopbackIssuer()
    const location = target.origin + KEYS
    const result = await verifyAgainst((_, response) =>
      response.writeHead(code, { location }).end(),
    )
    expect(result).toEqual(unreachable('it redirects, and redirects are not followed'))
    expect(target.seen.connections).toBe(0)
  })

  test.each([
    ["that the caller's fetch followed", 'redirected', true],
    ['that a browser hides', 'type', 'opaqueredirect'],
  ])('%s is refused', async (_, name, value) => {
    const keys = () => Object.defineProperty(new Response(BODY), name, { value })
    expect(await (await discover({ keys })).verify()).toEqual(unreachable('it redirects'))
  })
})
