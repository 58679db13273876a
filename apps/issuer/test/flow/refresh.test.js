import { join } from 'node:path'
import { exportJWK, generateKeyPair, SignJWT } from 'jose'
import { expect, onTestFinished, test } from 'vitest'
import { notes, useCodeFlow, wordsOf } from '@hwt/test-support/code-flow'
import { dpopKey } from '@hwt/test-support/dpop'
import { travel } from '@hwt/test-support/issuer-in-process'
import { ARCHIVE, claimsOf, expiryOf, ISSUER, NOTES } from '@hwt/test-support/issuer'
import { scratchFolder } from '@hwt/test-support/processes'

const flow = useCodeFlow()

function inFile() {
  const folder = scratchFolder()
  onTestFinished(folder.remove)
  return { database: join(folder.path, 'issuer.db') }
}

test.each([0, 1])('two refreshes may race, and the host may keep answer %i', async (kept) => {
  const { app } = await flow.open()
  const first = await app.connect()
  const answers = await Promise.all([app.refresh(first), app.refresh(first)])
  expect(answers.map(({ status }) => status)).toEqual([200, 200])
  travel(600)
  expect((await app.refresh(answers[kept])).status).toBe(200)
})

test('a refresh whose answer was lost can be sent again, however much later', async () => {
  const { app } = await flow.open()
  const first = await app.connect()
  await app.refresh(first)
  travel(5 * 86_400)
  expect((await app.refresh(await app.refresh(first))).status).toBe(200)
})

test('a second window may use its old copy within the grace, and both go on', async () => {
  const { app } = await flow.open()
  const first = await app.connect()
  const windows = [await app.refresh(await app.refresh(first)), first]
  for (let round = 0; round < 6; round++) {
    travel(1700)
    windows[1] = await app.refresh(windows[1])
    windows[0] = await app.refresh(await app.refresh(windows[0]))
    expect(windows.map(({ status }) => status)).toEqual([200, 200])
  }
})

test('a token that is used after its grace ends the grant, though its owner has gone on refreshing', async () => {
  const { issuer, app } = await flow.open({ refreshGrace: '10m' })
  const stolen = await app.connect()
  let tokens = await app.refresh(await app.refresh(stolen))
  for (let minutes = 1; minutes <= 9; minutes++) {
    travel(60)
    tokens = await app.refresh(tokens)
  }
  // Neither this use nor the owner's starts the grace again.
  expect((await app.refresh(stolen)).status).toBe(200)
  travel(62)
  expect((await app.refresh(stolen)).error).toBe('invalid_grant')
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  expect((await issuer.verify(tokens.access_token, NOTES)).code).toBe('revoked')
  expect(await issuer.records()).toContainEqual(
    expect.objectContaining({
      event: 'revocation',
      reason: 'a refresh token was used after its grace',
    }),
  )
})

test('an altered refresh token is refused, and ends nothing', async () => {
  const { app } = await flow.open()
  const key = await dpopKey()
  const tokens = await app.redeem(await app.allow(), {}, await proof(key))
  const [family, generation, jkt, mac] = tokens.refresh_token.split('.')
  for (const fields of [
    [family, generation, '', mac],
    [family, '0', jkt, mac],
    [family, '9', jkt, mac],
    [family, `0${generation}`, jkt, mac],
    [family, generation, jkt, mac, ''],
    [family],
  ]) {
    const answer = await app.refresh({ refresh_token: fields.join('.') }, {}, await proof(key))
    expect(answer.error).toBe('invalid_grant')
  }
  expect((await app.refresh(tokens, {}, await proof(key))).status).toBe(200)
})

test("another client cannot use or revoke a client's tokens", async () => {
  const { app, host } = await flow.open()
  const [tokens, other] = [await app.connect(), await host.newClient()]
  expect((await other.refresh(tokens)).error).toBe('invalid_grant')
  await other.revoke(tokens.refresh_token)
  await other.revoke(tokens.access_token)
  expect((await app.refresh(tokens)).status).toBe(200)
})

test.each([
  ['access_token', undefined],
  ['refresh_token', undefined],
  ['access_token', 'refresh_token'],
])('revoking the %s, with the hint %s, ends the grant', async (kind, hint) => {
  const { issuer, app } = await flow.open()
  const tokens = await app.connect()
  expect((await app.revoke(tokens[kind], { token_type_hint: hint })).status).toBe(200)
  expect((await issuer.verify(tokens.access_token, NOTES)).code).toBe('revoked')
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  expect((await issuer.records()).at(-1)).toMatchObject({ event: 'revocation', by: 'client' })
  expect((await app.revoke('no token')).status).toBe(200)
})

test('a refresh gives no role and no resource beyond the grant', async () => {
  const { issuer, app } = await flow.open({ resources: [notes(), notes(ARCHIVE)] })
  const tokens = await app.connect({}, { role: 'reader' })
  expect((await app.refresh(tokens, { scope: 'roles:writer' })).error).toBe('invalid_scope')
  expect((await app.refresh(tokens, { resource: ARCHIVE })).error).toBe('invalid_target')
  expect((await issuer.records()).slice(-2)).toMatchObject(
    ['invalid_scope', 'invalid_target'].map((error) => ({
      event: 'refusal',
      user: 'user:ada',
      error,
    })),
  )
  // A refusal spends nothing.
  travel(60)
  const next = await app.refresh(tokens, { scope: 'roles:reader roles:writer' })
  expect(claimsOf(next.access_token).authz.roles).toEqual(['reader'])
})

test.each(['constraints', 'authz', 'authorization_details'])(
  'a refresh with %s is refused, and not answered with a wider token',
  async (name) => {
    const { app } = await flow.open()
    const tokens = await app.connect()
    for (const value of ['{}', ['', '{}']]) {
      expect(await app.refresh(tokens, { [name]: value })).toMatchObject({
        error: 'invalid_request',
        error_description: expect.stringContaining(name),
      })
    }
  },
)

test('a refresh may ask for less, and the next for all again', async () => {
  const { app } = await flow.open()
  const less = await app.refresh(await app.connect(), { scope: 'roles:writer' })
  expect(claimsOf(less.access_token).authz.roles).toEqual(['writer'])
  expect((await app.refresh(less)).scope).toBe('roles:reader roles:writer')
})

test("no token outlives the grant's end", async () => {
  const { issuer, app } = await flow.open()
  const first = await app.connect({}, { seconds: '3600' })
  const [{ created, ends }] = await issuer.liveGrants()
  expect(ends - created).toBeCloseTo(3600, -1)
  travel(3400)
  const last = await app.refresh(first)
  expect(expiryOf(last.access_token)).toBe(ends)
  travel(201)
  expect((await app.refresh(last)).error).toBe('invalid_grant')
})

const giving =
  (give, groups = 'staff') =>
  ({ login }) => ({ login: { ...login, roles: [{ when: { groups }, give }] } })

test.each([
  ['gives the user fewer roles', giving(['reader']), { scope: 'roles:reader' }],
  ['gives the user none', giving(['reader'], 'others'), { error: 'invalid_grant' }],
  [
    'lets the resource pass rights on',
    () => ({ resources: [{ ...notes(), onward: [ARCHIVE] }] }),
    { error: 'invalid_grant' },
  ],
  ['lacks the resource', () => ({ resources: [notes(ARCHIVE)] }), { error: 'invalid_grant' }],
  [
    'has a resource with fewer roles',
    () => ({ resources: [{ id: NOTES, roles: { writer: 'Write' } }, notes(ARCHIVE)] }),
    { scope: 'roles:writer' },
  ],
  [
    'names another login',
    ({ login }) => ({ login: { ...login, issuer: `${login.issuer}/other` } }),
    { error: 'invalid_grant' },
  ],
])('a refresh follows a new config that %s', async (_, change, expected) => {
  const { app, restart } = await flow.open(inFile())
  const tokens = await app.connect()
  await restart(change)
  expect(await app.refresh(tokens)).toMatchObject(expected)
})

test('a refresh over the rate limit spends nothing', async () => {
  const { app } = await flow.open({ limits: { tokensPerMinute: 1 } })
  const tokens = await app.connect()
  const refused = await app.refresh(tokens)
  expect([refused.status, refused.headers.has('retry-after')]).toEqual([429, true])
  travel(61)
  expect((await app.refresh(tokens)).status).toBe(200)
})

test('a code that meets a 429 or a 503 can be sent again', async () => {
  const { issuer, app } = await flow.open({ limits: { tokensPerMinute: 1 } })
  await app.connect()
  const answer = await app.allow()
  const refused = await app.redeem(answer)
  expect(refused.status).toBe(429)
  travel(Number(refused.headers.get('retry-after')) + 1)
  await issuer.database.db.schema.alterTable('audit').renameTo('gone').execute()
  expect((await app.redeem(answer)).status).toBe(503)
  await issuer.database.db.schema.alterTable('gone').renameTo('audit').execute()
  travel(61)
  expect((await app.redeem(answer)).status).toBe(200)
})

test('a database that fails gives 503, and never a token', async () => {
  const { issuer, app } = await flow.open()
  const tokens = await app.connect()
  const rename = (from, to) => issuer.database.db.schema.alterTable(from).renameTo(to).execute()
  for (const table of ['audit', 'entries']) {
    await rename(table, 'gone')
    const { headers, ...answer } = await app.refresh(tokens)
    expect([answer, headers.get('retry-after')]).toEqual([
      { status: 503, error: 'temporarily_unavailable' },
      '1',
    ])
    expect(wordsOf(await app.agents())).toContain('Wait a minute, and reload')
    await rename('gone', table)
  }
  travel(60)
  expect((await app.refresh(tokens)).status).toBe(200)
})

test('neither the database nor the log has a code, token, cookie or secret', async () => {
  const { issuer, host } = await flow.open()
  const { client_id: id, client_secret } = await host.register({
    token_endpoint_auth_method: 'client_secret_post',
  })
  const app = host.client(id)
  const answer = await app.allow()
  const tokens = await app.redeem(answer, { client_secret })
  const kept = JSON.stringify([
    await issuer.database.db.selectFrom('entries').selectAll().execute(),
    flow.log(),
  ])
  const session = app.person.cookies.get('__Host-hwt_session')
  for (const secret of [
    answer.searchParams.get('code'),
    tokens.access_token,
    tokens.refresh_token.split('.')[0],
    session,
    client_secret,
  ]) {
    expect(secret.length).toBeGreaterThan(40)
    expect(kept).not.toContain(secret)
  }
})

const proof = async (key) => ({ dpop: await key.prove(`${ISSUER}/token`, 'POST') })

test('DPoP binds the access token and each refresh token', async () => {
  const { app } = await flow.open()
  const [key, other] = [await dpopKey(), await dpopKey()]
  let tokens = await app.redeem(await app.allow(), {}, await proof(key))
  for (let i = 0; i < 2; i++) {
    expect([tokens.token_type, claimsOf(tokens.access_token).cnf]).toEqual([
      'DPoP',
      { jkt: key.jkt },
    ])
    expect((await app.refresh(tokens)).error).toBe('invalid_grant')
    expect((await app.refresh(tokens, {}, await proof(other))).error).toBe('invalid_grant')
    tokens = await app.refresh(tokens, {}, await proof(key))
  }
})

test('DPoP works with every algorithm that the metadata lists', async () => {
  const { issuer, app } = await flow.open()
  const metadata = await (
    await issuer.fetch(`${ISSUER}/.well-known/oauth-authorization-server`)
  ).json()
  expect(metadata.dpop_signing_alg_values_supported).toContain('ES384')
  for (const alg of metadata.dpop_signing_alg_values_supported) {
    const { privateKey, publicKey } = await generateKeyPair(alg)
    const dpop = await new SignJWT({ htm: 'POST', htu: `${ISSUER}/token`, jti: alg })
      .setProtectedHeader({ alg, typ: 'dpop+jwt', jwk: await exportJWK(publicKey) })
      .setIssuedAt()
      .sign(privateKey)
    expect((await app.redeem(await app.allow(), {}, { dpop })).token_type).toBe('DPoP')
  }
})

test('DPoP may begin at a refresh', async () => {
  const { app } = await flow.open()
  const bound = await app.refresh(await app.connect(), {}, await proof(await dpopKey()))
  expect(bound.token_type).toBe('DPoP')
  expect((await app.refresh(bound)).error).toBe('invalid_grant')
})

test('dpop_jkt binds the code', async () => {
  const { app } = await flow.open()
  const [key, other] = [await dpopKey(), await dpopKey()]
  const redeem = async (headers) => app.redeem(await app.allow({ dpop_jkt: key.jkt }), {}, headers)
  expect((await redeem()).error).toBe('invalid_grant')
  expect((await redeem(await proof(other))).error).toBe('invalid_grant')
  expect((await redeem(await proof(key))).token_type).toBe('DPoP')
})

test('a DPoP proof works once, and only for the token endpoint', async () => {
  const { app } = await flow.open()
  const [tokens, key] = [await app.connect(), await dpopKey()]
  const headers = await proof(key)
  const answers = await Promise.all([1, 2].map(() => app.refresh(tokens, {}, headers)))
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 400])
  const elsewhere = { dpop: await key.prove(NOTES, 'POST') }
  expect((await app.refresh(tokens, {}, elsewhere)).error).toBe('invalid_dpop_proof')
})
