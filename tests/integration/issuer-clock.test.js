import { flowSettings, testHost, useCodeFlow } from '@hwt/test-support/code-flow'
import { dpopKey } from '@hwt/test-support/dpop'
import { claimsOf, ISSUER, NOTES, seconds, startOrganisation } from '@hwt/test-support/issuer'
import { openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { startPostgres } from '@hwt/test-support/postgres'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { sweep } from '../../apps/issuer/dist/store/sweep.js'

const flow = useCodeFlow()
let postgres, org
beforeAll(
  async () => void ([postgres, org] = await Promise.all([startPostgres(), startOrganisation()])),
)
afterAll(() => Promise.all([postgres.stop(), org.close()]))

test.each([
  ['20 minutes ahead', 1200],
  ['a year ahead', 365 * 86_400],
  ['20 minutes behind', -1200],
])('a replica whose clock is %s answers 503, and ends nothing', async (_, skew) => {
  const settings = {
    ...flowSettings(ISSUER, flow.login),
    workloads: [{ ...org.settings.workloads[0], resources: [NOTES], actsForUsers: false }],
    database: await postgres.createDatabase(),
    refreshGrace: '10m',
  }
  const issuer = await openReplica(settings, undefined, { maxClockSkewMs: undefined })
  const app = await testHost(issuer.fetch, [ISSUER, flow.login.origin]).newClient()
  const statusOf = async (path) => (await fetch(issuer.url + path)).status

  const [revoked, old, code] = [await app.connect(), await app.connect(), await app.allow()]
  await app.revoke(revoked.refresh_token)
  const latest = await app.refresh(await app.refresh(old))
  const jwt = await org.reports({ exp: seconds() + 300 })
  const dpop = await (await dpopKey()).prove(`${ISSUER}/token`, 'POST')
  const [kids, records] = [await issuer.kids(), await issuer.records()]
  const requests = () => [
    app.refresh(latest),
    app.refresh(latest, {}, { dpop }),
    app.refresh(old),
    app.redeem(code),
    issuer.own(jwt),
  ]

  travel(skew)
  const answers = await Promise.all([...requests(), app.revoke(latest.access_token)])
  expect(answers.map(({ status }) => status)).toEqual([503, 503, 503, 503, 503, 503])
  expect([await statusOf('/readyz'), await statusOf('/revocations')]).toEqual([503, 503])
  await expect(sweep(issuer.database, 60)).rejects.toThrow(/clock is \d+ s (ahead|behind)/)
  await issuer.keyring.tick()
  expect(flow.log()).toContainEqual(expect.objectContaining({ event: 'keys_failing' }))

  travel(-skew)
  expect([await issuer.kids(), await issuer.records()]).toEqual([kids, records])
  expect(await issuer.revoked()).toEqual([claimsOf(revoked.access_token).del[0].tid])
  expect((await Promise.all(requests())).map(({ status }) => status)).toEqual([
    200, 200, 200, 200, 200,
  ])
  expect(await statusOf('/readyz')).toBe(200)
})
