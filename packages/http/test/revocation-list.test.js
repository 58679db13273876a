import { gunzipSync } from 'node:zlib'
import { wellKnown } from '@hwt/http'
import { wellKnown as nodeWellKnown } from '@hwt/http/node'
import {
  createIssuer,
  createVerifier,
  generateKeys,
  memoryStore,
  revocationListCheck,
} from '@hwt/hwtr'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { listen } from '@hwt/test-support/servers'
import { API, AUTH, claims, NOW, refusal, testClock } from '@hwt/test-support/tokens'
import { request, seen } from './support.js'

const LIST = `${AUTH}/hwt/revoked`

/** An application's own store: it has the four methods and no more. */
function ownStore() {
  const { revoke, isRevoked, markUsed, listRevoked } = memoryStore()
  return { revoke, isRevoked, markUsed, listRevoked }
}

async function site(store = ownStore(), options) {
  const now = testClock()
  const metadata = { endpoints: { revocation: LIST } }
  const issuer = await createIssuer({ issuer: AUTH, keys: await generateKeys(), metadata, now })
  const reads = vi.spyOn(store, 'listRevoked')
  const handler = wellKnown(issuer, { revocations: store, ...options })
  const revoke = (tid) => store.revoke({ iss: AUTH, tid, expires: NOW + 900 }, now())
  const get = async (headers) => seen(await handler(request(headers, LIST)))
  return { now, issuer, handler, reads, revoke, get }
}

test.each([
  ['an own store', ownStore()],
  ['the memory store', memoryStore({ maxEntries: 200_000 })],
])('100,000 entries in %s are read once for many requests', async (_, store) => {
  const { now, reads, revoke, get } = await site(store)
  for (let i = 0; i < 99_999; i++) await revoke(`t${i}`)
  const [first, second] = await Promise.all([get(), get()])
  expect([first.body.revoked.length, second.body.revoked.length]).toEqual([99_999, 99_999])
  const conditional = { 'if-none-match': first.headers.etag }
  await revoke('last')
  now.advance(4)
  expect(await get(conditional)).toMatchObject({ status: 304, headers: { age: '4' } })
  expect(reads).toHaveBeenCalledTimes(1)
  now.advance(1)
  expect((await get(conditional)).body.revoked).toHaveLength(100_000)
})

test('a short list in memory is read again only after a revocation', async () => {
  const { reads, revoke, get } = await site(memoryStore())
  await get()
  await get()
  await revoke('t1')
  expect((await get()).body.revoked).toHaveLength(1)
  expect(reads).toHaveBeenCalledTimes(2)
})

test('an unchanged list costs a 304, in whatever order the store gives it', async () => {
  const { now, reads, get } = await site()
  const entries = ['a', 'b'].map((tid) => ({ tid, at: NOW }))
  reads.mockResolvedValueOnce(entries).mockResolvedValueOnce(entries.toReversed())
  const { etag } = (await get()).headers
  now.advance(10)
  expect(await get({ 'if-none-match': etag })).toMatchObject({ status: 304, headers: { age: '0' } })
  expect(reads).toHaveBeenCalledTimes(2)
})

test.each([0, 0.5, 2.5, 4.9])(
  'a verifier that is given a copy %d s old still learns of a revocation within 10 s',
  async (age) => {
    const { now, issuer, handler, revoke, get } = await site()
    const token = await issuer.issue(claims({ tid: 't1' }))
    await get()
    await revoke('t1')
    now.advance(age)
    const verifier = await createVerifier({
      audience: API,
      issuers: [AUTH],
      stateChecks: [revocationListCheck()],
      fetch: (url, init) => handler(new Request(url, init)),
      now,
    })
    expect(await verifier.verify(token)).toMatchObject({ ok: true })
    now.advance(10 - age)
    expect(await verifier.verify(token)).toMatchObject(refusal('revoked', 401))
  },
)

test('with a max-age of 0, only concurrent requests share a reading', async () => {
  const { reads, get } = await site(ownStore(), { revocationMaxAgeSeconds: 0 })
  await Promise.all([get(), get()])
  await get()
  expect(reads).toHaveBeenCalledTimes(2)
})

test('a copy is not reused once the clock has been set back', async () => {
  const { now, revoke, get } = await site()
  await get()
  await revoke('t1')
  now.advance(-60)
  expect((await get()).body.revoked).toHaveLength(1)
})

test('a failure is not kept, and does not bring an old copy back', async () => {
  const { now, reads, get } = await site()
  await get()
  now.advance(5)
  reads.mockRejectedValueOnce(new Error('down'))
  expect([(await get()).status, (await get()).status]).toEqual([503, 200])
})

test('a store that never answers gets 503, and is asked again', async () => {
  const { now, reads, get } = await site()
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  reads.mockReturnValueOnce(new Promise(() => undefined))
  const waiting = get()
  now.advance(10)
  await vi.advanceTimersByTimeAsync(10_000)
  expect([(await waiting).status, (await get()).status]).toEqual([503, 200])
})

test("a store's failure is reported with its cause, and not sent", async () => {
  const [onFailure, cause] = [vi.fn(), new Error('secret')]
  const { reads, get } = await site(ownStore(), { onFailure })
  reads.mockRejectedValueOnce(cause)
  expect(await get()).toMatchObject({ status: 503, body: { error: 'temporarily_unavailable' } })
  const [[failure, { url }]] = onFailure.mock.calls
  expect([failure.code, failure.cause, url]).toEqual(['state_unavailable', cause, LIST])
  expect(failure.error).not.toContain('secret')
})

describe('a long list', () => {
  const entries = Array.from({ length: 9000 }, (_, i) => ({ tid: `"é${i}`, at: NOW }))
  const text = JSON.stringify({ issuer: AUTH, updated: NOW, revoked: entries })

  async function answer(headers, revoked = entries, method = 'GET') {
    const { reads, handler } = await site(ownStore(), { compress: true })
    reads.mockResolvedValue(revoked)
    return handler(new Request(LIST, { method, headers }))
  }

  test.each(['gzip', 'br, GZIP ; q=0.5', '*'])('is compressed for %j', async (accepted) => {
    const response = await answer({ 'accept-encoding': accepted })
    const bytes = await response.arrayBuffer()
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-encoding': 'gzip',
      vary: 'accept-encoding',
    })
    expect(gunzipSync(bytes).toString()).toBe(text)
    expect(bytes.byteLength).toBeLessThan(text.length / 3)
  })

  test.each(['', 'br', 'gzip;q=0', '*, gzip; q=0.0'])('is plain for %j', async (accepted) => {
    const response = await answer({ 'accept-encoding': accepted })
    expect(response.headers.get('content-encoding')).toBeNull()
    expect(response.headers.get('vary')).toBe('accept-encoding')
    expect(await response.text()).toBe(text)
  })

  const ownAdapter = (read) => (issuer, options) => {
    const handler = wellKnown(issuer, options)
    return async (req, res) => {
      const response = await handler(new Request(AUTH + req.url, { headers: req.headers }))
      res.writeHead(response.status, Object.fromEntries(response.headers)).end(await read(response))
    }
  }
  const asText = ownAdapter((response) => response.text())
  const asBytes = ownAdapter(async (response) => Buffer.from(await response.arrayBuffer()))

  test.each([
    ['an adapter that passes text', asText, {}, null],
    ['an adapter that passes bytes', asBytes, {}, null],
    ['an adapter that passes bytes, and asks for gzip', asBytes, { compress: true }, 'gzip'],
    ['our adapter', nodeWellKnown, {}, 'gzip'],
    ['our adapter, told not to compress', nodeWellKnown, { compress: false }, null],
  ])('arrives whole through %s', async (_, adapter, options, coding) => {
    const revocations = { ...ownStore(), listRevoked: () => entries }
    const { origin, close } = await listen(
      adapter((await site()).issuer, { revocations, ...options }),
    )
    onTestFinished(close)
    const response = await fetch(`${origin}/hwt/revoked`)
    expect([response.headers.get('content-encoding'), await response.text()]).toEqual([
      coding,
      text,
    ])
  })

  test('is plain in a runtime that cannot compress', async () => {
    const { CompressionStream } = globalThis
    delete globalThis.CompressionStream
    onTestFinished(() => void Object.assign(globalThis, { CompressionStream }))
    expect(await (await answer({ 'accept-encoding': 'gzip' })).text()).toBe(text)
  })

  test('has a tag that depends on every id, and not on their order', async () => {
    const lists = [
      entries,
      entries.toReversed(),
      ...[0, 4000, 8999].map((i) => entries.with(i, { tid: 'new' })),
    ]
    const tags = []
    for (const list of lists) tags.push((await answer({}, list, 'HEAD')).headers.get('etag'))
    expect(tags[1]).toBe(tags[0])
    expect(new Set(tags).size).toBe(4)
  })
})
