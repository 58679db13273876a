import { attenuate, hasRole, signProof, validateConstraints } from '@hwt/delegation'
import { importKeys } from '@hwt/core'
import { describe, expect, test } from 'vitest'
import { thrown, throws } from '@hwt/test-support/errors'
import { cbor, msgpack } from '@hwt/test-support/binary-codecs'
import { generateKeys, json, jx } from '@hwt/test-support/facade'
import { API, AUTH, claims, NOW, rbac } from '@hwt/test-support/tokens'
import { claimsOf, narrow, refused, setup } from '../exchange/setup.js'
import { A, B, HELD, outcome, payloadOf, world } from '../proofs/setup.js'
import { folder, limits, TASK } from './setup.js'

const [REPORTS, Q3] = [limits(folder('/reports')), limits(folder('/reports/q3'))]
const escalation = (text) => refused('authz_escalation', 403, text)

describe('an exchange', () => {
  test.each([
    [HELD, { constraints: Q3.actions }, [HELD, Q3]],
    [[HELD, REPORTS], {}, [HELD, REPORTS]],
    [[HELD, REPORTS], { constraints: Q3.actions }, [HELD, REPORTS, Q3]],
    [[HELD, Q3], { constraints: REPORTS.actions }, [HELD, Q3, REPORTS]],
    [[HELD, REPORTS], { scope: 'roles:viewer' }, [rbac('viewer'), REPORTS]],
    [[HELD, REPORTS], { authz: [Q3, REPORTS, HELD] }, [Q3, REPORTS, HELD]],
    ['/own', { constraints: {} }, [{ scheme: `${AUTH}/own` }, limits({})]],
    [[REPORTS], { constraints: Q3.actions }, [REPORTS, Q3]],
  ])('of %j with %j appends, and keeps what was there', async (held, request, expected) => {
    expect(claimsOf(await narrow(held, request)).authz).toEqual(expected)
  })

  test.each([
    ['drop an entry', HELD, 'lifts a restriction'],
    ['put even a narrower entry in its place', [HELD, Q3], 'lifts a restriction'],
    ['keep the entry alone', [REPORTS], 'constraints grant nothing'],
    ['add a role beside it', [rbac('admin'), REPORTS], 'does not hold'],
  ])('cannot %s', async (_, authz, text) => {
    expect(await narrow([HELD, REPORTS], { authz })).toEqual(escalation(text))
  })

  test.each([
    [{ constraints: { pay: { amount: { max: '50' } } } }, 'action "pay", argument "amount": max'],
    [{ constraints: '{}' }, 'the actions must be an object'],
    [{ authz: [HELD, limits({ pay: [] })] }, 'action "pay"'],
  ])('names the fault in %j', async (request, text) => {
    expect(await narrow(HELD, request)).toEqual(refused('invalid_request', 400, text))
  })

  test("does not sign a subject's ill-formed entry again", async () => {
    const result = await narrow([HELD, limits({ pay: 1 })], {})
    expect(result).toEqual(refused('exchange_denied', 403, 'action "pay"'))
  })

  test('shows authorize the new entry', async () => {
    const authorize = ({ authz }) => authz.length === 2 && authz[1].actions.pay !== undefined
    expect(outcome(await narrow(HELD, { constraints: TASK }, { authorize }))).toBe('ok')
  })

  test('takes no rule that would compare two entries', async () => {
    const schemes = { 'Constraints/1.0.0': () => true }
    await expect(setup({ schemes })).rejects.toMatchObject(thrown('invalid_config', 'other than'))
  })
})

describe('where authz_evaluation is any', () => {
  test("a subject's constraints still bind, while its other entries may go", async () => {
    const held = [HELD, rbac('admin'), REPORTS]
    const kept = await narrow(held, { authz: [HELD, REPORTS] }, { from: 'any' })
    expect(claimsOf(kept).authz).toEqual([HELD, REPORTS])
    expect(await narrow(held, { authz: HELD }, { from: 'any' })).toEqual(escalation('lifts'))
    expect(await narrow(held, {}, { from: 'any', to: 'any' })).toEqual(escalation('"any" issuer'))
  })

  test('nothing signs them', async () => {
    const [cannot, authz] = ['cannot sign constraints', [HELD, REPORTS]]
    const added = await narrow(HELD, { constraints: TASK }, { to: 'any' })
    expect(added).toEqual(refused('exchange_denied', 403, cannot))
    const { issuer } = await setup({ to: 'any' })
    await expect(issuer.issue({ sub: 'u', authz })).rejects.toMatchObject(
      thrown('invalid_claims', cannot),
    )
    const keys = await importKeys(await generateKeys())
    const options = { keys, expires: NOW, onward: [API], evaluation: 'any' }
    await expect(signProof(claims({ authz }), options)).rejects.toMatchObject(
      thrown('invalid_claims', cannot),
    )
    const attenuating = () => attenuate(claims(), { constraints: TASK, issuerEvaluation: 'any' })
    throws(attenuating, 'invalid_claims', cannot)
    throws(() => validateConstraints({ authz }, { evaluation: 'ANY' }), 'invalid_config')
  })
})

test.each([
  ['that a codec would leave out', { max: undefined }],
  ['that toJSON would replace', Object.create({ toJSON: () => ({ max: 'x' }) })],
])('an issuer does not sign a limit %s', async (_, amount) => {
  const { issuer } = await setup()
  const authz = [HELD, limits({ pay: { amount } })]
  await expect(issuer.issue({ sub: 'u', authz })).rejects.toMatchObject(
    thrown('invalid_claims', 'argument "amount"'),
  )
})

describe.each([json, jx, cbor, msgpack])('with proofs, in the format $id', (codec) => {
  test('each hop adds a limit, and signing again lifts none', async () => {
    const { login, exchangeAt, api, issuers } = await world({ issuer: { codec } })
    const first = await exchangeAt(A, await login(), {
      ...{ audience: B, onward: [API] },
      constraints: TASK,
    })
    const second = await exchangeAt(B, first.token, { constraints: Q3.actions })
    const { data } = await api.verify(second.token)
    const reads = (path) => hasRole(data, 'viewer', { action: 'read_file', args: { path } })
    expect([reads('/reports/q3/a'), reads('/reports/q2/a')]).toEqual([true, false])

    const again = async (authz) => {
      const token = await issuers[B].issue({ ...payloadOf(second.token), authz })
      return outcome(await api.verify(token))
    }
    expect(await again([HELD, limits(TASK)])).toBe('ok')
    expect(await again([HELD, Q3])).toBe('delegation_escalation')
    expect(await again(HELD)).toBe('delegation_escalation')
  })
})
