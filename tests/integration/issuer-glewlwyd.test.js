import { afterAll, beforeAll, expect, test } from 'vitest'
import { notes, testHost } from '@hwt/test-support/code-flow'
import { startGlewlwyd } from '@hwt/test-support/glewlwyd'
import { ISSUER, NOTES, SECRET } from '@hwt/test-support/issuer'
import { captureLog, openReplica } from '@hwt/test-support/issuer-in-process'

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
