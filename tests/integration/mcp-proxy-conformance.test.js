// The server scenarios of MCP's conformance suite, run on a server directly and then through `hwt-mcp`.
import { readdirSync, readFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { expect, onTestFinished, test } from 'vitest'
import {
  everythingOverHttp,
  everythingServer,
  modernOverHttp,
  modernServer,
  startMcpProxy,
} from '@hwt/test-support/mcp-proxy'
import { nodeOf, ROOT, run, scratchFolder } from '@hwt/test-support/processes'
import { freePort, listen } from '@hwt/test-support/servers'

const SUITE = join(ROOT, 'tests/node_modules/@modelcontextprotocol/conformance/dist/index.js')

/** The suite cannot send a token, so it calls this, which adds one and changes nothing else. */
async function forwarder() {
  const target = {}
  const site = await listen((req, res) => {
    const headers = { ...req.headers, ...target.headers }
    const sent = request(target.url, { method: req.method, headers, agent: false }, (answer) => {
      const passed = { ...answer.headers }
      delete passed.connection
      res.writeHead(answer.statusCode, passed).flushHeaders()
      pipeline(answer, res, () => undefined)
    })
    res.on('close', () => sent.destroy())
    req.pipe(sent.on('error', () => res.destroy()))
  })
  onTestFinished(site.close)
  return { url: `${site.origin}/mcp`, target }
}

/** Gives each check's status, by its scenario and its id. */
async function results(url, flags) {
  const { path, remove } = scratchFolder()
  onTestFinished(remove)
  // The suite needs Node 22.
  await run(nodeOf(22), [SUITE, 'server', '--url', url, '--output-dir', path, ...flags])
  const found = {}
  for (const folder of readdirSync(path)) {
    const scenario = folder.replace(/^server-|-\d{4}-\d\d-\d\dT.*$/g, '')
    for (const { id, status } of JSON.parse(
      readFileSync(join(path, folder, 'checks.json'), 'utf8'),
    )) {
      if (status !== 'INFO' && found[`${scenario} ${id}`] !== 'FAILURE')
        found[`${scenario} ${id}`] = status
    }
  }
  return found
}

/** Runs the suite on `remote` directly, and gives a function that says what changes behind the proxy. */
async function baseline(remote, version) {
  const flags = ['--suite', 'all', '--spec-version', version]
  const { url, target } = await forwarder()
  target.url = remote.url
  const direct = await results(url, flags)
  expect(Object.values(direct).filter((status) => status === 'SUCCESS').length).toBeGreaterThan(40)

  return async (server) => {
    const port = await freePort()
    const proxy = await startMcpProxy({ server, port, resource: url })
    target.url = `http://127.0.0.1:${port}/mcp`
    target.headers = { authorization: `Bearer ${proxy.token()}` }
    const proxied = await results(url, flags)
    const changed = Object.keys({ ...direct, ...proxied }).filter(
      (id) => direct[id] !== proxied[id],
    )
    return Object.fromEntries(
      changed.map((id) => [id, `${direct[id]} to ${proxied[id] ?? 'none'}`]),
    )
  }
}

test('the everything server loses no check of 2025-11-25', async () => {
  const remote = await everythingOverHttp()
  const changesWith = await baseline(remote, '2025-11-25')
  const mended = {
    'dns-rebinding-protection localhost-host-rebinding-rejected': 'FAILURE to SUCCESS',
    'server-session-lifecycle server-session-terminated-returns-404': 'FAILURE to SUCCESS',
  }
  expect(await changesWith(remote)).toEqual(mended)
  // For a process we answer with JSON where we can, so the checks of event streams have nothing to judge.
  expect(await changesWith(everythingServer())).toEqual({
    ...mended,
    'server-sse-multiple-streams server-sse-streams-functional': 'SUCCESS to none',
    'server-sse-polling incoming-sse-event': 'FAILURE to none',
    'server-sse-polling server-sse-priming-event': 'SUCCESS to none',
    'server-sse-polling server-sse-retry-field': 'WARNING to none',
  })
}, 600_000)

test('a server of 2026-07-28 loses only the checks of roots, which are withheld', async () => {
  const remote = await modernOverHttp()
  const changesWith = await baseline(remote, '2026-07-28')
  expect(await changesWith(remote)).toEqual({
    'input-required-result-basic-list-roots sep-2322-list-roots-incomplete': 'SUCCESS to FAILURE',
    'input-required-result-basic-list-roots sep-2322-list-roots-complete': 'SUCCESS to none',
  })
  expect(await changesWith({ ...modernServer(), allowRoots: true })).toEqual({})
}, 600_000)
