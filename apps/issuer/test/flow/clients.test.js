import { randomUUID } from 'node:crypto'
import { Resolver } from 'node:dns/promises'
import { SignJWT } from 'jose'
import { expect, onTestFinished, test, vi } from 'vitest'
import { CALLBACK, useCodeFlow, wordsOf } from '@hwt/test-support/code-flow'
import { travel } from '@hwt/test-support/issuer-in-process'
import { ISSUER } from '@hwt/test-support/issuer'
import { listen } from '@hwt/test-support/servers'
import { testKey } from '@hwt/test-support/tokens'

const flow = useCodeFlow()
const DAY = 86_400

test('a registration keeps only what we honour', async () => {
  const { host } = await flow.open()
  const { headers, ...answer } = await host.register({
    client_id: 'chosen',
    client_name: 'n'.repeat(500),
    scope: 'openid mcp:tools',
    grant_types: ['authorization_code', 'refresh_token', 'client_credentials'],
    logo_uri: 'not a URL',
    default_max_age: 5,
    subject_type: 'pairwise',
  })
  expect(headers.get('cache-control')).toBe('no-store')
  expect(answer).toEqual({
    status: 201,
    application_type: 'native',
    client_id: expect.stringMatching(/^[\w-]{21,}$/),
    client_id_issued_at: expect.any(Number),
    client_name: 'n'.repeat(80),
    dpop_bound_access_tokens: false,
    grant_types: ['authorization_code', 'refresh_token'],
    redirect_uris: [CALLBACK],
    response_types: ['code'],
    token_endpoint_auth_method: 'none',
  })
})

test.each([
  [['http://app.example.com/done']],
  [['javascript:void(0)']],
  [['data:text/html,x']],
  [['https://app.example.com/#part']],
  [['no URL']],
  [['x:this computer. Checked and approved']],
  [['wss://app.example.com/done']],
  [['ftp://app.example.com/done']],
  [['browser:https://app.example.com/done']],
  [[]],
  ['https://app.example.com'],
  [Array.from({ length: 21 }, (_, i) => `https://app.example.com/${i}`)],
])('the redirect URIs %j cannot be registered', async (uris) => {
  const { host } = await flow.open()
  const answer = await host.register({ redirect_uris: uris, application_type: 'web' })
  expect(answer).toMatchObject({ status: 400, error: 'invalid_redirect_uri' })
})

test.each(['', '[]', 'null', '{', '{"redirect_uris":[null]}'])(
  'the registration %j is refused',
  async (body) => {
    const { host } = await flow.open()
    expect(
      (await host.post('/register', body, { 'content-type': 'application/json' })).status,
    ).toBe(400)
  },
)

test('a client that registered without the refresh grant gets no refresh token', async () => {
  const { host } = await flow.open()
  const tokens = await (await host.newClient({ grant_types: ['authorization_code'] })).connect()
  expect([tokens.status, tokens.refresh_token]).toEqual([200, undefined])
})

test('registration has a rate limit for each address', async () => {
  const { host } = await flow.open({ proxies: 1, limits: { registrationsPerHour: 1 } })
  const from = (address) => host.register({}, { 'x-forwarded-for': address })
  expect((await from('192.0.2.1')).status).toBe(201)
  const refused = await from('192.0.2.1')
  expect([refused.status, refused.headers.has('retry-after')]).toEqual([429, true])
  expect((await from('192.0.2.2')).status).toBe(201)
})

test('registration can be turned off', async () => {
  const { issuer, host } = await flow.open({ limits: { registrationsPerHour: 0 } })
  expect((await host.register()).status).toBe(404)
  const metadata = await issuer.fetch(`${ISSUER}/.well-known/oauth-authorization-server`)
  expect(await metadata.json()).not.toHaveProperty('registration_endpoint')
})

test('an unused registration expires after a month, and a used one long after its grant', async () => {
  const { app, host } = await flow.open()
  const unused = await host.newClient()
  const tokens = await app.connect({}, { seconds: String(30 * DAY) })
  travel(29 * DAY)
  expect(wordsOf(await unused.ask())).toContain('wants to use Notes')
  expect((await app.refresh(tokens)).status).toBe(200)
  travel(3 * DAY)
  expect(wordsOf(await unused.ask())).toContain('This app is not known here')
  travel(59 * DAY)
  expect((await app.refresh(tokens)).error).toBe('invalid_client')
})

test('a client of the config needs its secret, and is shown by its name there', async () => {
  const secret = 'the secret+of the desk'
  const { host } = await flow.open({
    clients: [{ id: 'desk', name: 'Help desk', redirectUris: [CALLBACK], secret }],
  })
  const app = host.client('desk')
  expect(wordsOf(await app.ask())).toContain(
    'Help desk wants to use Notes for you Set up by your administrator',
  )
  const answer = await app.allow()
  const basic = (given) => ({ authorization: `Basic ${btoa(`desk:${given}`)}` })
  expect((await app.redeem(answer)).error).toBe('invalid_client')
  expect((await app.redeem(answer, {}, basic('a guess'))).error).toBe('invalid_client')
  const tokens = await app.redeem(answer, {}, basic(secret))
  expect((await app.refresh(tokens)).error).toBe('invalid_client')
  expect((await app.refresh(tokens, { client_secret: secret })).status).toBe(200)
})

test.each(['a+b/c=', 'with %41 and a space', '100%'])(
  'the secret %j works in Basic, escaped or as the MCP SDKs send it',
  async (secret) => {
    const { host } = await flow.open({
      clients: [{ id: 'de+sk', redirectUris: [CALLBACK], secret }],
    })
    const app = host.client('de+sk')
    const basic = (spell) => ({
      authorization: `Basic ${btoa(`${spell(app.id)}:${spell(secret)}`)}`,
    })
    const tokens = await app.redeem(await app.allow(), { client_id: undefined }, basic(String))
    expect((await app.refresh(tokens, {}, basic(encodeURIComponent))).status).toBe(200)
  },
)

test('a registration has a bound, and so have all the unused ones together', async () => {
  const { issuer, app, host } = await flow.open({ limits: { registrationsPerHour: 1000 } })
  const long = Array.from(
    { length: 9 },
    (_, i) => `https://app.example.com/${i}${'x'.repeat(1000)}`,
  )
  expect((await host.register({ redirect_uris: long })).error_description).toContain('8192 bytes')

  const [tokens, oldest] = [await app.connect(), await host.newClient()]
  const { db } = issuer.database
  for (let i = 0; i < 20_000; i += 2000) {
    const row = (_, j) => ({ model: 'Client', id: `${i + j}`, payload: '{}', expires: 2 ** 32 })
    await db
      .insertInto('entries')
      .values(Array.from({ length: 2000 }, row))
      .execute()
  }
  for (let i = 0; i < 100; i++) await host.register()
  const rows = await db.selectFrom('entries').select('id').where('model', '=', 'Client').execute()
  expect(rows.length).toBeLessThan(20_010)
  expect(wordsOf(await oldest.ask())).toContain('This app is not known here')
  expect((await app.refresh(tokens)).status).toBe(200)
})

test('metadata documents can be turned off, and are then neither advertised nor fetched', async () => {
  const settings = { clientMetadataDocuments: false, allowLoopbackClients: true }
  expect(await connectionsTo('app.localhost', ['127.0.0.1'], settings)).toBe(0)
  const { issuer } = await flow.open(settings)
  const metadata = await issuer.fetch(`${ISSUER}/.well-known/oauth-authorization-server`)
  expect((await metadata.json()).client_id_metadata_document_supported).toBe(false)
})

test('a client of the config with a bad redirect URI stops the start', async () => {
  const clients = [{ id: 'desk', redirectUris: ['http://desk.example.com/done'] }]
  await expect(flow.open({ clients })).rejects.toThrow('clients[0].redirectUris cannot be used')
})

const assertionOf = async (app, key, lifetime = '1m') => ({
  client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
  client_assertion: await new SignJWT({
    iss: app.id,
    sub: app.id,
    aud: ISSUER,
    jti: randomUUID(),
  })
    .setProtectedHeader({ alg: 'EdDSA' })
    .setExpirationTime(lifetime)
    .sign(key.privateKey),
})

test('a client may sign an assertion, which works once', async () => {
  const { host } = await flow.open()
  const key = testKey()
  const app = await host.newClient({
    token_endpoint_auth_method: 'private_key_jwt',
    jwks: { keys: [key.jwk] },
  })
  const assertion = await assertionOf(app, key)
  const tokens = await app.redeem(await app.allow(), assertion)
  expect((await app.refresh(tokens, assertion)).error).toBe('invalid_client')
  expect((await app.refresh(tokens, await assertionOf(app, key, '2h'))).error).toBe(
    'invalid_client',
  )
  expect((await app.refresh(tokens, await assertionOf(app, key))).status).toBe(200)
})

test('a body that is too large is refused at each endpoint', async () => {
  const { host } = await flow.open()
  for (const path of ['/register', '/revoke', '/token']) {
    expect((await host.post(path, 'x'.repeat(70_000))).status).toBe(413)
  }
})

test("a client's document or keys that are out of reach give 503, so that it keeps its tokens", async () => {
  const { host } = await flow.open({ allowLoopbackClients: true })
  const { server, port, close } = await listen()
  onTestFinished(close)
  server.on('connection', (socket) => socket.destroy())
  const site = `https://127.0.0.1:${port}`
  const tokens = { refresh_token: 'any' }
  expect((await host.client(`${site}/client.json`).refresh(tokens)).status).toBe(503)

  const app = await host.newClient({
    token_endpoint_auth_method: 'private_key_jwt',
    jwks_uri: `${site}/keys`,
  })
  expect((await app.refresh(tokens, await assertionOf(app, testKey()))).status).toBe(503)
})

/** Names a listener of our own as a client's host, and gives how often the issuer connected to it. */
async function connectionsTo(hostname, addresses, settings) {
  const { host } = await flow.open(settings)
  const { server, port, close } = await listen()
  let connections = 0
  server.on('connection', () => connections++)
  vi.spyOn(Resolver.prototype, 'resolve4').mockResolvedValue(addresses)
  vi.spyOn(Resolver.prototype, 'resolve6').mockRejectedValue(new Error('no record'))
  onTestFinished(() => close().then(() => vi.restoreAllMocks()))
  const page = await host.client(`https://${hostname}:${port}/client.json`).ask()
  expect(wordsOf(page)).toContain('This app is not known here')
  return connections
}

test.each([
  ['127.0.0.1', [], 'its address is not public'],
  ['[::ffff:127.0.0.1]', [], 'its address is not public'],
  ['2130706433', [], 'its address is not public'],
  ['localhost', ['127.0.0.1'], 'its address is not public'],
  ['client.test', ['127.0.0.1'], 'its address is not public'],
  ['client.test', [], 'its host was not found'],
])(
  'no metadata document is fetched from %s, with the addresses %j',
  async (hostname, addresses, reason) => {
    expect(await connectionsTo(hostname, addresses)).toBe(0)
    expect(flow.log().at(-1).reason).toContain(reason)
  },
)

test('a name is reached at the address that was checked, and only if all of its addresses pass', async () => {
  const settings = { allowLoopbackClients: true }
  expect(await connectionsTo('app.localhost', ['127.0.0.1'], settings)).toBeGreaterThan(0)
  expect(await connectionsTo('app.localhost', ['127.0.0.1', 'no address'], settings)).toBe(0)
})
