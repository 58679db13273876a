import { createKeyResolver } from '@hwt/keys'
import { revocationListCheck } from '@hwt/test-support/facade'
import { describe, expect, test } from 'vitest'
import { AUTH, badConfig, discover, held, json, jwksOf, k1, outcome, status } from './support.js'

const LIST = `${AUTH}/revoked`
const document = json({ issuer: AUTH, endpoints: { revocation: LIST } })
const listOf = (...tids) =>
  json(
    { issuer: AUTH, revoked: tids.map((tid) => ({ tid })) },
    { 'cache-control': 'max-age=10, must-revalidate' },
  )
const refused = () => Promise.reject(new TypeError('fetch failed'))

/** A verifier with one check for each of `options`, and a list that holds `old` for 10 s. */
async function service(...options) {
  const issuer = { list: listOf('old') }
  const metadata = (url) => (url === LIST ? issuer.list : document)()
  const found = await discover({ metadata, stateChecks: options.map(revocationListCheck) })
  return { ...found, issuer, check: async (tid) => outcome(await found.verify(k1, { tid })) }
}

test('by default, an expired list is not used', async () => {
  const { issuer, clock, check } = await service({})
  issuer.list = refused
  clock.advance(10)
  expect(await check('good')).toBe('state_unavailable')
})

describe('with staleIfErrorSeconds', () => {
  const options = { staleIfErrorSeconds: 60 }

  test.each([
    ['refuses connections', refused],
    ['answers 503', status(503)],
    ['answers 429', status(429)],
  ])('the last list serves for just that long while the issuer %s', async (_, answer) => {
    const { issuer, clock, check, eventsOf } = await service(options)
    issuer.list = answer
    clock.advance(69)
    expect([await check('good'), await check('old')]).toEqual(['ok', 'revoked'])
    const event = { issuer: AUTH, document: 'revocations', url: LIST, staleSeconds: 59 }
    expect(eventsOf('stale_used')).toMatchObject([event, event])
    clock.advance(1)
    expect(await check('good')).toBe('state_unavailable')
  })

  test('an issuer that answers is always heard first', async () => {
    const { issuer, clock, check, eventsOf } = await service(options)
    issuer.list = listOf('new')
    clock.advance(11)
    expect(await check('new')).toBe('revoked')
    expect(eventsOf('stale_used')).toEqual([])
  })

  test('an issuer that hangs does not use up the time for state checks', async () => {
    const { issuer, clock, check, idle } = await service(options)
    issuer.list = held()
    clock.advance(11)
    expect(await check('new')).toBe('ok')
    clock.advance(1)
    expect(await check('old')).toBe('revoked')
    issuer.list.release(listOf('new'))
    await idle()
    expect(await check('new')).toBe('revoked')
  })

  test.each([
    ['404', status(404)],
    ['what is no list', json({})],
  ])('an answer of %s is no outage, nor is the list revived by one', async (_, answer) => {
    const { issuer, clock, check } = await service(options)
    for (issuer.list of [answer, refused]) {
      clock.advance(10)
      expect(await check('good')).toBe('state_unavailable')
    }
  })

  test('another check of the same verifier stays strict', async () => {
    const { issuer, clock, check } = await service(options, {})
    issuer.list = refused
    clock.advance(10)
    expect(await check('good')).toBe('state_unavailable')
  })

  test.each([-1, 1.5, '60', NaN, Infinity, 86_401])('%s is refused', async (seconds) => {
    const [given, refusal] = [{ staleIfErrorSeconds: seconds }, badConfig('staleIfErrorSeconds')]
    expect(() => revocationListCheck(given)).toThrow(expect.objectContaining(refusal))
    const resolver = await createKeyResolver({ issuers: [{ issuer: AUTH, jwks: jwksOf(k1) }] })
    await expect(resolver.revoked(AUTH, AUTH, given)).rejects.toMatchObject(refusal)
  })
})

describe('after a long outage, tokens pass within three seconds', () => {
  async function outage({ clock, verify }) {
    for (let second = 0; second < 70; second++) {
      clock.advance(1)
      expect((await verify(k1, { tid: 'good' })).status).toBe(503)
    }
  }

  test('and the issuer was not asked for every token', async () => {
    const running = await service({})
    running.issuer.list = refused
    running.clock.advance(10)
    await outage(running)
    expect(running.eventsOf('fetch_failed')).toHaveLength(25)
    running.issuer.list = listOf()
    running.clock.advance(3)
    expect(await running.check('good')).toBe('ok')
  })

  test('at a verifier that started during it', async () => {
    const stateChecks = [revocationListCheck()]
    const running = await discover({ keys: refused, metadata: refused, stateChecks })
    await outage(running)
    running.site.keys = json(jwksOf(k1))
    running.site.metadata = (url) => (url === LIST ? listOf() : document)()
    running.clock.advance(3)
    expect(outcome(await running.verify(k1, { tid: 'good' }))).toBe('ok')
  })
})
