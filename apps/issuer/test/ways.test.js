import { createTokenSource } from '@hwt/http'
import { chainOf, hasConstraints } from '@hwt/hwtr'
import {
  ARCHIVE,
  claimsOf,
  exchangeForm,
  expiryOf,
  ISSUER,
  NOTES,
  ownForm,
  PARTNER,
  seconds,
  startOrganisation,
  VAULT,
} from '@hwt/test-support/issuer'
import { captureLog, openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { dpopKey } from '@hwt/test-support/dpop'
import { rbac } from '@hwt/test-support/tokens'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'

const LIMIT = { read_file: { path: { under: '/reports' } } }

let org, issuer, log
beforeAll(async () => void (org = await startOrganisation()))
afterAll(() => org.close())
beforeEach(async () => {
  log = captureLog()
  issuer = await openReplica(org.settings)
})

const subsOf = (token) => chainOf(claimsOf(token)).map(({ sub }) => sub)
const reason = () => log().findLast(({ event }) => event === 'refusal').reason
const forAda = async (claims, fields, headers) =>
  issuer.exchange(await org.user('ada', claims), await org.reports(), fields, headers)
const toArchive = async (token, fields, headers) =>
  issuer.exchange(token, await org.notes(), { resource: ARCHIVE, ...fields }, headers)
const proof = async (pair) => ({ dpop: await pair.prove(`${ISSUER}/token`, 'POST') })
const withWorkload = (changes) => {
  const [reports, notes] = org.settings.workloads
  return openReplica({ ...org.settings, workloads: [{ ...reports, ...changes }, notes] })
}

describe('a workload, as itself', () => {
  test('gets a token with its roles and no chain', async () => {
    const answer = await issuer.own(`${await org.reports()}\n`, { resource: `${NOTES}/` })
    expect(answer).toMatchObject({
      status: 200,
      token_type: 'Bearer',
      scope: 'roles:reader roles:writer',
    })
    expect(answer.headers.get('cache-control')).toBe('no-store')
    const { data, expires } = await issuer.verify(answer.token, NOTES)
    expect(data).toEqual({
      iss: ISSUER,
      sub: 'svc:reports',
      aud: NOTES,
      authz: rbac('reader', 'writer'),
      iat: expires - 600,
      tid: expect.any(String),
    })
  })

  test('can ask for fewer roles, and for constraints', async () => {
    const { token } = await issuer.own(await org.reports(), {
      scope: 'roles:reader',
      constraints: JSON.stringify(LIMIT),
    })
    expect(claimsOf(token).authz).toEqual([
      rbac('reader'),
      { scheme: 'Constraints/1.0.0', actions: LIMIT },
    ])
  })

  test('gets nothing without roles of its own', async () => {
    const roleless = await withWorkload({ roles: undefined })
    expect(await roleless.own(await org.reports())).toMatchObject({ error: 'invalid_grant' })
  })

  test('must prove the key that its JWT is bound to', async () => {
    const [pair, other] = await Promise.all([dpopKey(), dpopKey()])
    const jwt = await org.reports({ cnf: { jkt: pair.jkt } })
    expect(await issuer.own(jwt)).toMatchObject({ error: 'invalid_dpop_proof' })
    expect(await issuer.own(jwt, {}, await proof(other))).toMatchObject({
      error: 'invalid_dpop_proof',
    })
    expect(await issuer.own(jwt, {}, await proof(pair))).toMatchObject({ token_type: 'DPoP' })
  })
})

describe('a workload, for a user', () => {
  test('gets the chain, with only the roles that the user and the workload both have', async () => {
    issuer = await withWorkload({ roles: ['reader'] })
    const answer = await forAda()
    expect(answer).toMatchObject({
      scope: 'roles:reader',
      issued_token_type: 'urn:ietf:params:oauth:token-type:access_token',
    })
    expect(subsOf(answer.token)).toEqual(['user:ada', 'svc:reports'])
    expect(await forAda({}, { scope: 'roles:writer' })).toMatchObject({ error: 'invalid_scope' })
  })

  test('needs actsForUsers', async () => {
    issuer = await withWorkload({ actsForUsers: false })
    expect(await forAda()).toMatchObject({
      error: 'invalid_request',
      error_description: 'exchange_denied',
    })
    expect(reason()).toBe('reports lacks actsForUsers')
  })

  test('gets nothing, and no grant, for a user with no role', async () => {
    expect(await forAda({ groups: ['guests'] })).toMatchObject({ status: 400 })
    expect(reason()).toContain(
      'for login.roles[0], the claim groups is ["guests"], where "staff" is needed',
    )
    expect(await issuer.liveGrants()).toEqual([])
  })

  test.each([
    [{ sub: 'svc:reports' }, 200],
    [{ iss: ISSUER, sub: 'svc:reports' }, 200],
    [{ sub: 'repo:acme/reports:ref:refs/heads/main' }, 200],
    [{ sub: 'svc:notes' }, 400],
    [{ iss: 'https://other.example.com', sub: 'svc:reports' }, 400],
    [{ sub: 'svc:reports', client_id: 'other' }, 400],
    [{ iss: ISSUER }, 400],
    [{}, 400],
    ['svc:reports', 400],
    [null, 400],
  ])('with may_act %j gets %i', async (may_act, status) => {
    expect((await forAda({ may_act })).status).toBe(status)
  })

  test("does not pass may_act by having another workload's name as its sub", async () => {
    const user = await org.user('ada', { may_act: { sub: 'svc:notes' } })
    expect((await issuer.exchange(user, await org.reports({ sub: 'svc:notes' }))).status).toBe(400)
  })

  test("gets no bearer token for a user's JWT that is bound to a key", async () => {
    expect(await forAda({ cnf: { jkt: 'x' } })).toMatchObject({
      error_description: 'exchange_denied',
    })
  })
})

describe('the workload that runs a resource', () => {
  test('continues the chain, with the roles that the next resource knows and every constraint', async () => {
    const { token } = await toArchive(
      (await forAda({}, { constraints: JSON.stringify(LIMIT) })).token,
    )
    const { data } = await issuer.verify(token, ARCHIVE, { proofs: { roots: [ISSUER] } })
    expect(subsOf(token)).toEqual(['user:ada', 'svc:reports', 'svc:notes'])
    expect(data.authz[0]).toEqual(rbac('reader'))
    expect(hasConstraints(data, LIMIT)).toBe(true)
  })

  test('gets no role that the token lacks, and no resource beyond onward', async () => {
    const { token } = await forAda({}, { scope: 'roles:writer' })
    expect(await toArchive(token, { scope: 'roles:reader' })).toMatchObject({
      error: 'invalid_scope',
    })
    expect(await toArchive(token, { resource: PARTNER })).toMatchObject({ error: 'invalid_target' })
  })

  test("is the only one that may, and only with its own resource's tokens", async () => {
    const { token } = await forAda()
    expect((await issuer.exchange(token, await org.reports(), { resource: ARCHIVE })).status).toBe(
      400,
    )
    expect(reason()).toContain('which is not runBy reports')
    expect((await toArchive((await forAda({}, { resource: PARTNER })).token)).status).toBe(400)
  })

  test('cannot use a token that it received as the actor', async () => {
    const { token } = await issuer.own(await org.reports())
    expect(
      await issuer.exchange(await org.user('ada'), token, { actor_token_type: 'hwt' }),
    ).toMatchObject({
      error_description: 'invalid_actor_token',
    })
  })

  test('cannot bring a token that another key signed', async () => {
    const other = await openReplica(org.settings)
    const { token } = await other.own(await org.reports())
    expect(await toArchive(token)).toMatchObject({ error_description: 'invalid_subject_token' })
  })

  test('continues a bound token only with a key of its own', async () => {
    const [first, second] = await Promise.all([dpopKey(), dpopKey()])
    const { token } = await forAda({}, {}, await proof(first))
    expect((await toArchive(token)).status).toBe(400)
    const next = await toArchive(token, {}, await proof(second))
    expect(claimsOf(next.token).cnf).toEqual({
      jkt: second.jkt,
    })
  })
})

test('a token never outlives what it was given for', async () => {
  const exp = seconds() + 100
  const short = await forAda({ exp })
  const answers = [
    short,
    await issuer.own(await org.reports({ exp })),
    await issuer.exchange(await org.user('ada'), await org.reports({ exp })),
    await toArchive(short.token),
    await issuer.exchange((await forAda()).token, await org.notes({ exp }), { resource: ARCHIVE }),
  ]
  expect(answers.map(({ token }) => expiryOf(token))).toEqual(Array(5).fill(exp))
  travel(101)
  expect(await toArchive(short.token)).toMatchObject({ error_description: 'invalid_subject_token' })
})

test('a first token has a proof only for a resource that continues the chain itself', async () => {
  const fields = { resource: PARTNER }
  for (const { token } of [
    await forAda({}, fields),
    await issuer.own(await org.reports(), fields),
  ]) {
    const { data } = await issuer.verify(token, PARTNER, { proofs: { roots: [ISSUER] } })
    expect(data.prf).toMatchObject([{ aud: PARTNER, onward: [VAULT] }])
  }
  expect(claimsOf((await forAda()).token).prf).toBeUndefined()
})

test.each([
  [{ grant_type: 'password' }, 'unsupported_grant_type'],
  [{ resource: '' }, 'invalid_request'],
  [{ resource: ARCHIVE }, 'invalid_target'],
  [{ resource: 'https://other.example.com' }, 'invalid_target'],
  [{ audience: PARTNER }, 'invalid_target'],
  [{ scope: 'reader' }, 'invalid_scope'],
  [{ scope: 'roles:admin' }, 'invalid_scope'],
  [{ scope: 'roles:constructor' }, 'invalid_scope'],
  [{ constraints: '[]' }, 'invalid_request'],
  [{ constraints: '{"pay":{"to":{"like":"a"}}}' }, 'invalid_request'],
  [{ constraints: JSON.stringify({ ['a'.repeat(5000)]: {} }) }, /invalid_request/],
  [{ authz: '{}' }, 'invalid_request'],
  [{ authorization_details: '[]' }, 'invalid_request'],
  [{ onward: VAULT }, 'invalid_request'],
])('a wrong form (%#) is refused on both grants', async (fields, error) => {
  const forms = [
    ownForm(await org.reports(), fields),
    exchangeForm(await org.user('ada'), await org.reports(), fields),
  ]
  for (const form of forms)
    expect(await issuer.post(form)).toMatchObject({
      status: 400,
      error: expect.stringMatching(error),
    })
})

test('a repeated parameter, a wrong type of token and a body that is no form are refused', async () => {
  const form = ownForm(await org.reports(), { scope: 'roles:reader' })
  const descriptions = [
    await issuer.post([...Object.entries(form), ['scope', 'roles:writer']]),
    await forAda({}, { subject_token_type: 'saml2' }),
    await forAda({}, { requested_token_type: 'urn:ietf:params:oauth:token-type:refresh_token' }),
    await issuer.post(form, { 'content-type': 'application/json' }),
  ].map((answer) => answer.error_description.split(' ', 2).join(' '))
  expect(descriptions).toEqual([
    'a parameter',
    'subject_token_type must',
    'requested_token_type must',
    'the body',
  ])
})

test.each([
  [{ client_secret: 'wrong' }],
  [{ client_assertion: 'wrong' }],
  [{}, { authorization: 'Basic YTpi' }],
])("a client's credentials (%#) are not passed over", async (fields, headers) => {
  const answer = await issuer.post(ownForm(await org.reports(), fields), headers)
  expect(answer).toMatchObject({ status: 401, error: 'invalid_client' })
})

test("a workload's JWT needs a sub", async () => {
  expect(await issuer.own(await org.reports({ sub: undefined }))).toMatchObject({ status: 400 })
  expect(reason()).toContain('the claim sub is missing')
})

describe('createTokenSource', () => {
  const source = (options) =>
    createTokenSource({ issuer: ISSUER, audience: NOTES, fetch: issuer.fetch, ...options })

  test('serves a workload alone, and keeps its token', async () => {
    const own = source({ assertion: () => org.reports() })
    const token = await own.token()
    expect(subsOf(token)).toEqual(['svc:reports'])
    expect(await own.token()).toBe(token)
  })

  test('serves both hops, with constraints and a DPoP key', async () => {
    const pair = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, [
      'sign',
    ])
    const first = source({
      subjectToken: await org.user('ada'),
      actorToken: () => org.reports(),
      constraints: LIMIT,
    })
    const second = source({
      subjectToken: first.token,
      actorToken: () => org.notes(),
      audience: ARCHIVE,
      dpopKey: pair,
    })
    const claims = claimsOf(await second.token())
    expect(claims).toMatchObject({ sub: 'svc:notes', cnf: { jkt: expect.any(String) } })
    expect(hasConstraints(claims, LIMIT)).toBe(true)
  })

  test('asks for a sign-in after a revocation, and is denied after a block', async () => {
    const user = await org.user('ada')
    const failure = () =>
      source({ subjectToken: user, actorToken: () => org.reports() })
        .token()
        .catch(({ kind }) => kind)
    await issuer.revocations.revoke({ user: 'user:ada' }, { by: 'test' })
    expect(await failure()).toBe('sign_in')
    await issuer.revocations.block({ user: 'user:ada' }, { by: 'test' })
    expect(await failure()).toBe('denied')
  })
})
