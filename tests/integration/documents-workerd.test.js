import { readFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, onTestFinished, test } from 'vitest'
import { liveToken } from '@hwt/test-support/gateway'
import { ROOT } from '@hwt/test-support/processes'
import { listen } from '@hwt/test-support/servers'
import { API, AUTH, jwksOf, testKey } from '@hwt/test-support/tokens'
import { startWorkerd } from '@hwt/test-support/workerd'

const key = testKey()

async function worker(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, loader: 'ts', resolveDir: `${ROOT}tests` },
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker'],
    external: ['cloudflare:workers'],
    write: false,
  })
  const { origin, stop } = await startWorkerd(outputFiles[0].text, options)
  onTestFinished(stop)
  return origin
}

async function serve(listener) {
  const site = await listen(listener)
  onTestFinished(site.close)
  return site
}

/** An issuer with a long list that has `t1`, which it compresses for those who ask. */
async function startIssuer() {
  const asked = []
  const { origin } = await serve(({ url, headers }, response) => {
    asked.push({ url, codings: headers['accept-encoding'] })
    const body = JSON.stringify(documents[url])
    if (!headers['accept-encoding']?.includes('gzip')) return response.end(body)
    response.setHeader('content-encoding', 'gzip').end(gzipSync(body))
  })
  const revoked = Array.from({ length: 20_000 }, (_, i) => ({ tid: `t${i}`, at: 1 }))
  const documents = {
    '/.well-known/hwt-keys.json': jwksOf(key),
    '/.well-known/hwt.json': { issuer: origin, endpoints: { revocation: `${origin}/revoked` } },
    '/revoked': { issuer: origin, revoked },
  }
  return { origin, asked, token: (tid) => liveToken(key, { iss: origin, tid }) }
}

const post = async (url, body) => (await fetch(url, { method: 'POST', body })).json()

test('the KV binding of docs/start/install.md spares a new verifier its fetches', async () => {
  const [entries, writes] = [new Map(), []]
  const kv = await serve(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1')
    if (request.method === 'PUT') {
      entries.set(pathname, await text(request))
      writes.push(searchParams.get('expiration_ttl'))
    }
    response.writeHead(entries.has(pathname) ? 200 : 404).end(entries.get(pathname))
  })
  const { origin, asked, token } = await startIssuer()
  const blocks = readFileSync(`${ROOT}docs/start/install.md`, 'utf8').split(/^```.*$/m)
  const documented = blocks.find((block) => block.includes('expirationTtl'))
  const url = await worker(
    `import { env } from 'cloudflare:workers'
    import { createVerifier } from '@hwt/hwtr'
    ${documented.replace(/^declare [^]*?\n\n/m, '')}
    const options = { audience: '${API}', issuers: ['${origin}'], allowHttpLoopback: true }
    export default {
      async fetch(request) {
        const { verify } = await createVerifier({ ...options, documentStore })
        return Response.json(await verify(await request.text()))
      },
    }`,
    { kvPort: kv.port },
  )
  for (const tid of ['a', 'b']) expect(await post(url, token(tid))).toMatchObject({ ok: true })
  expect(asked).toHaveLength(2)
  expect(writes).toEqual(['172800', '172800'])
})

test('a verifier made at the top level reads a long, compressed list', async () => {
  const { origin, asked, token } = await startIssuer()
  const url = await worker(`import { createVerifier, revocationListCheck } from '@hwt/hwtr'
    const { verify } = await createVerifier({
      audience: '${API}',
      issuers: ['${origin}'],
      allowHttpLoopback: true,
      stateChecks: [revocationListCheck()],
    })
    export default { fetch: async (request) => Response.json(await verify(await request.text())) }`)
  expect(await post(url, token('t19999'))).toMatchObject({ code: 'revoked' })
  expect(await post(url, token('other'))).toMatchObject({ ok: true })
  expect(asked.at(-1)).toEqual({ url: '/revoked', codings: expect.stringContaining('gzip') })
})

test('a list that Hono serves can be read by a client that takes gzip', async () => {
  const url = await worker(`import { wellKnown } from '@hwt/http/hono'
    import { createIssuer, generateKeys, memoryStore } from '@hwt/hwtr'
    import { Hono } from 'hono'
    export default {
      async fetch(request) {
        const metadata = { endpoints: { revocation: '${AUTH}/revoked' } }
        const issuer = await createIssuer({ issuer: '${AUTH}', keys: await generateKeys(), metadata })
        const revocations = memoryStore()
        for (let i = 0; i < 9000; i++) {
          await revocations.revoke({ iss: '${AUTH}', tid: 't' + i, expires: Date.now() / 1000 })
        }
        return new Hono().use(wellKnown(issuer, { revocations })).fetch(request)
      },
    }`)
  const response = await fetch(`${url}/revoked`, { headers: { 'accept-encoding': 'gzip' } })
  expect((await response.json()).revoked).toHaveLength(9000)
})
