// What befalls a server that runs for long: new configs, slow callers, a full disk, and growth.
import { once } from 'node:events'
import { statSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { claimsOf, startOrganisation } from '@hwt/test-support/issuer'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { run } from '@hwt/test-support/processes'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { seed } from '../../apps/bench/dist/issuer/seed.js'

const SOON = { timeout: 60_000 }

let org
beforeAll(async () => void (org = await startOrganisation()))
afterAll(() => org.close())

test('SIGHUP applies a good config and keeps the old one for a bad one, and fails no request', async () => {
  const settings = { ...org.settings, limits: { tokensPerMinute: 1e6 } }
  const { serve, folder } = installIssuer(settings)
  const [server, jwt] = [await serve(), await org.reports()]
  const roles = async () => claimsOf((await server.own(jwt)).token).authz.roles
  const reloads = () => server.log().filter(({ event }) => event.startsWith('reload'))

  async function reload(text) {
    const before = reloads().length
    writeFileSync(join(folder, 'issuer.json'), text)
    server.child.kill('SIGHUP')
    while (reloads().length === before) await Promise.all([roles(), roles()])
    return reloads().at(-1)
  }

  const [reports, notes] = settings.workloads
  const fewer = { ...settings, workloads: [{ ...reports, roles: ['reader'] }, notes] }
  expect(await roles()).toEqual(['reader', 'writer'])
  expect(await reload(JSON.stringify(fewer))).toMatchObject({ event: 'reloaded' })
  expect(await roles()).toEqual(['reader'])
  for (const [text, words] of [
    ['{ "issuer": ', 'issuer.json'],
    [JSON.stringify({ ...settings, tokenLifetime: 600 }), 'tokenLifetime must be'],
    [JSON.stringify({ ...settings, secret: 'x'.repeat(40) }), 'secret does not open'],
  ]) {
    expect(await reload(text)).toMatchObject({
      event: 'reload_failed',
      error: expect.stringContaining(words),
    })
    expect(await roles()).toEqual(['reader'])
  }
})

test('unfinished POSTs keep nobody from a token, and the oldest give way', async () => {
  const server = await installIssuer(org.settings).serve()
  const head =
    'POST /token HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n'
  const sockets = []
  onTestFinished(() => sockets.forEach((socket) => socket.destroy()))
  async function begin() {
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1')
    sockets.push(socket.on('error', () => undefined))
    socket.write(head)
    await once(socket, 'data')
  }
  while (sockets.length < 2200) await Promise.all(Array.from({ length: 100 }, begin))
  expect((await server.own(await org.reports())).status).toBe(200)
  const open = () => sockets.filter(({ destroyed }) => !destroyed).length
  await expect.poll(open, { timeout: 5000 }).toBeLessThanOrEqual(2000)
})

test('with a full disk it is not ready and gives no token, and it recovers by itself', async () => {
  const { serve, folder } = installIssuer(org.settings)
  const [server, jwt] = [await serve(), await org.reports()]
  const statusOf = async (path) => (await fetch(server.url + path)).status
  /** No file of the server can grow past this size. */
  const limitFiles = async (bytes) =>
    expect(await run('prlimit', [`--pid=${server.child.pid}`, `--fsize=${bytes}:`])).toMatchObject({
      code: 0,
    })
  expect(await statusOf('/readyz')).toBe(200)

  await limitFiles(statSync(join(folder, 'issuer.db-wal')).size)
  expect([await statusOf('/readyz'), (await server.own(jwt)).status]).toEqual([503, 503])
  expect([await statusOf('/revocations'), (await server.kids()).length]).toEqual([200, 1])
  await limitFiles('unlimited')
  await expect.poll(() => statusOf('/readyz'), SOON).toBe(200)
  expect((await server.own(jwt)).status).toBe(200)
})

test('grants lists 100,000 in a heap of 128 MB', async () => {
  const env = { NODE_OPTIONS: '--max-old-space-size=128' }
  const login = { ...org.settings.login, issuer: 'https://login.example.com' }
  const { serve, folder, command } = installIssuer({ ...org.settings, login }, env)
  await (await serve()).stop()
  await seed(join(folder, 'issuer.db'), { grants: 100_000, records: 0 })
  const { code, stdout } = await command('grants')
  expect([code, new Set(stdout.match(/user:\d+/g)).size]).toEqual([0, 100_000])
})
