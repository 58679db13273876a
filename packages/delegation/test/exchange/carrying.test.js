import { describe, expect, test, vi } from 'vitest'
import { cbor } from '@hwt/test-support/binary-codecs'
import { createExchange, jx } from '@hwt/test-support/facade'
import { API, AUTH, mint, NOW, rbac } from '@hwt/test-support/tokens'
import { actor, claimsOf, key, refused, setup, STS, subject } from './setup.js'

const INEXACT = refused('exchange_denied', 403, 'cannot be carried exactly')

/** A subject token whose JSON has `digits` where `changes` has '#'. */
function withDigits(digits, changes, options) {
  const claims = { iss: AUTH, sub: 'user:1', aud: STS, authz: rbac('editor'), ...changes }
  return mint(key, Buffer.from(JSON.stringify(claims).replace('"#"', digits)), options)
}
const ACCOUNT = { authz: { ...rbac('editor'), limits: [{ account: '#' }] } }

describe('a number in authz', () => {
  test.each(['0', '-0.0', '0.1', '1.50', '15E+1', '9007199254740991', '9007199254740992', '1e21'])(
    'is carried if it is %s',
    async (digits) => {
      const result = await (await setup()).exchange({ subjectToken: withDigits(digits, ACCOUNT) })
      expect(claimsOf(result).authz.limits[0].account).toBe(Number(digits) + 0)
    },
  )

  test.each([
    '1234567890123456789',
    '-9007199254740993',
    '1234567890123456800',
    '0.30000000000000000001',
    '1.0000000000000000001',
    '1e-400',
  ])('is refused if it is %s', async (digits) => {
    const { exchange } = await setup({ verifier: { codecs: [jx] } })
    for (const format of ['j', 'jx']) {
      const subjectToken = withDigits(digits, ACCOUNT, { format })
      expect(await exchange({ subjectToken })).toEqual(INEXACT)
    }
  })

  test.each([
    ['a float', 2 ** 63, INEXACT],
    ['an integer', 1234567890123456789n, refused('exchange_denied', 403, 'cannot carry')],
  ])('is refused as %s of CBOR that JSON would change', async (_, account, expected) => {
    const claims = { iss: AUTH, sub: 'user:1', aud: STS, authz: { ...rbac('editor'), account } }
    const { exchange } = await setup({ verifier: { codecs: [cbor] } })
    const subjectToken = mint(key, cbor.encode(claims), { format: 'cb' })
    expect(await exchange({ subjectToken })).toEqual(expected)
  })
})

test.each([
  ['a claim that is not carried', '1234567890123456789', { id: '#' }, { ok: true }],
  ['text', '"a \\" 1234567890123456789"', ACCOUNT, { ok: true }],
  ['a record of del', '1234567890123456789', { del: [{ iss: AUTH, sub: 'a', id: '#' }] }, INEXACT],
])('a long number in %s', async (_, digits, changes, expected) => {
  const { exchange } = await setup()
  expect(await exchange({ subjectToken: withDigits(digits, changes) })).toMatchObject(expected)
})

describe('the claims hook', () => {
  test('carries claims into the new token', async () => {
    const claims = async ({ subject, actor }) => ({
      tenant: subject.tenant,
      by: actor.sub,
      no: undefined,
    })
    const { exchange } = await setup({ claims })
    const result = await exchange({ subjectToken: subject({ tenant: 'acme', other: 1 }) })
    expect(claimsOf(result)).toMatchObject({ tenant: 'acme', by: 'svc:a' })
    expect(Object.keys(claimsOf(result))).not.toContain('other')
  })

  test.each(['9007199254740993', '1234567890123456789'])(
    'cannot carry the rounded number %s under another name',
    async (digits) => {
      const { exchange } = await setup({ claims: ({ subject }) => ({ tenant: subject.org }) })
      const subjectToken = withDigits(digits, { org: '#' })
      expect(await exchange({ subjectToken })).toEqual(INEXACT)
    },
  )

  test('may give nothing, cannot change what is signed, and is not asked after a denial', async () => {
    const claims = vi.fn(({ authz }) => void authz.roles.push('admin'))
    const { exchange } = await setup({ claims, authorize: ({ audience }) => audience === API })
    expect(claimsOf(await exchange()).authz).toEqual(rbac('editor', 'viewer'))
    await exchange({ audience: STS })
    expect(claims).toHaveBeenCalledOnce()
  })

  test.each([
    'iss',
    'sub',
    'aud',
    'tid',
    'iat',
    'authz',
    'del',
    'meta',
    'cnf',
    'prf',
    'prf_onward',
  ])('may not give %s', async (name) => {
    for (const value of ['x', undefined]) {
      const { exchange } = await setup({ claims: () => ({ [name]: value }) })
      expect(await exchange()).toEqual(refused('internal_error', 503, `may not give ${name}`))
    }
  })

  test.each([
    ['throws', () => Promise.reject(new Error('x'))],
    ['gives a list', () => ['a']],
    ['gives null', () => null],
    ['gives a toJSON', () => ({ toJSON: () => ({ iss: STS, sub: 'ceo', authz: rbac('admin') }) })],
  ])('that %s fails the exchange', async (_, claims) => {
    expect(await (await setup({ claims })).exchange()).toEqual(refused('internal_error', 503))
  })
})

test('a wrapper that is put around verify later is not bypassed either', async () => {
  const { issuer, verifier } = await setup()
  const exchange = createExchange({ issuer, verifier, authorize: () => true })
  verifier.verify = async () => ({ ok: false })
  const result = await exchange({ subjectToken: subject(), actorToken: actor(), audience: API })
  expect(result).toEqual(refused('internal_error', 503, 'wrapper around verify'))
})

test('a lifetime that is a timestamp is refused', async () => {
  const result = await (await setup()).exchange({ expiresInSeconds: NOW + 60 })
  expect(result).toEqual(refused('invalid_request', 400, 'not a timestamp'))
})
