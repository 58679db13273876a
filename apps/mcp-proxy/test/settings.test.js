import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '@hwt/test-support/processes'
import { API, AUTH } from '@hwt/test-support/tokens'
import { readSettings } from '../src/settings.ts'

const REMOTE = 'https://inner.example.com/mcp'
const LEAST = { resource: API, issuers: [AUTH], server: { command: 'node' }, roles: { reader: {} } }

function read(changes) {
  const { path, remove } = scratchFolder()
  onTestFinished(remove)
  const config = join(path, 'mcp.json')
  writeFileSync(config, JSON.stringify({ ...LEAST, ...changes }))
  return readSettings({ config })
}

test('revocation lists are on, and an HTTP server may have more sessions than a command', async () => {
  expect(await read()).toMatchObject({
    revocationLists: true,
    authorizationServers: [AUTH],
    limits: { sessions: 100, sessionsPerRoot: 10 },
  })
  const { limits } = await read({ server: { url: REMOTE }, limits: { sessionsPerRoot: 2 } })
  expect(limits).toMatchObject({ sessions: 10_000, sessionsPerRoot: 2, idleSeconds: 600 })
})

test.each([
  [{ resource: undefined }, 'resource must be'],
  [{ issuers: [] }, 'issuers must list'],
  [{ issuers: [{ issuer: AUTH, jwks: 'keys.json' }] }, 'issuers[0] has jwks and no metadata'],
  [{ revocationLists: false, staleIfErrorSeconds: 60 }, 'staleIfErrorSeconds needs'],
  [{ server: {} }, 'server must have a command or a url'],
  [{ server: { command: 'node', url: REMOTE } }, 'server.command cannot go with'],
  [{ server: { command: 'node server.js' } }, 'server.command must be a program'],
  [{ server: { command: 'node', cwd: 'nowhere' } }, 'server.cwd must be'],
  [{ server: { command: 'node', env: { A: 1 } } }, 'server.env.A must be'],
  [{ server: { command: 'node', env: { A: '${NOT_SET_ANYWHERE}' } } }, 'server.env.A needs'],
  [{ server: { url: REMOTE, headers: { 'X-Hwt-Sub': 'me' } } }, 'server.headers must be'],
  [{ roles: {} }, 'roles must be'],
  [{ roles: { 'a b': {} } }, 'roles must be'],
  [{ roles: { reader: { tool: [] } } }, 'no setting roles.reader.tool'],
  [{ roles: { reader: { tools: 'read_file' } } }, 'roles.reader.tools must be'],
  [{ roles: { reader: { tools: ['*'] } } }, 'roles.reader.tools'],
  [{ allowedOrigins: ['*'] }, 'allowedOrigins[0] must be'],
  [{ limits: { sessions: 0 } }, 'limits.sessions must be'],
])('the config %j is refused, with its field', async (changes, why) => {
  await expect(read(changes)).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringContaining(why),
  })
})
