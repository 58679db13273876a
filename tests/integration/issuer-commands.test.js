import { once } from 'node:events'
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { claimsOf, NOTES, ownForm, SECRET, startOrganisation } from '@hwt/test-support/issuer'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { run } from '@hwt/test-support/processes'
import { freePort } from '@hwt/test-support/servers'
import { afterAll, beforeAll, expect, test } from 'vitest'

let org
beforeAll(async () => void (org = await startOrganisation()))
afterAll(() => org.close())

const failure = (code, words) => ({ code, stdout: '', stderr: expect.stringContaining(words) })

test('grants, audit, revoke, block and unblock work beside a running server', async () => {
  const { serve, command, list } = installIssuer(org.settings)
  const server = await serve()
  const forUser = async (sub) => server.exchange(await org.user(sub), await org.reports())
  const [ada, hostile] = [await forUser('ada'), await forUser('bob \u202e')]
  const id = claimsOf(ada.token).del[0].tid
  const said = async (...args) => (await command(...args)).stdout

  expect(await list('grants', '--user', 'ada', '--since', '1h')).toMatchObject([
    { id, user: 'user:ada', agent: 'svc:reports', resource: NOTES, roles: ['reader', 'writer'] },
  ])
  expect(await said('grants')).toContain('"user:bob \\u202e"  svc:reports')
  expect(await said('audit', '--user', 'user:ada')).toMatch(
    / token +user:ada → svc:reports {2}roles=reader,writer /,
  )
  expect(await said('revoke', '--grant', id)).toBe('Revoked 1 grant.\n')
  expect(await server.revoked()).toEqual([id])
  expect(await said('block', '--agent', 'svc:reports')).toBe(
    'Blocked svc:reports.\nRevoked 1 grant.\n',
  )
  await expect
    .poll(server.revoked, { timeout: 20_000 })
    .toContain(claimsOf(hostile.token).del[0].tid)
  expect((await forUser('eve')).status).toBe(400)
  expect(await said('unblock', '--agent', 'svc:reports')).toBe('Unblocked svc:reports.\n')
  expect(await said('revoke', '--user', 'adda')).toContain('user:adda had nothing live')
  expect(
    (await list('audit', '--agent', 'svc:reports')).map(({ event }) => event).slice(4),
  ).toEqual([...['revocation', 'revocation', 'block', 'refusal', 'unblock']])
  expect(await command('revoke', '--grant', 'none')).toEqual(failure(1, 'no grant'))
})

test.each([
  [['revoke'], 'exactly one of'],
  [['revoke', '--user', 'ada', '--agent', 'svc:reports'], 'exactly one of'],
  [['revoke', '--user', 'ada', '--user', 'bob'], 'only once'],
  [['block', '--agent', 'reports'], 'svc:NAME'],
  [['audit', '--since', 'yesterday'], '--since must be'],
  [['grants'], 'run hwt-issuer serve first'],
])('%j is wrong use, and makes no database', async (args, words) => {
  const { command, folder } = installIssuer(org.settings)
  expect(await command(...args)).toEqual(failure(2, words))
  expect(existsSync(join(folder, 'issuer.db'))).toBe(false)
})

test('a bad config exits 2 and names the field, and a database that is down exits 1', async () => {
  const serve = (changes) => installIssuer({ ...org.settings, ...changes }).command('serve')
  expect(await serve({ tokenLifetime: 600 })).toEqual(failure(2, 'tokenLifetime must be'))
  expect(await serve({ secret: '${HWT_UNSET}' })).toEqual(failure(2, 'HWT_UNSET'))
  const down = await serve({
    database: `postgres://hwt:swordfish@127.0.0.1:${await freePort()}/hwt`,
  })
  expect(down).toEqual(failure(1, 'the database failed'))
  expect(down.stderr).not.toContain('swordfish')
})

test('a file from a newer release, or one that is no database, keeps every byte', async () => {
  const { command, folder } = installIssuer(org.settings)
  const file = join(folder, 'issuer.db')
  await run('sqlite3', [
    file,
    'create table hwt_issuer (version); insert into hwt_issuer values (99)',
  ])
  const before = readFileSync(file)
  expect(await command('serve')).toEqual(failure(2, 'newer release'))
  expect(readFileSync(file)).toEqual(before)
  writeFileSync(file, 'some notes of mine\n'.repeat(100))
  expect(await command('serve')).toEqual(failure(1, 'not a database'))
  expect(readFileSync(file, 'utf8')).toBe('some notes of mine\n'.repeat(100))
})

test('keys compromise takes effect on every replica', async () => {
  const { serve, list } = installIssuer(org.settings)
  const [busy, idle] = await Promise.all([serve(), serve()])
  const [old] = await idle.kids()
  const [{ id, state }, ...others] = await list('keys', 'compromise')
  expect({ state, others, isNew: id !== old }).toEqual({
    state: 'signing',
    others: [],
    isNew: true,
  })
  expect((await busy.own(await org.reports())).token.split('.')[2]).toBe(id)
  await expect.poll(idle.kids, { timeout: 10_000 }).toEqual([id])
})

test('it has health, readiness and private metrics, and finishes a request after SIGTERM', async () => {
  const { serve, folder } = installIssuer({ ...org.settings, secret: '${SECRET}' }, { SECRET })
  const server = await serve(0, '--metrics-port', '0')
  const statusOf = async (path) => (await fetch(server.url + path)).status
  expect(await Promise.all(['/healthz', '/readyz', '/metrics'].map(statusOf))).toEqual([
    200, 200, 404,
  ])
  expect(statSync(join(folder, 'issuer.db')).mode & 0o077).toBe(0)
  await Promise.all([server.own(await org.reports()), server.own('not a JWT')])
  const { metrics } = server.log().find(({ event }) => event === 'listening')
  const text = await (await fetch(`${metrics}/metrics`)).text()
  expect(text).toContain('hwt_issuer_tokens_total 1\n')
  expect(text).toContain('hwt_issuer_refusals_total{error="invalid_grant"} 1\n')
  expect(text).toMatch(/^hwt_issuer_signing_key_age_seconds \d/m)

  const headers = { 'content-type': 'application/x-www-form-urlencoded', expect: '100-continue' }
  const slow = request(`${server.url}/token`, { method: 'POST', headers })
  await once(slow, 'continue')
  const exited = once(server.child, 'exit')
  server.child.kill('SIGTERM')
  await expect.poll(() => server.log().at(-1).event, { timeout: 10_000 }).toBe('stopping')
  slow.end(String(new URLSearchParams(ownForm(await org.reports()))))
  expect((await once(slow, 'response'))[0].statusCode).toBe(200)
  expect(await exited).toEqual([0, null])
})
