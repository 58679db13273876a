// The config of `hwt-mcp`, and its command `tools`.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { eventually } from '@hwt/test-support/gateway'
import {
  filesystemServer,
  MCP_COMMAND,
  modernServer,
  nodeServer,
  startMcpProxy,
} from '@hwt/test-support/mcp-proxy'
import { ROOT, run, scratchFolder } from '@hwt/test-support/processes'
import { AUTH, jwksOf, testKey } from '@hwt/test-support/tokens'

const page = readFileSync(join(ROOT, 'apps/mcp-proxy/README.md'), 'utf8')
const DOCUMENTED = JSON.parse(/^```json\n([^]*?)^```/m.exec(page)[1])
const PINNED = { issuer: AUTH, jwks: jwksOf(testKey()), metadata: {} }

function command(name, changes) {
  const { path, remove } = scratchFolder()
  onTestFinished(remove)
  const settings = {
    ...DOCUMENTED,
    issuers: [PINNED],
    server: filesystemServer(path),
    port: 0,
    ...changes,
  }
  writeFileSync(join(path, 'mcp.json'), JSON.stringify(settings))
  return run(process.execPath, [MCP_COMMAND, name, '--config', join(path, 'mcp.json')])
}

test('tools lists each tool with the roles that reach it', async () => {
  const { code, stdout } = await command('tools')
  expect(stdout).toMatch(/^read_text_file +reader, writer$/m)
  expect(stdout).toMatch(/^write_file +writer$/m)
  expect(code).toBe(0)
})

test('a tool that a role lists and the server lacks is reported by both commands', async () => {
  const settings = { server: modernServer(), roles: { reader: { tools: ['pid', 'pdi'] } } }
  expect(await command('tools', settings)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^cancelled +\(no role\)$/m),
    stderr: 'error: roles.reader.tools lists pdi, which the server lacks\n',
  })
  const proxy = await startMcpProxy(settings)
  await eventually(() =>
    expect(proxy.events('tool_missing')).toMatchObject([{ role: 'reader', tool: 'pdi' }]),
  )
})

test('tools shows why a server did not start', async () => {
  const { code, stderr } = await command('tools', {
    server: nodeServer('-e', 'console.error("no key"); process.exit(9)'),
  })
  expect(stderr).toMatch(/no key[^]*error: the server ended with status 9/)
  expect(code).toBe(1)
})

test.each([
  [{ resource: 'http://files.example.com/mcp' }, 'resource must be'],
  [{ roles: { reader: { tool: [] } } }, 'no setting roles.reader.tool'],
])('the config %j exits with 2, and names the field', async (changes, why) => {
  expect(await command('serve', changes)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(why),
  })
})
