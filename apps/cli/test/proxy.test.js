// HTTPS_PROXY and NO_PROXY, with a real proxy and a real issuer on loopback.
import { connect } from 'node:net'
import { createVerifier, revocationListCheck } from '@hwt/hwtr'
import { expect, it, onTestFinished, vi } from 'vitest'
import { liveToken } from '@hwt/test-support/gateway'
import { freePort, listen, testTls } from '@hwt/test-support/servers'
import { API, AUTH, jwksOf, testKey } from '@hwt/test-support/tokens'
import { proxiedFetch } from '@hwt/server/https-proxy'
import { workspace, wrongUse } from './support.js'

const key = testKey()
const tls = await testTls()
const UNSET = { HTTPS_PROXY: '', https_proxy: '', NO_PROXY: '', no_proxy: '' }

/** An issuer, and a proxy that tunnels to that issuer and to nothing else. */
async function setUp(certificates) {
  const issuer = await listen(({ url }, response) => {
    const metadata = { issuer: issuer.origin, authz_schemas: ['RBAC/1.0.2'] }
    response.end(JSON.stringify(url.includes('keys') ? jwksOf(key) : metadata))
  }, certificates)
  const proxy = await listen()
  const tunnels = []
  proxy.server.on('connect', ({ url, headers }, client) => {
    tunnels.push({ url, login: headers['proxy-authorization'] })
    const server = connect(issuer.port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'))
    client.on('error', () => server.destroy()).pipe(server)
    server.on('error', () => client.destroy()).pipe(client)
  })
  onTestFinished(() => Promise.all([issuer.close(), proxy.close()]))

  const { hwt, at } = workspace({ 'ca.pem': tls.ca })
  const input = liveToken(key, { iss: issuer.origin })
  const run = (command) => (env) =>
    hwt(command, { input, env: { ...UNSET, NODE_EXTRA_CA_CERTS: at('ca.pem'), ...env } })
  const verify = run(`verify --issuer ${issuer.origin} --audience ${API}`)
  return { issuer, proxy, tunnels, verify, doctor: run(`doctor ${issuer.origin}`) }
}

it.each(['verify', 'doctor'])(
  '%s goes through HTTPS_PROXY, unless NO_PROXY has the host',
  async (name) => {
    const { issuer, proxy, tunnels, [name]: run } = await setUp(tls)
    const HTTPS_PROXY = proxy.origin.replace('//', '//ada:secret@')
    expect(await run({ HTTPS_PROXY, NO_PROXY: 'example.com, 127.0.0.1' })).toMatchObject({
      code: 0,
    })
    expect(tunnels).toEqual([])
    expect(await run({ HTTPS_PROXY })).toMatchObject({ code: 0, stderr: '' })
    expect(tunnels[0]).toEqual({
      url: `127.0.0.1:${issuer.port}`,
      login: `Basic ${btoa('ada:secret')}`,
    })
  },
)

it('takes the lower-case name, and a proxy without its scheme', async () => {
  const { proxy, tunnels, verify } = await setUp(tls)
  expect(await verify({ https_proxy: `127.0.0.1:${proxy.port}` })).toMatchObject({ code: 0 })
  expect(tunnels).not.toEqual([])
})

it('reaches a plain HTTP issuer on loopback directly', async () => {
  const { proxy, tunnels, verify } = await setUp()
  const env = { HTTPS_PROXY: proxy.origin, HTTP_PROXY: proxy.origin }
  expect(await verify(env)).toMatchObject({ code: 0 })
  expect(tunnels).toEqual([])
})

it('names the variable, and not its password, when the proxy cannot be used', async () => {
  const { verify } = await setUp(tls)
  const down = await verify({ HTTPS_PROXY: `http://ada:secret@127.0.0.1:${await freePort()}` })
  expect(down).toMatchObject({ code: 1, stderr: expect.stringContaining('HTTPS_PROXY is set') })
  const wrong = await verify({ HTTPS_PROXY: 'ftp://ada:secret@127.0.0.1' })
  expect(wrong).toEqual(wrongUse('HTTPS_PROXY must be'))
  expect(down.stderr + wrong.stderr).not.toContain('secret')
})

it('keeps the address guard for an origin that a token names, and says so', async () => {
  const { issuer, proxy, tunnels } = await setUp(tls)
  for (const [name, value] of Object.entries({ ...UNSET, HTTPS_PROXY: proxy.origin })) {
    vi.stubEnv(name, value)
  }
  onTestFinished(() => vi.unstubAllEnvs())
  const warn = vi.fn()
  const verifier = await createVerifier({
    audience: API,
    issuers: [{ issuer: AUTH, jwks: jwksOf(key) }],
    stateChecks: [revocationListCheck()],
    allowHttpLoopback: true,
    fetch: await proxiedFetch(warn),
  })
  await verifier.verify(liveToken(key, { del: [{ iss: issuer.origin, sub: 'a', tid: 't' }] }))
  expect(tunnels).toEqual([])
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`not used for ${issuer.origin}`)]])
})
