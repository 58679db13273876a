import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { startOrganisation } from '@hwt/test-support/issuer'
import { issuerContract } from '@hwt/test-support/issuer-contract'
import {
  expectFixtureOpens,
  expectSecondFixtureOpens,
  FIXTURE,
  SECOND_FIXTURE,
} from '@hwt/test-support/issuer-fixture'
import { captureLog, openReplica } from '@hwt/test-support/issuer-in-process'
import { startPostgres } from '@hwt/test-support/postgres'
import { scratchFolder } from '@hwt/test-support/processes'
import { testTls } from '@hwt/test-support/servers'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'

let postgres
beforeAll(async () => void (postgres = await startPostgres()))
afterAll(() => postgres.stop())

describe('on PostgreSQL', () => issuerContract(() => postgres.createDatabase()))

test('a database of the first release opens, with its keys, grants, blocks and refresh tokens', async () => {
  const url = await postgres.createDatabase()
  await postgres.run('psql', '--command', readFileSync(join(FIXTURE, 'postgres.sql'), 'utf8'), url)
  await expectFixtureOpens('postgres', url)
})

test('a database of the second schema opens, with its tasks and refresh tokens', async () => {
  const url = await postgres.createDatabase()
  await postgres.run(
    'psql',
    '--command',
    readFileSync(join(SECOND_FIXTURE, 'postgres.sql'), 'utf8'),
    url,
  )
  await expectSecondFixtureOpens('postgres', url)
})

test('a database that stops answering gives 503 in time, and the issuer recovers by itself', async () => {
  const url = new URL(await postgres.createDatabase())
  const { port } = url
  let isSilent = false
  const relay = createServer((near) => {
    const far = connect(Number(port), '127.0.0.1')
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on('data', (bytes) => isSilent || to.write(bytes))
      from.on('close', () => to.destroy()).on('error', () => undefined)
    }
  })
  await once(relay.listen(0, '127.0.0.1'), 'listening')
  url.port = relay.address().port
  const org = await startOrganisation()
  onTestFinished(() => (relay.close(), org.close()))
  captureLog()
  const issuer = await openReplica({ ...org.settings, database: url.href })
  const jwt = await org.reports()

  isSilent = true
  const waiting = [
    issuer.own(jwt),
    issuer.exchange(await org.user('ada'), jwt),
    fetch(`${issuer.url}/readyz`),
  ]
  expect(await issuer.kids()).toHaveLength(1)
  expect((await Promise.all(waiting)).map(({ status }) => status)).toEqual([503, 503, 503])
  isSilent = false
  await expect.poll(() => issuer.own(jwt), { timeout: 30_000 }).toMatchObject({ status: 200 })
})

test("a database behind a private CA is reached with that CA's certificate, and no other", async () => {
  const [ours, other, org] = await Promise.all([testTls(), testTls(), startOrganisation()])
  const folder = scratchFolder()
  onTestFinished(() => (folder.remove(), org.close()))
  const save = 'umask 077; echo "$0" > data/server.crt; echo "$1" > data/server.key'
  await postgres.run(
    'sh',
    '-c',
    `${save}; echo ssl=on >> data/postgresql.conf`,
    ours.cert,
    ours.key,
  )
  await postgres.crash()
  await postgres.start()

  captureLog()
  const url = (await postgres.createDatabase()).replace('127.0.0.1', 'localhost')
  const open = (more) =>
    openReplica({ ...org.settings, database: `${url}?sslmode=verify-full${more}` })
  function trusting({ ca }) {
    writeFileSync(join(folder.path, 'ca.pem'), ca)
    return open(`&sslrootcert=${join(folder.path, 'ca.pem')}`)
  }
  await expect(open('')).rejects.toThrow(/certificate/)
  await expect(trusting(other)).rejects.toThrow(/certificate/)
  expect((await (await trusting(ours)).own(await org.reports())).status).toBe(200)
})
