import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { devFlow } from '../../apps/issuer/dist/code-flow.js'
import { captureLog, openReplica, travel } from './issuer-in-process.js'
import { claimsOf, NOTES, seconds } from './issuer.js'
import { ROOT } from './processes.js'

export const FIXTURE = join(ROOT, 'tests/fixtures/issuer-1')
export const SECOND_FIXTURE = join(ROOT, 'tests/fixtures/issuer-2')

const read = (name, folder = FIXTURE) => JSON.parse(readFileSync(join(folder, name), 'utf8'))

/** Opens a copy of the frozen database of this `kind`, a minute after it was written. */
export async function expectFixtureOpens(kind, database) {
  const { time, jwts, [kind]: held } = read('tokens.json')
  const config = read('issuer.json')
  for (const provider of [config.login, ...config.workloads])
    provider.jwks = join(FIXTURE, provider.jwks)
  captureLog()
  travel(time + 60 - seconds())
  const issuer = await openReplica({ ...config, database }, devFlow([]))
  const forUser = (name) => issuer.exchange(jwts[name], jwts.reports)

  expect((await issuer.records()).map(({ event }) => event)).toEqual(
    expect.arrayContaining(['keys', 'grant', 'token', 'revocation', 'block', 'consent']),
  )
  expect(await issuer.verify(held.live, NOTES)).toMatchObject({ ok: true })
  expect(await issuer.verify(held.revoked, NOTES)).toMatchObject({ code: 'revoked' })
  expect(claimsOf((await forUser('ada')).token).del).toEqual(claimsOf(held.live).del)
  expect(await forUser('bob')).toMatchObject({ error_description: 'invalid_subject_token' })
  expect(await forUser('eve')).toMatchObject({ error_description: 'exchange_denied' })
  const refreshed = await issuer.post({ grant_type: 'refresh_token', ...held.refresh })
  expect(claimsOf(refreshed.token)).toMatchObject({
    del: [{ sub: 'user:cy' }],
    sub: `client:${held.refresh.client_id}`,
  })

  // The old token follows the same rules as a new one.
  const refresh = ({ refresh_token }) =>
    issuer.post({ grant_type: 'refresh_token', ...held.refresh, refresh_token })
  const next = await refresh(await refresh(held.refresh))
  travel(3500)
  expect((await refresh(held.refresh)).status).toBe(200)
  travel(200)
  expect((await refresh(next)).status).toBe(200)
  expect((await refresh(held.refresh)).error).toBe('invalid_grant')
  expect((await refresh(next)).error).toBe('invalid_grant')
}

/** The second schema has tasks, and refresh tokens with generations. */
export async function expectSecondFixtureOpens(kind, database) {
  const { time, [kind]: held } = read('tokens.json', SECOND_FIXTURE)
  captureLog()
  travel(time + 600 - seconds())
  const issuer = await openReplica(
    { ...read('issuer.json', SECOND_FIXTURE), database },
    devFlow([]),
  )
  const refresh = (refresh_token) =>
    issuer.post({ grant_type: 'refresh_token', client_id: held.client_id, refresh_token })

  const { authz } = claimsOf((await refresh(held.latest)).token)
  expect(authz[1].actions).toEqual({ read: { path: { under: '/data/reports' } } })
  expect((await refresh(held.superseded)).status).toBe(200)
  travel(3600)
  expect((await refresh(held.superseded)).error).toBe('invalid_grant')
  expect(await issuer.liveGrants()).toEqual([])
}
