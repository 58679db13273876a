import { delegate } from '@hwt/delegation'
import { API, AUTH, rbac } from '@hwt/test-support/tokens'
import { expect, test } from 'vitest'
import { setup, STS, subject } from './setup.js'

const ACTOR = { sub: 'svc:a' }
const USER = { iss: STS, sub: 'user:1', tid: 'g1', authz: rbac('editor', 'viewer') }

async function prepare() {
  const { issuer, verifier, now } = await setup()
  const expires = Math.floor(now() / 1000) + 60
  const run = (changes) =>
    delegate({
      issuer,
      subject: { claims: USER, expires },
      actor: ACTOR,
      audience: API,
      ...changes,
    })
  return { verifier, expires, run }
}

test('an issuer vouches for a first link that has no token', async () => {
  const { verifier, expires, run } = await prepare()
  const { token } = await run({ scope: 'roles:viewer', actor: { ...ACTOR, jkt: 'k'.repeat(43) } })
  expect(await verifier.steps.checkToken(token)).toMatchObject({
    fields: { expires },
    claims: {
      ...{ iss: STS, sub: 'svc:a', aud: API, authz: rbac('viewer'), cnf: { jkt: 'k'.repeat(43) } },
      del: [{ iss: STS, sub: 'user:1', tid: 'g1' }],
    },
  })
})

test("a checked token's chain is continued, and notAfter only shortens", async () => {
  const { verifier, expires, run } = await prepare()
  const checked = await verifier.steps.checkToken(subject())
  expect(await run({ subject: checked, notAfter: expires - 30 })).toMatchObject({
    expires: expires - 30,
    data: { del: [{ iss: AUTH, tid: 's1' }] },
  })
  expect((await run({ notAfter: expires + 30 })).expires).toBe(expires)
})

test.each([
  ['a wider role', () => ({ authz: rbac('admin') }), 'authz_escalation'],
  ['bad constraints', () => ({ constraints: { read: 5 } }), 'invalid_request'],
  ['an unknown option', () => ({ scopes: 'roles:viewer' }), 'invalid_request'],
  ['an actor with no sub', () => ({ actor: {} }), 'invalid_config'],
  ['no subject', () => ({ subject: undefined }), 'invalid_config'],
  [
    'a subject that has expired',
    () => ({ subject: { claims: USER, expires: 5 } }),
    'invalid_subject_token',
  ],
  [
    'a bound subject for an unbound actor',
    (expires) => ({ subject: { claims: { ...USER, cnf: { jkt: 'k' } }, expires } }),
    'exchange_denied',
  ],
  [
    'bare claims of another issuer',
    (expires) => ({ subject: { claims: { ...USER, iss: AUTH }, expires } }),
    'invalid_config',
  ],
  [
    'bare claims with a chain',
    (expires) => ({ subject: { claims: { ...USER, del: [] }, expires } }),
    'invalid_config',
  ],
  [
    'bare claims with proofs',
    (expires) => ({ subject: { claims: { ...USER, prf: [] }, expires } }),
    'invalid_config',
  ],
])('%s is refused', async (_, change, code) => {
  const { expires, run } = await prepare()
  await expect(run(change(expires))).rejects.toMatchObject({ code })
})

test('a token whose proofs were not checked cannot give onward', async () => {
  const { verifier, run } = await prepare()
  const changes = { subject: await verifier.steps.checkToken(subject()), onward: [AUTH] }
  await expect(run(changes)).rejects.toThrow('proofs option')
})
