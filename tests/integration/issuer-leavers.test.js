// Three real processes on the real clock, and a provider whose refresh tokens each work once.
import { setTimeout } from 'node:timers/promises'
import { createVerifier, revocationListCheck } from '@hwt/hwtr'
import { flowSettings, testHost, USERS } from '@hwt/test-support/code-flow'
import { RECHECK, startCompanyLogin } from '@hwt/test-support/company-login'
import { expiryOf, ISSUER, NOTES, seconds } from '@hwt/test-support/issuer'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { startPostgres } from '@hwt/test-support/postgres'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'

const [EVERY, TOKEN_LIFE] = [1, 60]

let postgres
beforeAll(async () => void (postgres = await startPostgres()))
afterAll(() => postgres?.stop())

test.each([
  ['SQLite', () => 'issuer.db'],
  ['PostgreSQL', () => postgres.createDatabase()],
])(
  "on %s, a disabled user's agent stops within recheckEvery and a token's life",
  async (_, newDatabase) => {
    const users = structuredClone(USERS)
    const login = await startCompanyLogin({ issuerOrigin: ISSUER, users })
    onTestFinished(login.close)
    let rotations = 0
    login.provider.on('refresh_token.consumed', () => rotations++)
    const settings = flowSettings(ISSUER, login)
    const { serve, list } = installIssuer({
      ...settings,
      login: { ...settings.login, ...RECHECK, recheckEvery: `${EVERY}s` },
      tokenLifetime: `${TOKEN_LIFE}s`,
      database: await newDatabase(),
    })
    const replicas = [await serve(), await serve(), await serve()]
    let turn = 0
    const send = (url, init) => fetch(String(url).replace(ISSUER, replicas[turn++ % 3].url), init)
    const host = testHost(send, [ISSUER, login.origin])
    const apps = [await host.newClient(), await host.newClient(), await host.newClient()]
    let held = []
    for (const app of apps) held.push(await app.connect())
    const refreshAll = () => Promise.all(apps.map((app, i) => app.refresh(held[i])))

    // The provider would end the user's sign-in if two replicas ever sent it the same token.
    while (rotations < 3) {
      held = await refreshAll()
      expect(held.map(({ status }) => status)).toEqual([200, 200, 200])
      await setTimeout(100)
    }

    users.ada.isDisabled = true
    const disabledAt = seconds()
    await setTimeout(EVERY * 1000 + 10)
    expect((await refreshAll()).map(({ error }) => error)).toEqual(Array(3).fill('invalid_grant'))
    expect(await list('grants')).toEqual([])
    const trust = { issuers: [ISSUER], stateChecks: [revocationListCheck()], fetch: send }
    const service = await createVerifier({ audience: NOTES, ...trust })
    for (const { access_token: token } of held) {
      expect(expiryOf(token)).toBeLessThanOrEqual(disabledAt + EVERY + TOKEN_LIFE)
      expect((await service.verify(token)).code).toBe('revoked')
    }
  },
)
