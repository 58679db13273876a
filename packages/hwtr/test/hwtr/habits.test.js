// What programs for the reference library do, and each difference that docs/guides/migrating.md lists.
import { cbor } from '@hwt/codec-cbor'
import { generateKeys, Hwtr } from '@hwt/hwtr'
import { describe, expect, test } from 'vitest'
import { thrown } from '@hwt/test-support/errors'
import { AUTH, NOW, testClock } from '@hwt/test-support/tokens'

const keys = { current: 'k1', keys: [{ id: 'k1', secret: 's'.repeat(32), created: Date.now() }] }
const hwtrWith = (options, config = keys) => Hwtr.factory({ now: testClock(), ...options }, config)
const hwtr = await hwtrWith()
const roundTrip = async (data) => hwtr.verify(await hwtr.create(data))
const lifetimeOf = (token) => Number(token.split('.')[3]) - NOW

test('a key config with a secret and no type is HMAC', async () => {
  const typed = await hwtrWith({}, { ...keys, type: 'HMAC' })
  expect(await hwtr.create(1)).toBe(await typed.create(1))
})

describe.each([21, 86, -1, 22.5, '32', null])('a signatureSize of %j', (signatureSize) => {
  test('is ignored for a key pair', async () => {
    const signer = await hwtrWith({ signatureSize }, await generateKeys())
    const token = await signer.create(1)
    expect(token.split('.')[1]).toHaveLength(86)
    expect(await signer.verify(token)).toMatchObject({ ok: true })
  })

  test('is refused with any HMAC key, even one that arrives later', async () => {
    const pair = await generateKeys()
    const signer = await hwtrWith({ signatureSize }, pair)
    const mixed = { ...pair, keys: [...pair.keys, { ...keys.keys[0], type: 'HMAC' }] }
    for (const config of [keys, mixed]) {
      await expect(signer.importKeys(config)).rejects.toMatchObject(
        thrown('invalid_config', 'signatureSize must be 0 or from 22 to 43'),
      )
    }
  })
})

describe('del', () => {
  test.each([true, 'yes', [1, 2]])("of %j is the application's own field", async (del) => {
    expect(await roundTrip({ id: 1, sub: 'a', del })).toMatchObject({ ok: true, data: { del } })
  })

  test.each([{ iss: AUTH }, { authz: 'RBAC/1.0.2' }])('is a chain beside %j', async (claim) => {
    expect(await roundTrip({ ...claim, del: true })).toMatchObject({ code: 'delegation_invalid' })
  })
})

describe('createWith', () => {
  const timestamps = [NOW + 3600, NOW + 0.5, `${NOW}`, NOW * 1000, new Date(NOW * 1000)]

  test.each([null, undefined, '', '1h', true, {}, ...timestamps])('refuses %j', async (seconds) => {
    await expect(hwtr.createWith(seconds, 1)).rejects.toMatchObject(
      thrown('invalid_config', 'not a timestamp'),
    )
  })

  test.each([
    ['3600', 3600],
    [1.5, 1],
    [0, 0],
    [20 * 365 * 86_400, 86_400],
    [Number.MAX_SAFE_INTEGER, 86_400],
    [Infinity, 86_400],
  ])('takes %s as %i s', async (seconds, lifetime) => {
    expect(lifetimeOf(await hwtr.createWith(seconds, 1))).toBe(lifetime)
  })
})

describe('generateKeys', () => {
  test.each([3, 'Ed25519', null, [[{ id: 'a' }]]])('refuses %j as its options', async (options) => {
    await expect(Hwtr.generateKeys(options)).rejects.toMatchObject(
      thrown('invalid_config', 'takes an object of options'),
    )
  })

  test('takes a count', async () => {
    expect(await Hwtr.generateKeys({ count: 3 })).toMatchObject({
      type: 'HMAC',
      keys: [{}, {}, {}],
    })
  })
})

test('cb leaves out an undefined property, and refuses undefined in an array', async () => {
  Hwtr.registerFormat('cb', cbor)
  const binary = await hwtrWith({ format: 'cb' })
  expect((await binary.decode(await binary.create({ a: undefined }))).data).toStrictEqual({})
  await expect(binary.create([undefined])).rejects.toMatchObject(thrown('invalid_payload', '$[0]'))
})

test('an internal error has its cause, in a result and when it is thrown', async () => {
  const [cause, token] = [new Error('no clock'), await hwtr.create(1)]
  let broken = false
  const now = () => {
    if (broken) throw cause
    return NOW * 1000
  }
  const [quiet, loud] = [await hwtrWith({ now }), await hwtrWith({ now, throwOnInvalid: true })]
  broken = true
  expect((await quiet.verify(token)).cause).toBe(cause)
  await expect(loud.verify(token)).rejects.toHaveProperty('cause', cause)
})
