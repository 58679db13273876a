// oidc-provider as the login, changed to act as other providers do.
import { flowSettings, testHost, USERS, wordsOf } from '@hwt/test-support/code-flow'
import { startCompanyLogin } from '@hwt/test-support/company-login'
import { ISSUER } from '@hwt/test-support/issuer'
import { captureLog, openReplica } from '@hwt/test-support/issuer-in-process'
import { visitor } from '@hwt/test-support/visitor'
import { decodeJwt, SignJWT } from 'jose'
import { beforeEach, expect, onTestFinished, test } from 'vitest'

const METADATA = '/.well-known/openid-configuration'
const CONSENT = 'wants to use Notes'
const FAILED = 'You were not signed in'

let log
beforeEach(() => void (log = captureLog()))
const reason = () => log().findLast((line) => line.reason).reason

async function open(quirk, changes = () => ({}), options = {}) {
  const login = await startCompanyLogin({ issuerOrigin: ISSUER, users: USERS, ...options })
  onTestFinished(login.close)
  login.quirk = quirk
  const settings = flowSettings(ISSUER, login)
  Object.assign(settings.login, changes(login))
  const issuer = await openReplica(settings)
  return { login, issuer, app: await testHost(issuer.fetch, [ISSUER, login.origin]).newClient() }
}

/** Answers `path` in the provider's place. */
const answering =
  (path, status, body, headers = {}) =>
  (ctx, next) => {
    if (ctx.path !== path) return next()
    Object.assign(ctx, { body, status }).set(headers)
  }

/** Changes the provider's own answer at `path`. */
const changing = (path, change) => async (ctx, next) => {
  await next()
  if (ctx.path === path) ctx.body = { ...ctx.body, ...(await change(ctx.body, ctx)) }
}

const clientOf = (clientId, clientSecret, more) => ({
  clients: [
    {
      client_id: clientId,
      client_secret: clientSecret,
      redirect_uris: [`${ISSUER}/login/callback`],
      ...more,
    },
  ],
})

test.each([
  ['12-ab.apps.example.com', 'GOCSPX-a_b.c~d/e=', '12-ab.apps.example.com:GOCSPX-a_b.c~d/e='],
  ['urn:app', 'a+b %41:c', 'urn%3Aapp:a%2Bb %2541:c'],
])('Basic escapes only what it must of %s', async (clientId, clientSecret, sent) => {
  let basic
  const quirk = changing('/token', (_, ctx) => void (basic = ctx.get('authorization')))
  const settings = () => ({ clientId, clientSecret })
  const { app } = await open(quirk, settings, clientOf(clientId, clientSecret))
  expect(wordsOf(await app.ask())).toContain(CONSENT)
  expect(basic).toBe(`Basic ${btoa(sent)}`)
})

test('clientAuth sends the secret in the form, though the provider also offers Basic', async () => {
  let sent
  const quirk = changing('/token', (_, ctx) => {
    sent = [ctx.get('authorization'), ctx.oidc.params.client_secret]
  })
  const { app, login } = await open(quirk, () => ({ clientAuth: 'post' }))
  expect(wordsOf(await app.ask())).toContain(CONSENT)
  expect(sent).toEqual(['', login.settings.clientSecret])
})

test('login.parameters go to the provider, and a prompt there does not replace ours', async () => {
  const parameters = { access_type: 'offline', prompt: 'consent' }
  const { issuer } = await open(undefined, () => ({ parameters }))
  const query = async (path) =>
    Object.fromEntries(
      (await visitor([ISSUER], issuer.fetch).open(ISSUER + path)).left.searchParams,
    )
  expect(await query('/grants')).toMatchObject(parameters)
  expect((await query('/login')).prompt).toBe('login consent')
})

test.each([401, 403, 429, 500])(
  'a %i from userinfo does not stop a user whose ID token has what the rules need',
  async (status) => {
    const quirk = answering('/me', status, { error: 'no' })
    const { app } = await open(quirk, undefined, { conformIdTokenClaims: false })
    expect((await app.connect()).scope).toBe('roles:reader roles:writer')
    expect(log().map(({ event }) => event)).toContain('userinfo_failed')
  },
)

test('if only userinfo has the groups, its outage is one, and its refusal gives no role', async () => {
  const { app, login } = await open(answering('/me', 429, 'Slow down'))
  expect((await app.ask()).status).toBe(503)
  login.quirk = answering('/me', 401, '')
  expect((await app.ask()).status).toBe(403)
})

test("another user's userinfo gives no role", async () => {
  const { app } = await open(changing('/me', () => ({ sub: 'ben' })))
  expect((await app.ask()).status).toBe(403)
})

test.each([
  ['/token', 429, { error: 'slow_down' }],
  ['/token', 200, '<h1>Back soon</h1>'],
  ['/token', 403, '<h1>Checking your browser</h1>'],
  ['/token', 302, '', { location: '/maintenance' }],
  ['/jwks', 200, '<h1>Back soon</h1>'],
  [METADATA, 200, '<h1>Back soon</h1>'],
])('%s that answers %i with %j is an outage', async (...answer) => {
  const { app } = await open(answering(...answer))
  expect((await app.ask()).status).toBe(503)
})

test.each([
  [400, {}],
  [401, { 'www-authenticate': 'Basic realm="login"' }],
])("the log has the provider's own words with a %i", async (status, headers) => {
  const body = { error: 'invalid_client', error_description: 'AADSTS7000222: the secret expired' }
  const { app } = await open(answering('/token', status, body, headers))
  expect(wordsOf(await app.ask())).toContain(FAILED)
  expect(reason()).toContain('invalid_client: AADSTS7000222: the secret expired')
})

test('the log has its words from the redirect too', async () => {
  const { app } = await open(undefined, () => ({ parameters: { max_age: 'soon' } }))
  expect(wordsOf(await app.ask())).toContain(FAILED)
  expect(reason()).toContain('invalid_request: invalid max_age parameter value')
})

test.each([[['RS256']], [['RS256', 'HS256']]])(
  'an ID token with HS256 is refused by name, where the provider offers %j',
  async (algorithms) => {
    const resign = changing('/token', async ({ id_token }) => ({
      id_token: await new SignJWT(decodeJwt(id_token))
        .setProtectedHeader({ alg: 'HS256' })
        .sign(Buffer.from('a secret for tests')),
    }))
    const offer = changing(METADATA, () => ({ id_token_signing_alg_values_supported: algorithms }))
    const { app } = await open((ctx, next) => resign(ctx, () => offer(ctx, next)))
    expect(wordsOf(await app.ask())).toContain(FAILED)
    expect(reason()).toContain('"HS256"')
  },
)

test("an ID token without the provider's signature signs nobody in", async () => {
  const { app } = await open(
    changing('/token', ({ id_token }) => {
      const [header, , signature] = id_token.split('.')
      const claims = Buffer.from(JSON.stringify({ ...decodeJwt(id_token), groups: ['staff'] }))
      return { id_token: [header, claims.toString('base64url'), signature].join('.') }
    }),
  )
  expect(wordsOf(await app.ask({}, 'cy'))).toContain(FAILED)
  expect(reason()).toContain('signature verification failed')
})

test.each(['/{tenantid}/v2.0', '/realm/'])(
  'metadata that names the issuer %s signs nobody in, and the log shows both',
  async (path) => {
    const named = changing(METADATA, ({ issuer }) => ({ issuer: issuer + path }))
    const { app, login } = await open(
      (ctx, next) => named(Object.assign(ctx, { path: ctx.path.replace('/realm', '') }), next),
      ({ origin }) => ({ issuer: `${origin}/realm` }),
    )
    expect((await app.ask()).status).toBe(503)
    expect(reason()).toContain(
      `"${login.origin}${path}", and the setting is "${login.origin}/realm"`,
    )
  },
)

test('an origin is the same issuer with its slash as without', async () => {
  const { app } = await open(undefined, ({ origin }) => ({ issuer: `${origin}/` }))
  expect(wordsOf(await app.ask())).toContain(CONSENT)
})

test('null in an answer counts as not set', async () => {
  const { app } = await open(changing('/token', () => ({ refresh_token: null, scope: null })))
  expect(wordsOf(await app.ask())).toContain(CONSENT)
})
