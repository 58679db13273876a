// A real proxy, which tunnels to the login and to nothing else.
import { writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { CALLBACK, flowSettings, testHost, USERS } from '@hwt/test-support/code-flow'
import { startCompanyLogin } from '@hwt/test-support/company-login'
import { ISSUER } from '@hwt/test-support/issuer'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { listen, testTls } from '@hwt/test-support/servers'
import { expect, onTestFinished, test } from 'vitest'

async function setUp(environment, more) {
  const tls = await testTls()
  const login = await startCompanyLogin({ issuerOrigin: ISSUER, users: USERS, tls })
  const [proxy, tunnels] = [await listen(), []]
  proxy.server.on('connect', ({ url }, client) => {
    tunnels.push(url)
    const server = connect(login.port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'))
    client.on('error', () => server.destroy()).pipe(server)
    server.on('error', () => client.destroy()).pipe(client)
  })
  onTestFinished(() => Promise.all([login.close(), proxy.close()]))
  const env = {
    https_proxy: '',
    no_proxy: '',
    NO_PROXY: '',
    HTTPS_PROXY: proxy.origin,
    ...environment,
  }
  const { serve, folder } = installIssuer({ ...flowSettings(ISSUER, login), ...more }, env)
  writeFileSync((env.NODE_EXTRA_CA_CERTS = join(folder, 'ca.pem')), tls.ca)
  const issuer = await serve()
  const send = (url, init) => tls.fetch(String(url).replace(ISSUER, issuer.url), init)
  return { tls, login, issuer, tunnels, host: testHost(send, [ISSUER, login.origin]) }
}

test('the login is reached through HTTPS_PROXY, unless NO_PROXY has its host', async () => {
  for (const NO_PROXY of ['', '127.0.0.1']) {
    const { host, login, tunnels } = await setUp({ NO_PROXY })
    expect((await (await host.newClient()).connect()).status).toBe(200)
    expect([...new Set(tunnels)]).toEqual(NO_PROXY ? [] : [`127.0.0.1:${login.port}`])
  }
})

test.each([
  [false, 0],
  [true, 1],
])(
  "a host's document never is, and its address is still judged (loopback allowed: %s)",
  async (allowLoopbackClients, count) => {
    const { tls, host, issuer, tunnels } = await setUp({}, { allowLoopbackClients })
    let fetched = 0
    const site = await listen((_, response) => {
      fetched++
      const document = {
        client_id: id,
        redirect_uris: [CALLBACK],
        token_endpoint_auth_method: 'none',
      }
      response.setHeader('content-type', 'application/json').end(JSON.stringify(document))
    }, tls)
    onTestFinished(site.close)
    const id = `${site.origin}/client.json`
    const { status } = await host.client(id).ask()
    expect([status, fetched]).toEqual([count ? 200 : 400, count])
    expect(tunnels).not.toContain(`127.0.0.1:${site.port}`)
    expect(issuer.output.stderr).toContain('set clientMetadataDocuments to false')
  },
)

test('an HTTPS_PROXY that is no proxy stops the start', async () => {
  await expect(setUp({ HTTPS_PROXY: 'socks5://127.0.0.1:1' })).rejects.toThrow(
    'HTTPS_PROXY must be',
  )
})
