import { expect, test, vi } from 'vitest'
import { useCodeFlow } from '@hwt/test-support/code-flow'
import { travel } from '@hwt/test-support/issuer-in-process'
import { seconds } from '@hwt/test-support/issuer'
import { sha256 } from '@hwt/test-support/tokens'

const flow = useCodeFlow()
const basic = (text) => ({ authorization: `Basic ${btoa(text)}` })

test('a malformed request is told its fault, and spends no code', async () => {
  const { app } = await flow.open()
  const answer = await app.allow()
  for (const [words, fields, headers] of [
    ['client_id is missing', { client_id: undefined }],
    ['must be Basic', {}, basic('no colon')],
    ['only one way', { client_secret: 'a' }, basic(`${app.id}:a`)],
    ['client_id differs', {}, basic('another:a')],
    ['client_assertion_type', { client_assertion: 'a.b.c' }],
    ['code is missing', { code: ' ' }],
    ['code_verifier must be', { code_verifier: 'short' }],
    ['is repeated', { code: [answer.searchParams.get('code'), 'another'] }],
  ]) {
    expect(await app.redeem(answer, fields, headers)).toMatchObject({
      error: 'invalid_request',
      error_description: expect.stringContaining(words),
    })
  }
  expect((await app.redeem(answer)).status).toBe(200)
})

test('a token to revoke cannot be given twice, since one would stay live', async () => {
  const { app } = await flow.open()
  const tokens = [await app.connect(), await app.connect()].map((one) => one.refresh_token)
  expect(await app.revoke(tokens)).toMatchObject({ error_description: 'token is repeated' })
})

test('a client with no secret cannot authenticate with one', async () => {
  const { app } = await flow.open()
  const { error } = await app.redeem(await app.allow(), { client_secret: 'a guess' })
  expect([error, flow.log().at(-1).reason]).toEqual(['invalid_client', 'the client must use none'])
})

test('a client that registered without refresh tokens can use none', async () => {
  const { host, app } = await flow.open()
  const other = await host.newClient({ grant_types: ['authorization_code'] })
  expect((await other.refresh(await app.connect())).error).toBe('unauthorized_client')
})

test('a code that is sent several times at once gives one token at most', async () => {
  const { issuer, app } = await flow.open()
  const answer = await app.allow()
  // Opens three connections, so that the three requests arrive together.
  await Promise.all([1, 2, 3].map(() => app.revoke('none')))
  const answers = await Promise.all([1, 2, 3].map(() => app.redeem(answer)))
  expect(answers.filter(({ status }) => status === 200).length).toBeLessThanOrEqual(1)
  expect(await issuer.liveGrants()).toEqual([])
})

test('a refresh token that the first release had spent ends its grant after the grace', async () => {
  const { issuer, app } = await flow.open()
  await app.connect()
  const [{ id: grantId, ends }] = await issuer.liveGrants()
  const entry = { model: 'RefreshToken', id: sha256('spent'), payload: JSON.stringify({ grantId }) }
  const times = { expires: ends, consumed: seconds() }
  await issuer.database.db
    .insertInto('entries')
    .values({ ...entry, ...times })
    .execute()
  travel(3500)
  expect((await app.refresh({ refresh_token: 'spent' })).status).toBe(200)
  travel(200)
  expect((await app.refresh({ refresh_token: 'spent' })).error).toBe('invalid_grant')
  expect(await issuer.liveGrants()).toEqual([])
})

test('refreshes of many grants at once each get their own grant, and move it on', async () => {
  const { issuer, app } = await flow.open()
  const firsts = [await app.connect(), await app.connect({}, { role: 'reader' })]
  const refreshAll = (all) => Promise.all(all.map((tokens) => app.refresh(tokens)))
  const answers = await refreshAll(await refreshAll([...firsts, ...firsts]))
  expect(answers.map(({ scope }) => scope)).toEqual(
    [...firsts, ...firsts].map(({ scope }) => scope),
  )
  expect((await issuer.liveGrants()).map(({ rotation }) => rotation.generation)).toEqual([2, 2])
})

test('a grant that is revoked just before the commit gives no token, though it is on no list', async () => {
  const { issuer, app } = await flow.open()
  const tokens = await app.connect()
  const [{ id }] = await issuer.liveGrants()
  travel(3600)
  vi.spyOn(issuer.database, 'locked').mockImplementationOnce(async (...args) => {
    await issuer.revocations.revoke({ grant: id }, { by: 'test' })
    return issuer.database.locked(...args)
  })
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  expect(await issuer.revoked()).toEqual([])
})
