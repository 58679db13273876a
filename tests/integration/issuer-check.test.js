import { copyFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { flowSettings, USERS } from '@hwt/test-support/code-flow'
import { RECHECK, startCompanyLogin } from '@hwt/test-support/company-login'
import { ISSUER, SECRET, startOrganisation } from '@hwt/test-support/issuer'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { startPostgres } from '@hwt/test-support/postgres'
import { ROOT, run } from '@hwt/test-support/processes'
import { freePort } from '@hwt/test-support/servers'
import { afterAll, beforeAll, expect, test } from 'vitest'

let org, login, postgres, settings
beforeAll(async () => {
  org = await startOrganisation()
  login = await startCompanyLogin({ issuerOrigin: ISSUER, users: USERS })
  postgres = await startPostgres()
  const signIn = { ...flowSettings(ISSUER, login).login, ...RECHECK, audiences: ['reports-app'] }
  settings = { ...org.settings, login: signIn, secret: '${SECRET}' }
})
afterAll(() => Promise.all([org?.close(), login?.close(), postgres?.stop()]))

function install(changes) {
  const env = { SECRET }
  const installed = installIssuer({ ...settings, ...changes }, env)
  async function check() {
    const { code, stdout } = await installed.command('check')
    return { code, stdout, errors: stdout.split('\n').filter((line) => line.startsWith('error')) }
  }
  const dump = async () =>
    (await run('sqlite3', [join(installed.folder, 'issuer.db'), '.dump'])).stdout
  return { ...installed, env, check, dump }
}

test('a sound set-up passes, before its first start and after, and nothing is changed', async () => {
  const { check, serve, folder, dump, env } = install()
  expect(await check()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('not set up yet'),
  })
  expect(readdirSync(folder)).toEqual(['issuer.json'])
  await (await serve()).stop()
  const before = await dump()
  expect(before).toContain('INSERT INTO signing_keys')
  const parts = [
    'config',
    'database',
    'login (sign-in)',
    "login (users' JWTs)",
    'workload reports',
    'workload notes',
  ]
  const stdout = parts.map((part) => `ok       ${part}\n`).join('')
  expect(await check()).toMatchObject({ code: 0, stdout })
  env.SECRET = `${SECRET}, mistyped`
  expect((await check()).errors).toEqual([expect.stringContaining('secret does not open the keys')])
  expect(await dump()).toEqual(before)
})

test('every fault of the config is listed', async () => {
  const first = await install({ secret: '${HWT_UNSET}', prot: 1, tokenLifetime: 5 }).check()
  expect(first).toMatchObject({
    code: 2,
    errors: [/HWT_UNSET/, /no setting prot/, /tokenLifetime must/].map((words) =>
      expect.stringMatching(words),
    ),
  })
  const workloads = [{ ...settings.workloads[0], roles: ['raeder'] }]
  const { errors } = await install({ workloads }).check()
  expect(errors).toEqual(
    [/runBy must/, /roles\[0\] must/].map((words) => expect.stringMatching(words)),
  )
})

test('the database and every provider that is wrong are listed in one run', async () => {
  const [reports, notes] = settings.workloads
  const { code, errors } = await install({
    database: `postgres://hwt:hidden@127.0.0.1:${await freePort()}/hwt`,
    login: { ...settings.login, clientSecret: 'hidden' },
    workloads: [
      { ...reports, issuer: `${reports.issuer}/` },
      { ...notes, jwks: 'missing.json' },
    ],
  }).check()
  const expected = [
    /database: the database failed/,
    /sign-in.*invalid_client/,
    /reports: .* and the setting is/,
    /notes: cannot read/,
  ]
  expect(errors).toEqual(expected.map((words) => expect.stringMatching(words)))
  expect([code, errors.join().includes('hidden')]).toEqual([1, false])
})

test('the start and the check warn of the same risks', async () => {
  const { check, serve } = install({
    login: { ...settings.login, recheckEvery: undefined },
    workloads: settings.workloads.map((one, i) => (i ? { ...one, when: { azp: 'app' } } : one)),
  })
  const [server, { code, stdout }] = [await serve(), await check()]
  expect(code).toBe(0)
  for (const words of ['login.recheckEvery is not set', 'workloads[1].when names only an app']) {
    expect(stdout).toContain(`warning  config: ${words}`)
    expect(server.output.stderr.split(words)).toHaveLength(2)
  }
})

test('PostgreSQL is left empty, and its clock and a newer schema are noticed', async () => {
  const database = await postgres.createDatabase()
  const psql = async (text) => (await run('psql', [database, '-Atc', text])).stdout.trim()
  const { check, serve, env } = install({ database })
  expect((await check()).code).toBe(0)
  expect(await psql("select count(*) from pg_tables where schemaname = 'public'")).toBe('0')
  await (await serve()).stop()
  env.NODE_OPTIONS = '--import=data:text/javascript,{const{now}=Date;Date.now=()=>now()+1200e3}'
  expect((await check()).errors).toContainEqual(
    expect.stringMatching(/database: .*clock is 1\d{3} s ahead/),
  )
  await psql('update hwt_issuer set version = 99')
  expect((await check()).errors).toEqual([expect.stringContaining('from a newer release')])
})

test('a database of the first release is read, and not migrated', async () => {
  const { check, folder, dump } = install()
  copyFileSync(join(ROOT, 'tests/fixtures/issuer-1/sqlite.db'), join(folder, 'issuer.db'))
  const before = await dump()
  expect(before).toContain('INSERT INTO signing_keys')
  expect((await check()).stdout).toContain('it has schema 1, and the next start makes that 2')
  expect(await dump()).toEqual(before)
})
