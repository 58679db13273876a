// A stock host's token from `hwt-issuer dev`, handed down to sub-agents that call `hwt-mcp`.
import { mkdirSync, realpathSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { eventually } from '@hwt/test-support/gateway'
import { connectHost, startDevIssuer } from '@hwt/test-support/hosts'
import { claimsOf, ISSUER } from '@hwt/test-support/issuer'
import { filesystemServer, freeResource, startMcpProxy } from '@hwt/test-support/mcp-proxy'
import { ROOT, run, scratchFolder } from '@hwt/test-support/processes'
import { documented } from '@hwt/test-support/proxies'
import { hire } from '@hwt/test-support/subagent'

test('two levels of sub-agents each read their own folder, and are refused outside it', async () => {
  const { path, remove } = scratchFolder()
  onTestFinished(remove)
  const data = realpathSync(path)
  const files = ['reports/2026', 'reports', 'salaries'].map((name) => {
    mkdirSync(join(data, name), { recursive: true })
    writeFileSync(join(data, name, 'a.txt'), name)
    return join(data, name, 'a.txt')
  })
  const url = await freeResource()
  const { origin: issuer, stop } = await startDevIssuer(url)
  onTestFinished(stop)
  const proxy = await startMcpProxy({
    ...{ resource: url, issuers: [issuer], server: filesystemServer(data) },
    roles: { reader: { tools: ['read_text_file'] }, writer: { tools: '*' } },
  })
  const { client, kept } = await connectHost(url)
  onTestFinished(() => client.close())
  const token = kept.tokens.access_token

  const helpers = [
    { name: 'search', folder: join(data, 'reports') },
    { name: 'summary', folder: join(data, 'reports/2026') },
  ]
  expect(await hire(token, { issuer, url, files, helpers })).toEqual([
    ['reports/2026', 'reports', 'refused'],
    ['reports/2026', 'refused', 'refused'],
  ])
  const callers = () => proxy.events('call').map(({ chain }) => chain.at(-1).sub.split(':')[1])
  await eventually(() =>
    expect(callers()).toEqual(helpers.flatMap(({ name }) => files.map(() => name))),
  )

  // The manual's `curl` and `hwt exchange` ask for the same sub-agent.
  writeFileSync(join(data, 'parent.token'), `${token}\n`)
  const options = { cwd: data, env: { no_proxy: '*' } }
  const curl = documented('sh', 'partners')[0].replace(ISSUER, issuer)
  const byCurl = JSON.parse((await run('sh', ['-c', curl], options)).stdout).access_token
  const flags = `--issuer ${issuer} --aud ${url} --subject parent.token --subagent search`
  const hwt = [`${ROOT}apps/cli/dist/main.js`, 'exchange', ...flags.split(' ')]
  const byCommand = (await run(process.execPath, hwt, options)).stdout.trim()
  const { sub } = proxy.events('call')[0].chain.at(-1)
  expect([claimsOf(byCurl).sub, claimsOf(byCommand).sub]).toEqual([sub, sub])
})
