import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { flowSettings, testHost, useCodeFlow, wordsOf } from '@hwt/test-support/code-flow'
import { openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { ISSUER, NOTES, SECRET } from '@hwt/test-support/issuer'
import { startPostgres } from '@hwt/test-support/postgres'
import { scratchFolder } from '@hwt/test-support/processes'

const flow = useCodeFlow()
let postgres,
  folder,
  count = 0

beforeAll(async () => {
  folder = scratchFolder()
  postgres = await startPostgres()
})
afterAll(async () => {
  await postgres?.stop()
  folder.remove()
})

describe.each([
  ['SQLite', () => join(folder.path, `${count++}.db`)],
  ['PostgreSQL', () => postgres.createDatabase()],
])('on %s', (_, newDatabase) => {
  const newSettings = async () => ({
    ...flowSettings(ISSUER, flow.login),
    database: await newDatabase(),
  })
  const newApp = (send) => testHost(send, [ISSUER, flow.login.origin]).newClient()

  /** Three replicas, which take requests in turn. */
  async function cluster() {
    const settings = await newSettings()
    const replicas = [
      await openReplica(settings),
      await openReplica(settings),
      await openReplica(settings),
    ]
    let turn = 0
    return {
      issuer: replicas[0],
      app: await newApp((url, init) => replicas[turn++ % 3].fetch(url, init)),
    }
  }

  test('the issuer may restart before every step of a flow, and change its secret midway', async () => {
    const settings = await newSettings()
    let issuer
    const app = await newApp(async (url, init) => {
      await issuer?.close()
      issuer = await openReplica(settings)
      return issuer.fetch(url, init)
    })
    const page = await app.ask()
    settings.secret = [`${SECRET}, changed`, SECRET]
    const { left } = await app.person.submit(page, { answer: 'allow' })
    const tokens = await app.refresh(await app.redeem(left))
    const { data } = await issuer.verify(tokens.access_token, NOTES)
    const agents = await app.person.submit(await app.agents(), { revoke: data.del[0].tid })
    expect(wordsOf(agents)).toContain('Revoked.')
    expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  })

  test('refreshes that race at several replicas keep the grant, and later reuse ends it', async () => {
    const { issuer, app } = await cluster()
    const first = await app.connect()
    let tokens = first
    for (let round = 0; round < 12; round++) {
      const answers = await Promise.all([1, 2, 3].map(() => app.refresh(tokens)))
      expect(answers.map(({ status }) => status)).toEqual([200, 200, 200])
      tokens = answers[round % 3]
      travel(600)
    }
    expect((await app.refresh(first)).error).toBe('invalid_grant')
    expect(await issuer.liveGrants()).toEqual([])
  })

  test('a code that reaches several replicas at once gives one token at most, and ends the grant', async () => {
    const { issuer, app } = await cluster()
    for (let round = 0; round < 5; round++) {
      const answer = await app.allow()
      const answers = await Promise.all([1, 2, 3].map(() => app.redeem(answer)))
      expect(
        answers.filter(({ error }) => error === 'invalid_grant').length,
      ).toBeGreaterThanOrEqual(2)
      expect(await issuer.liveGrants()).toEqual([])
    }
  })
})
