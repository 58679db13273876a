// The official servers behind `hwt-mcp`, for stock hosts that sign in through `hwt-issuer`.
import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'
import * as types from '@modelcontextprotocol/sdk/types.js'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { eventually } from '@hwt/test-support/gateway'
import { allowAs, connectHost, startDevIssuer } from '@hwt/test-support/hosts'
import {
  bareHost,
  call,
  callTool,
  connectWith,
  HOSTS,
  textOf,
  withOptions,
} from '@hwt/test-support/mcp-hosts'
import {
  EVERYTHING,
  everythingOverHttp,
  everythingServer,
  filesystemServer,
} from '@hwt/test-support/mcp-proxy'
import { freeResource, startMcpProxy } from '@hwt/test-support/mcp-proxy'
import { ROOT, scratchFolder } from '@hwt/test-support/processes'
import { freePort } from '@hwt/test-support/servers'
import { rbac } from '@hwt/test-support/tokens'

const READER = { tools: ['read_text_file', 'list_directory'] }
const refused = (why) => ({ isError: true, content: [{ text: expect.stringContaining(why) }] })
const namesOf = async (client) => (await client.listTools()).tools.map(({ name }) => name)

/** The server is given `data`, and `outside` lies beside it. */
function folders() {
  const { path, remove } = scratchFolder()
  onTestFinished(remove)
  const top = realpathSync(path)
  for (const name of ['data/reports', 'data/salaries', 'outside']) {
    mkdirSync(join(top, name), { recursive: true })
    writeFileSync(join(top, name, 'a.txt'), `text of ${name}`)
  }
  return { top, data: join(top, 'data'), outside: join(top, 'outside') }
}

async function withIssuer(server, roles) {
  const resource = await freeResource()
  const issuer = await startDevIssuer(resource)
  onTestFinished(issuer.stop)
  return startMcpProxy({ resource, issuers: [issuer.origin], server, roles })
}

async function signIn(url, user, sdk) {
  const { client } = await connectHost(url, { sdk, approve: (asked) => allowAs(user, asked) })
  onTestFinished(() => client.close())
  return client
}

/** `mcp-remote` as a desktop host starts it. The browser that it opens is a command that does nothing. */
async function mcpRemote(url, user) {
  const { path: home, remove } = scratchFolder()
  onTestFinished(remove)
  const proxy = join(ROOT, 'tests/support/node_modules/mcp-remote/dist/proxy.js')
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [proxy, url, String(await freePort()), '--allow-http', '--host', '127.0.0.1'],
    env: { MCP_REMOTE_CONFIG_DIR: home, BROWSER: 'true', PATH: process.env.PATH },
    stderr: 'pipe',
  })
  let printed = ''
  transport.stderr.on('data', (text) => (printed += text))
  const client = new Client({ name: 'desktop', version: '1.0.0' })
  onTestFinished(() => client.close())
  const connected = client.connect(transport)
  const [link] = await eventually(
    () => /http\S+code_challenge=\S+(?=\s)/.exec(printed) ?? expect.fail(printed),
  )
  const answer = await allowAs(user, new URL(link))
  await eventually(() => fetch(answer))
  await connected
  return client
}

const SIGN_INS = [
  ...Object.entries(HOSTS).map(([name, sdk]) => [name, (url, user) => signIn(url, user, sdk)]),
  ['mcp-remote', mcpRemote],
]

test('the filesystem server lets a writer write and a reader only read, in every host', async () => {
  const { data } = folders()
  const proxy = await withIssuer(filesystemServer(data), { reader: READER, writer: EVERYTHING })
  for (const [name, connect] of SIGN_INS) {
    const [writer, reader] = [await connect(proxy.url, 'alice'), await connect(proxy.url, 'bob')]
    const path = join(data, `${name}.txt`)
    expect(await namesOf(reader), name).toEqual(READER.tools)
    expect(await callTool(reader, 'write_file', { path, content: 'no' })).toMatchObject(
      refused('"write_file" needs the role "writer", and the token has "reader"'),
    )
    expect(existsSync(path)).toBe(false)
    expect(await namesOf(writer)).toContain('write_file')
    await callTool(writer, 'write_file', { path, content: 'Grüße' })
    expect(textOf(await callTool(reader, 'read_text_file', { path }))).toBe('Grüße')
    await Promise.all([writer.close(), reader.close()])
  }
  await eventually(() =>
    expect(proxy.events('call').slice(0, 2)).toMatchObject([
      { tool: 'write_file', outcome: 'refused', chain: [{ sub: 'user:bob' }, {}] },
      {
        tool: 'write_file',
        outcome: 'ok',
        chain: [{ sub: 'user:alice' }, {}],
        ms: expect.any(Number),
      },
    ]),
  )
  expect(proxy.output.stderr).not.toMatch(/Grüße|\.txt/)
}, 300_000)

describe.each([
  ['standard input', everythingServer],
  ['HTTP', everythingOverHttp],
])('the everything server on %s', (_, server) => {
  const roles = { reader: { tools: ['echo'] }, writer: EVERYTHING }

  test('keeps its resources, prompts and progress, and shows a reader one tool', async () => {
    const { url } = await withIssuer(await server(), roles)
    for (const [name, connect] of SIGN_INS) {
      const [writer, reader] = [await connect(url, 'alice'), await connect(url, 'bob')]
      const [{ uri }] = (await writer.listResources()).resources
      expect((await writer.readResource({ uri })).contents, name).toMatchObject([{ uri }])
      expect((await writer.getPrompt({ name: 'simple-prompt' })).messages).toHaveLength(1)
      const onprogress = vi.fn()
      await callTool(
        writer,
        'trigger-long-running-operation',
        { duration: 0.3, steps: 3 },
        { onprogress },
      )
      expect(onprogress.mock.calls[0]).toMatchObject([{ progress: 1, total: 3 }])

      expect(await namesOf(reader)).toEqual(['echo'])
      expect(textOf(await callTool(reader, 'echo', { message: 'hi' }))).toBe('Echo: hi')
      expect(await callTool(reader, 'get-env', {})).toMatchObject(
        refused('needs the role "writer"'),
      )
      expect(reader.getServerCapabilities().resources).toBeUndefined()
      await expect(reader.readResource({ uri })).rejects.toThrow('needs the role "writer"')
      await Promise.all([writer.close(), reader.close()])
    }
  }, 300_000)

  test('asks the host its questions, and tells it of a changed resource', async () => {
    const proxy = await startMcpProxy({ server: await server() })
    for (const [name, sdk] of Object.entries(HOSTS)) {
      const on = (method, schema) => (name === 'SDK 1' ? schema : method)
      const updated = vi.fn()
      const client = await connectWith(sdk, proxy.url, proxy.token(), {
        capabilities: { sampling: {}, elicitation: { form: {} } },
        prepare(host) {
          host.setRequestHandler(
            on('sampling/createMessage', types.CreateMessageRequestSchema),
            () => ({
              role: 'assistant',
              model: 'test',
              content: { type: 'text', text: 'a sampled poem' },
            }),
          )
          host.setRequestHandler(on('elicitation/create', types.ElicitRequestSchema), () => ({
            action: 'accept',
            content: { name: 'Ada' },
          }))
          const method = 'notifications/resources/updated'
          host.setNotificationHandler(on(method, types.ResourceUpdatedNotificationSchema), updated)
        },
      })
      await eventually(async () =>
        expect(await namesOf(client)).toContain('trigger-sampling-request'),
      )
      expect(
        textOf(await callTool(client, 'trigger-sampling-request', { prompt: 'poem' })),
        name,
      ).toContain('a sampled poem')
      expect(textOf(await callTool(client, 'trigger-elicitation-request', {}))).toContain('Ada')

      const [{ uri }] = (await client.listResources()).resources
      await (name.includes('2026')
        ? client.listen({ resourceSubscriptions: [uri] })
        : client.subscribeResource({ uri }))
      await callTool(client, 'toggle-subscriber-updates', {})
      await eventually(() => expect(updated.mock.calls[0]).toMatchObject([{ params: { uri } }]))
      await client.close()
    }
  })
})

test('a host that tries the newest protocol first gets it, although the server lacks it', async () => {
  const proxy = await startMcpProxy({ server: filesystemServer(folders().data) })
  const sdk = withOptions(HOSTS['SDK 2'], { versionNegotiation: { mode: 'auto' } })
  const client = await connectWith(sdk, proxy.url, proxy.token())
  expect(client.getNegotiatedProtocolVersion()).toBe('2026-07-28')
  expect(await namesOf(client)).toContain('read_text_file')
})

test('a constrained token reads one folder, and its list says which', async () => {
  const { data } = folders()
  const proxy = await startMcpProxy({ server: filesystemServer(data) })
  const actions = { read_text_file: { path: { under: `${data}/reports` } } }
  const token = proxy.token({ authz: [rbac('all'), { scheme: 'Constraints/1.0.0', actions }] })
  for (const sdk of Object.values(HOSTS)) {
    const client = await connectWith(sdk, proxy.url, token)
    const read = (path) => callTool(client, 'read_text_file', { path: `${data}/${path}` })
    expect((await client.listTools()).tools).toMatchObject([
      { name: 'read_text_file', description: expect.stringContaining(`under "${data}/reports"`) },
    ])
    expect(textOf(await read('reports/a.txt'))).toBe('text of data/reports')
    for (const path of ['salaries/a.txt', 'reports/../salaries/a.txt']) {
      expect(await read(path)).toMatchObject(refused('"path" must be a path under'))
    }
    expect(await callTool(client, 'list_directory', { path: data })).toMatchObject(
      refused('not listed'),
    )
  }
})

describe("a host's roots", () => {
  async function offering(allowRoots) {
    const { top, data, outside } = folders()
    const proxy = await startMcpProxy({ server: { ...filesystemServer(data), allowRoots } })
    const roots = [{ uri: pathToFileURL(top).href }]
    const asked = vi.fn(() => ({ roots }))
    const client = await connectWith(HOSTS['SDK 1'], proxy.url, proxy.token(), {
      capabilities: { roots: { listChanged: true } },
      prepare: (host) => host.setRequestHandler(types.ListRootsRequestSchema, asked),
    })
    await client.sendRootsListChanged()
    return { proxy, client, roots, asked, args: { path: join(outside, 'a.txt') } }
  }

  test('do not widen the filesystem server, even if they are sent unasked', async () => {
    const { proxy, client, roots, asked, args } = await offering(undefined)
    expect(await callTool(client, 'read_text_file', args)).toMatchObject(refused('outside allowed'))
    expect(asked).not.toHaveBeenCalled()

    const bare = await bareHost(proxy.url, proxy.token()).openSession()
    await bare.post({ jsonrpc: '2.0', method: 'notifications/roots/list_changed' })
    expect((await bare.post({ jsonrpc: '2.0', id: 0, result: { roots } })).status).toBe(400)
    expect((await bare.ask(call('read_text_file', args))).result).toMatchObject(
      refused('outside allowed'),
    )
  })

  test('reach it with allowRoots', async () => {
    const { client, args } = await offering(true)
    await eventually(async () =>
      expect(textOf(await callTool(client, 'read_text_file', args))).toBe('text of outside'),
    )
  })
})
