// The config and the commands of the issuer's two pages, with only the addresses changed.
import { symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chainOf } from '@hwt/hwtr'
import { notes } from '@hwt/test-support/code-flow'
import { ARCHIVE, claimsOf, ISSUER, SECRET, startOrganisation } from '@hwt/test-support/issuer'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { startPostgres } from '@hwt/test-support/postgres'
import { ROOT, run } from '@hwt/test-support/processes'
import { documented } from '@hwt/test-support/proxies'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { readSettings } from '../../apps/issuer/dist/settings/settings.js'

let org, postgres
beforeAll(
  async () => void ([org, postgres] = await Promise.all([startOrganisation(), startPostgres()])),
)
afterAll(() => Promise.all([org.close(), postgres.stop()]))

const subsOf = (token) => chainOf(claimsOf(token)).map(({ sub }) => sub)
const shell = (page, start) => documented('sh', page).find((block) => block.startsWith(start))

test('curl and Python get their tokens', async () => {
  const config = documented('json', 'workloads')[0]
    .replace('https://login.example.com/realms/acme', org.login.issuer)
    .replace('https://ci.example.com', org.ci.issuer)
    .replace('https://cluster.example.com', org.cluster.issuer)
  const { serve, folder } = installIssuer(JSON.parse(config), { HWT_ISSUER_SECRET: SECRET })
  const server = await serve()
  writeFileSync(join(folder, 'job.jwt'), `${await org.reports()}\n`)
  writeFileSync(join(folder, 'user.jwt'), `${await org.user('ada')}\n`)
  async function output(program, code) {
    const args = ['-c', code.replace(`${ISSUER}/token`, `${server.url}/token`)]
    const { stdout, stderr } = await run(program, args, { cwd: folder, env: { no_proxy: '*' } })
    expect(stderr).toBe('')
    return stdout.trim()
  }

  expect(subsOf(JSON.parse(await output('sh', shell('workloads', 'curl'))).access_token)).toEqual([
    'svc:reports',
  ])
  const delegated = await output('python3', documented('python', 'workloads')[0])
  const { token } = await server.exchange(delegated, await org.notes(), { resource: ARCHIVE })
  expect(subsOf(token)).toEqual(['user:ada', 'svc:reports', 'svc:notes'])
  await server.own(await org.reports({ ref: 'refs/heads/test' }))
  await expect
    .poll(() => server.log().at(-1).reason, { timeout: 10_000 })
    .toBe(documented('text', 'workloads')[0].trim())
})

test("the providers' examples are sound, and a job on a plain VM gets a token", async () => {
  const examples = documented('json', 'providers').map((block) => JSON.parse(block))
  const base = { issuer: ISSUER, secret: SECRET, resources: [notes()] }
  for (const one of examples) {
    const part = one.name
      ? { workloads: [one] }
      : { login: { ...one, clientId: 'a', clientSecret: 'b' } }
    expect(() => readSettings({ ...base, ...part })).not.toThrow()
  }

  const { serve, folder } = installIssuer({ ...base, workloads: examples.slice(-1) })
  symlinkSync(join(ROOT, 'apps/issuer/node_modules'), join(folder, 'node_modules'))
  writeFileSync(join(folder, 'job.mjs'), documented('js', 'providers')[0])
  const job = async () => (await run(process.execPath, ['job.mjs'], { cwd: folder })).stdout.trim()
  await job()
  expect(subsOf((await (await serve()).own(await job())).token)).toEqual(['svc:backup'])
})

test.each([
  { name: 'SQLite', backUp: 'sqlite3', restore: 'rm', fresh: () => 'issuer.db' },
  {
    name: 'PostgreSQL',
    backUp: 'pg_dump',
    restore: 'pg_restore',
    fresh: () => postgres.createDatabase(),
  },
])('a backup of a running issuer on $name is restored', async ({ backUp, restore, fresh }) => {
  const env = { DATABASE_URL: await fresh() }
  const { serve, folder, command, list } = installIssuer(
    { ...org.settings, database: '${DATABASE_URL}' },
    env,
  )
  async function follow(start) {
    const { code, stderr } = await run('sh', ['-c', shell('issuer-production', start)], {
      cwd: folder,
      env,
    })
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  }
  let server = await serve()
  const forUser = async (sub) => server.exchange(await org.user(sub), await org.reports())
  const { token } = await forUser('ada')
  await command('block', '--user', 'eve')
  await follow(backUp)
  await forUser('bob')
  await server.stop()

  env.DATABASE_URL = await fresh()
  await follow(restore)
  expect(await list('keys')).toMatchObject([{ id: token.split('.')[2] }])
  await command('keys', 'compromise')
  server = await serve()
  expect(await list('grants')).toMatchObject([{ user: 'user:ada' }])
  expect(claimsOf((await forUser('ada')).token).del).toEqual(claimsOf(token).del)
  expect((await forUser('eve')).status).toBe(400)
})
