import { expect, test } from 'vitest'
import { CALLBACK, notes, useCodeFlow, wordsOf } from '@hwt/test-support/code-flow'
import { travel } from '@hwt/test-support/issuer-in-process'
import { ARCHIVE, claimsOf, ISSUER, NOTES } from '@hwt/test-support/issuer'

const flow = useCodeFlow()
const TWO = { resources: [notes(), { id: ARCHIVE, roles: { keeper: 'Keep things' } }] }
const BOTH = 'roles:reader roles:writer'

test('a code gives an HWT whose chain is the user and then the client', async () => {
  const { issuer, app } = await flow.open()
  const answer = await app.allow()
  expect(answer.href.split('?')[0]).toBe(CALLBACK)
  expect(Object.fromEntries(answer.searchParams)).toEqual({
    code: expect.any(String),
    state: 'a state',
    iss: ISSUER,
  })

  const tokens = await app.redeem(answer)
  expect(tokens).toMatchObject({ token_type: 'Bearer', scope: BOTH })
  expect(tokens.headers.get('cache-control')).toBe('no-store')
  const [grant] = await issuer.liveGrants()
  expect((await issuer.verify(tokens.access_token, NOTES)).data).toMatchObject({
    sub: `client:${app.id}`,
    aud: NOTES,
    del: [{ iss: ISSUER, sub: 'user:ada', tid: grant.id }],
  })
  const records = await issuer.records({ user: 'user:ada' })
  expect(records.map(({ event }) => event)).toEqual(['consent', 'token'])
})

test('the metadata promises only what is served', async () => {
  const { issuer } = await flow.open()
  const metadata = await (
    await issuer.fetch(`${ISSUER}/.well-known/oauth-authorization-server`)
  ).json()
  expect(metadata).toMatchObject({
    grant_types_supported: ['authorization_code', 'refresh_token'],
    response_types_supported: ['code'],
    response_modes_supported: ['query'],
    code_challenge_methods_supported: ['S256'],
    scopes_supported: BOTH.split(' '),
  })
  expect(
    Object.keys(metadata)
      .filter((name) => /_(endpoint|uri)$/.test(name))
      .sort(),
  ).toEqual(
    ['authorization', 'registration', 'revocation', 'token'].map((name) => `${name}_endpoint`),
  )
  for (const path of [
    '/.well-known/openid-configuration',
    '/jwks',
    '/me',
    '/session/end/confirm',
    '/register/x',
  ]) {
    expect((await issuer.fetch(ISSUER + path)).status).toBe(404)
  }
})

test.each([
  ['no scope', { scope: undefined }, BOTH],
  ['an empty scope', { scope: '' }, BOTH],
  ['only offline_access', { scope: 'offline_access', prompt: 'consent' }, BOTH],
  ['a role and offline_access', { scope: 'roles:reader offline_access' }, 'roles:reader'],
  [
    'openid and its parameters',
    { scope: 'openid email', nonce: 'n', max_age: '0', prompt: 'select_account' },
    BOTH,
  ],
  ["another resource's role too", { scope: 'roles:keeper roles:writer' }, 'roles:writer'],
])('a host may send %s', async (_, query, scope) => {
  const { app } = await flow.open(TWO)
  const tokens = await app.connect(query)
  expect(tokens).toMatchObject({ scope, refresh_token: expect.any(String) })
  expect(tokens).not.toHaveProperty('id_token')
  expect(await app.refresh(tokens, { scope: query.scope })).toMatchObject({ status: 200, scope })
})

test.each([
  ['with a slash added', NOTES, `${NOTES}/`],
  ['with a slash after its origin', ARCHIVE, `${ARCHIVE}/`],
  ['with its slash dropped', `${NOTES}/`, NOTES],
  ['as empty, if there is only one', NOTES, ''],
  ['with its host in capitals', NOTES, 'https://TOOLS.example.com/mcp'],
  ['twice', NOTES, [NOTES, NOTES]],
  ['with the query that its user typed', NOTES, `${NOTES}?team=a`],
  ['with that query and without', NOTES, [`${NOTES}/?team=a`, NOTES]],
  ['not at all, if there is only one', NOTES, undefined],
])('a host may name the resource %s', async (_, listed, resource) => {
  const { issuer, app } = await flow.open({ resources: [notes(listed)] })
  const first = await app.redeem(await app.allow({ resource }), { resource })
  const { access_token: token } = await app.refresh(first, { resource })
  expect((await issuer.verify(token, listed)).ok).toBe(true)
})

test.each([undefined, 'native', 'web'])(
  'a host of the type %s may register its own scheme, HTTPS and localhost together',
  async (type) => {
    const { host } = await flow.open()
    const uris = [
      'editor://oauth/callback',
      'com.example.app:/done',
      'https://app.example.com/done',
      'http://localhost:4100/done',
    ]
    const app = await host.newClient({ redirect_uris: uris, application_type: type })
    for (const uri of uris) {
      const answer = await app.allow({ redirect_uri: uri })
      expect(answer.href.split('?')[0]).toBe(uri)
      expect((await app.redeem(answer)).status).toBe(200)
    }
  },
)

test.each([
  ['http://127.0.0.1:4100/done', 'http://127.0.0.1:5200/done'],
  ['http://localhost/done', 'http://localhost:5200/done'],
  ['http://[::1]:4100/done', 'http://[::1]:5200/done'],
])('a host that registered %s may come back on %s', async (registered, used) => {
  const { host } = await flow.open()
  const app = await host.newClient({ redirect_uris: [registered] })
  const answer = await app.allow({ redirect_uri: used })
  expect(answer.port).toBe('5200')
  expect((await app.redeem(answer)).status).toBe(200)
})

test('a host may refresh a second after the code exchange', async () => {
  const { app } = await flow.open()
  const first = await app.connect()
  travel(1)
  const second = await app.refresh(first)
  expect(second.status).toBe(200)
  expect(claimsOf(second.access_token).tid).not.toBe(claimsOf(first.access_token).tid)
})

test.each([
  ['no PKCE', { code_challenge: undefined, code_challenge_method: undefined }, 'invalid_request'],
  ['plain PKCE', { code_challenge_method: 'plain' }, 'invalid_request'],
  ['an unlisted resource', { resource: 'https://other.example.com' }, 'invalid_target'],
  ['two resources', { resource: [NOTES, ARCHIVE] }, 'invalid_target'],
  ['no resource, of several', { resource: undefined }, 'invalid_target'],
  ['only roles that the resource lacks', { scope: 'roles:keeper' }, 'invalid_scope'],
  ['two scopes', { scope: ['roles:reader', 'roles:writer'] }, 'invalid_request'],
  ['authorization_details', { authorization_details: '[{}]' }, 'invalid_request'],
  ['authz', { authz: ['', '{}'] }, 'invalid_request'],
  ['prompt=none', { prompt: 'none' }, 'consent_required'],
  ['a request object', { request: 'a.b.c' }, 'request_not_supported'],
])('a request with %s is refused, with iss', async (_, query, error) => {
  const { app } = await flow.open(TWO)
  const { left } = await app.ask(query)
  expect(Object.fromEntries(left.searchParams)).toMatchObject({
    error,
    state: 'a state',
    iss: ISSUER,
  })
})

test('the implicit and password grants are refused', async () => {
  const { app, host } = await flow.open()
  expect((await app.ask({ response_type: 'token' })).left.hash).toContain(
    'error=unsupported_response_type',
  )
  const form = new URLSearchParams({ client_id: app.id, grant_type: 'password' })
  expect((await host.post('/token', form)).error).toBe('unsupported_grant_type')
})

test.each([
  ['another path', { redirect_uri: `${CALLBACK}/more` }, 'invalid_redirect_uri'],
  ['an added query', { redirect_uri: `${CALLBACK}?next=1` }, 'invalid_redirect_uri'],
  ['another host', { redirect_uri: 'https://other.example.com/callback' }, 'invalid_redirect_uri'],
  ['an unknown client', { client_id: 'nobody' }, 'remove this server from the app'],
  ['another response mode', { response_mode: 'form_post' }, 'response_mode must be query'],
  ['a huge state', { state: 'x'.repeat(9000) }, 'over 8192 characters'],
])('a request with %s gets a page, and no redirect', async (_, query, words) => {
  const { app } = await flow.open()
  expect(wordsOf(await app.ask(query))).toContain(words)
})

test.each([{ prompt: 'none' }, { response_type: 'token' }, { scope: 'roles:none' }])(
  'the faulty request %j takes nobody to a site that anyone could register',
  async (query) => {
    const { host } = await flow.open()
    const uri = 'https://app.example.com/done'
    const page = await (
      await host.newClient({ redirect_uris: [uri] })
    ).ask({ ...query, redirect_uri: uri })
    expect(page.status).toBe(400)
    expect(wordsOf(page)).toContain('Return to app.example.com, if you trust it')
  },
)

test('a link to the last step takes nobody there either', async () => {
  const { app } = await flow.open()
  const page = await app.person.open(app.url().replace('/authorize', '/authorize/x'))
  expect(wordsOf(page)).toContain('This request has ended')
})

test.each([
  ['a wrong verifier', { code_verifier: 'x'.repeat(43) }, 'invalid_grant'],
  ['no verifier', { code_verifier: undefined }, 'invalid_grant'],
  ['another redirect URI', { redirect_uri: 'http://127.0.0.1:4101/callback' }, 'invalid_grant'],
  ['another resource', { resource: ARCHIVE }, 'invalid_target'],
])('a code with %s gives no token', async (_, fields, error) => {
  const { app } = await flow.open(TWO)
  expect(await app.redeem(await app.allow(), fields)).toMatchObject({ status: 400, error })
})

test('a code is for its own client, and for five minutes', async () => {
  const { app, host } = await flow.open()
  const other = await host.newClient()
  const answer = await app.allow()
  expect((await app.redeem(answer, { client_id: other.id })).error).toBe('invalid_grant')
  travel(301)
  expect((await app.redeem(answer)).error).toBe('invalid_grant')
})

test('a code that is used twice ends what it gave', async () => {
  const { issuer, app } = await flow.open()
  const answer = await app.allow()
  const tokens = await app.redeem(answer)
  expect((await app.redeem(answer)).error).toBe('invalid_grant')
  expect((await issuer.verify(tokens.access_token, NOTES)).code).toBe('revoked')
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
})

test('a host in a browser can call the endpoints, and cannot read the pages', async () => {
  const { issuer, app, host } = await flow.open()
  const origin = { origin: 'https://app.example.com' }
  const allowed = ({ headers }) => headers.get('access-control-allow-origin')
  for (const path of ['/register', '/token', '/revoke']) {
    expect(allowed(await issuer.fetch(ISSUER + path, { method: 'OPTIONS', headers: origin }))).toBe(
      '*',
    )
  }
  expect(allowed(await host.register({}, origin))).toBe('*')
  expect(allowed(await app.redeem(await app.allow(), {}, origin))).toBe('*')
  expect(allowed(await issuer.fetch(app.url(), { headers: origin, redirect: 'manual' }))).toBe(null)
})

test("behind a proxy that ends TLS, a request's cookies are still Secure", async () => {
  const { issuer, app } = await flow.open()
  const { headers } = await issuer.fetch(app.url(), { redirect: 'manual' })
  expect(headers.getSetCookie().length).toBeGreaterThan(0)
  for (const cookie of headers.getSetCookie()) expect(cookie).toMatch(/; secure/i)
})
