import { afterAll, beforeAll, expect, test } from 'vitest'
import { notes, testHost } from '@hwt/test-support/code-flow'
import { startGlewlwyd } from '@hwt/test-support/glewlwyd'
import { ISSUER, NOTES, SECRET } from '@hwt/test-support/issuer'
import { captureLog, openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { installIssuer } from '@hwt/test-support/issuer-process'

let glewlwyd
beforeAll(async () => void (glewlwyd = await startGlewlwyd({ issuerOrigin: ISSUER })))
afterAll(() => glewlwyd?.stop())

/** A new user signs in, and allows a host. */
async function connect(user, more) {
  captureLog()
  const email = `${user}@example.com`
  await glewlwyd.addUser(user, { name: user, email })
  const login = { ...glewlwyd.settings, roles: [{ when: { email }, give: ['reader'] }], ...more }
  const issuer = await openReplica({ issuer: ISSUER, secret: SECRET, login, resources: [notes()] })
  const app = await testHost(issuer.fetch, [ISSUER]).newClient()
  const { left: request } = await app.person.open(app.url())
  const page = await app.person.open(await glewlwyd.authorize(user, request))
  const { left: answer } = await app.person.submit(page, { answer: 'allow' })
  return { issuer, app, tokens: await app.redeem(answer) }
}

test('a user signs in at glewlwyd, which does not decode our client id', async () => {
  const { issuer, tokens } = await connect('ada')
  expect(tokens.scope).toBe('roles:reader')
  const { data } = await issuer.verify(tokens.access_token, NOTES)
  expect(data.del[0].sub).toMatch(/^user:\w{32}$/)
})

test('a recheck follows its rotating tokens, and takes the claims from userinfo alone', async () => {
  const { app, tokens } = await connect('ben', { recheckEvery: '1m' })
  async function scopeWith(email) {
    await glewlwyd.changeUser('ben', { email })
    travel(61)
    const { scope, error } = await app.refresh(tokens)
    return scope ?? error
  }
  expect(await scopeWith('gone@example.com')).toBe('invalid_grant')
  expect(await scopeWith('ben@example.com')).toBe('roles:reader')
})

test('it goes on vouching for a disabled user, as our page on providers warns', async () => {
  const { app, tokens } = await connect('cy', { recheckEvery: '1m' })
  await glewlwyd.changeUser('cy', { email: 'cy@example.com', enabled: false })
  await expect(glewlwyd.authorize('cy', '')).rejects.toThrow('auth answered 401')
  travel(61 + 3600)
  expect((await app.refresh(tokens)).status).toBe(200)
})

test('check tells its right secret from a wrong one', async () => {
  async function check(changes) {
    const login = { ...glewlwyd.settings, roles: [{ give: ['reader'] }], ...changes }
    return installIssuer({ issuer: ISSUER, secret: SECRET, login, resources: [notes()] }).command(
      'check',
    )
  }
  expect(await check()).toMatchObject({ code: 0 })
  expect(await check({ clientSecret: 'wrong' })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('it refuses our clientId'),
  })
})
