// Constraints on each line of the real MCP SDK as the server, against each as the client.
import { mcpAuth, mcpFetchAuth } from '@hwt/http/mcp'
import { hasRole } from '@hwt/hwtr'
import { toNodeHandler } from '@modelcontextprotocol/node'
import { InMemoryTaskStore } from '@modelcontextprotocol/sdk/experimental/tasks/stores/in-memory.js'
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js'
import { Server } from '@modelcontextprotocol/sdk/server/index.js'
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js'
import { CallToolRequestSchema } from '@modelcontextprotocol/sdk/types.js'
import * as server2 from '@modelcontextprotocol/server'
import {
  declaresTasksExtension,
  InMemoryTaskStore as TaskStore,
  TasksExtension,
} from '@modelcontextprotocol/server/ext/tasks'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import { listen } from '@hwt/test-support/servers'
import { API, AUTH, rbac } from '@hwt/test-support/tokens'
import { CLIENTS, connect, INFO } from './mcp-clients.js'
import { apiVerifier, configError, request, token } from './support.js'

const LIMITS = {
  pay: { amount: { max: 50 } },
  read: { path: { under: '/reports' } },
  mail: { to: {} },
  scopes: {},
}
const AUTHZ = [rbac('buyer'), { scheme: 'Constraints/1.0.0', actions: LIMITS }]
const text = (value) => ({ content: [{ type: 'text', text: value }] })

/** `ran` collects the arguments that tools were given. */
function fill(server, ran) {
  const tool = (args) => (ran.push(args), text('done'))
  const taking = (shape) => ({ inputSchema: z.object(shape) })
  server.registerTool('pay', taking({ amount: z.number() }), tool)
  server.registerTool('read', taking({ path: z.string().trim() }), tool)
  server.registerTool('mail', taking({ to: z.string(), bcc: z.string().default('all') }), tool)
  server.registerTool('scopes', {}, (context) =>
    text((context.http ?? context).authInfo.scopes.join()),
  )
  server.registerResource('secret', 'file:///secret', {}, ({ href }) => ({
    contents: [{ uri: href, text: 'secret' }],
  }))
  server.registerPrompt('greet', {}, () => ({ messages: [] }))
  return server
}

const handler1 = (make) => async (req, res) => {
  if (req.method !== 'POST') return res.writeHead(405).end()
  const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined })
  await (await make()).connect(transport)
  await transport.handleRequest(req, res)
}
const SERVERS = {
  1: { McpServer, handler: handler1 },
  2: {
    McpServer: server2.McpServer,
    handler: (make) => toNodeHandler(server2.createMcpHandler(make)),
  },
}

async function start(line, { enforce = true, make, ...options } = {}) {
  const site = await listen()
  onTestFinished(site.close)
  const [resource, ran] = [`${site.origin}/mcp`, []]
  const guard = mcpAuth(await apiVerifier({ audience: resource }), {
    resource,
    authorizationServers: [AUTH],
    requiredScopes: ['roles:buyer'],
    ...options,
  })
  const plain = make ?? (() => fill(new line.McpServer(INFO), ran))
  const enforcing = enforce ? guard.enforceConstraints(plain) : plain
  const handle = line.handler(async () => {
    const server = await enforcing()
    server.registerTool?.('added_later', {}, () => (ran.push('later'), text('done')))
    return server
  })
  site.server.on('request', (req, res) => guard(req, res, () => handle(req, res)))
  const as = (sdk, authz = AUTHZ, fetch) => {
    const headers = { authorization: `Bearer ${token({ aud: resource, authz })}` }
    return connect(sdk, resource, { requestInit: { headers }, fetch })
  }
  return { as, ran }
}

const refused = (why) => ({ isError: true, content: [{ text: expect.stringContaining(why) }] })

describe.each([
  ['1', '1'],
  ['1', '2'],
  ['2', '1'],
  ['2', '2'],
  ['2', '2 in 2026'],
])('server %s and client %s', (serverName, clientName) => {
  const [line, sdk] = [SERVERS[serverName], CLIENTS[clientName]]

  test('a tool runs within its limit, and the agent is told which limit it met', async () => {
    const { as, ran } = await start(line)
    const client = await as(sdk)
    const pay = (amount) => client.callTool({ name: 'pay', arguments: { amount } })
    expect(await pay(50)).toMatchObject(text('done'))
    expect(await pay(51)).toMatchObject(refused('"amount" must be'))
    expect(await client.callTool({ name: 'added_later' })).toMatchObject(refused('not listed'))
    expect(await client.callTool({ name: 'scopes' })).toMatchObject(text('roles:buyer'))
    expect(ran).toEqual([{ amount: 50 }])
  })

  test("what a tool's schema changes or fills in is judged too", async () => {
    const { as, ran } = await start(line)
    const client = await as(sdk)
    const read = (path) => client.callTool({ name: 'read', arguments: { path } })
    expect(await read('/reports/a ')).toMatchObject(text('done'))
    expect(await read('/reports/..\u2028')).toMatchObject(refused('"path" must be'))
    expect(await client.callTool({ name: 'mail', arguments: { to: 'a' } })).toMatchObject(
      refused('"bcc"'),
    )
    expect(ran).toEqual([{ path: '/reports/a' }])
  })

  test('a constrained token lists its own tools, and reads no resource or prompt', async () => {
    const { as } = await start(line)
    const [client, free] = [await as(sdk), await as(sdk, rbac('buyer'))]
    expect((await client.listTools()).tools).toMatchObject([
      { name: 'pay', description: expect.stringContaining('"amount" is at most 50') },
      { name: 'read', description: expect.stringContaining('a path under "/reports"') },
      { name: 'mail' },
      { name: 'scopes' },
    ])
    expect((await free.listTools()).tools).toHaveLength(5)
    for (const use of [
      (one) => one.readResource({ uri: 'file:///secret' }),
      (one) => one.getPrompt({ name: 'greet' }),
      (one) => one.listResources(),
    ]) {
      await expect(use(client)).rejects.toThrow('may list and call tools')
      await use(free)
    }
    expect(await free.callTool({ name: 'added_later' })).toMatchObject(text('done'))
  })

  test('a server that does not enforce constraints answers 403', async () => {
    const onFailure = vi.fn()
    const { as } = await start(line, { enforce: false, onFailure })
    await expect(as(sdk)).rejects.toThrow()
    expect(onFailure.mock.calls[0][0]).toMatchObject({
      status: 403,
      error: expect.stringContaining('enforceConstraints'),
    })
    await as(sdk, rbac('buyer'))
  })
})

test('authorize sees the roles, and onFailure a refused call with its chain', async () => {
  const onFailure = vi.fn()
  const { as } = await start(SERVERS[2], {
    onFailure,
    authorize: (claims) => hasRole(claims, 'buyer'),
  })
  await (await as(CLIENTS[2])).callTool({ name: 'pay', arguments: { amount: 51 } })
  const [[failure, sent]] = onFailure.mock.calls
  expect([failure.code, failure.chain[0].sub, sent.method]).toEqual([
    'access_denied',
    'user:1',
    'POST',
  ])
})

describe('on the protocol of 2026, a constrained token', () => {
  const sdk = CLIENTS['2 in 2026']
  const filter = { resourceSubscriptions: ['file:///secret'] }

  test.each(['subscriptions/listen', 'Subscriptions/Listen', 'ping', undefined])(
    'opens no subscription, with the header %s',
    async (named) => {
      function relabel(url, init) {
        const headers = new Headers(init.headers)
        if (headers.get('mcp-method') === 'subscriptions/listen') {
          headers.delete('mcp-method')
          if (named) headers.set('mcp-method', named)
        }
        return fetch(url, { ...init, headers })
      }
      const { as } = await start(SERVERS[2])
      await expect((await as(sdk, AUTHZ, relabel)).listen(filter)).rejects.toThrow()
      await (await (await as(sdk, rbac('buyer'))).listen(filter)).close()
    },
  )

  test('works in a client that would listen for new tools', async () => {
    const options = { ...sdk.options, listChanged: { tools: { onChanged() {} } } }
    const client = await (await start(SERVERS[2])).as({ ...sdk, options })
    expect(await client.callTool({ name: 'scopes' })).toMatchObject(text('roles:buyer'))
  })
})

test('a low-level server is covered, also from an async function', async () => {
  const make = async () => {
    const server = new Server(INFO, { capabilities: { tools: {} } })
    server.setRequestHandler(CallToolRequestSchema, () => text('done'))
    return server
  }
  const client = await (await start(SERVERS[1], { make })).as(CLIENTS[1])
  const pay = (amount) => client.callTool({ name: 'pay', arguments: { amount } })
  expect([await pay(50), await pay(51)]).toMatchObject([text('done'), refused('"amount"')])
})

test('a constrained token starts no task', async () => {
  const createTask = vi.fn()
  function make() {
    const server = new McpServer(INFO, { taskStore: new InMemoryTaskStore() })
    server.experimental.tasks.registerToolTask(
      'scopes',
      { execution: { taskSupport: 'optional' } },
      { createTask },
    )
    return server
  }
  const client = await (await start(SERVERS[1], { make })).as(CLIENTS[1])
  expect(await client.callTool({ name: 'scopes' })).toMatchObject(refused('"tasks"'))
  expect(createTask).not.toHaveBeenCalled()
})

test('a constrained token of 2026 starts no task, which it could not fetch', async () => {
  const tasks = new TasksExtension(new TaskStore())
  const created = vi.spyOn(tasks.store, 'create')
  function make() {
    const server = new server2.McpServer(INFO, { extensions: [tasks] })
    server.registerTool('scopes', {}, (context) =>
      declaresTasksExtension(context) ? tasks.create(context) : text('done at once'),
    )
    return server
  }
  const { as } = await start(SERVERS[2], { make })
  const sdk = CLIENTS['2 in 2026']
  const capabilities = { extensions: { 'io.modelcontextprotocol/tasks': {} } }
  const callAs = async (authz) =>
    (await as({ ...sdk, options: { ...sdk.options, capabilities } }, authz)).callTool({
      name: 'scopes',
    })
  expect(await callAs(AUTHZ)).toMatchObject(text('done at once'))
  expect(created).not.toHaveBeenCalled()
  // This client cannot follow a task, but the server has started one.
  await callAs(rbac('buyer')).catch(() => undefined)
  expect(created).toHaveBeenCalledOnce()
})

describe('message by message', async () => {
  const resource = `${API}/mcp`
  const guard = mcpFetchAuth(await apiVerifier(), { resource, authorizationServers: [AUTH] })
  const sending = (authz, more) =>
    request({ authorization: `Bearer ${token({ authz })}`, ...more }, resource)

  /** A server that was connected before it was wrapped, and a way to send it one message. */
  async function connected() {
    const [ours, theirs] = InMemoryTransport.createLinkedPair()
    const server = fill(new McpServer(INFO), [])
    await server.connect(theirs)
    const make = guard.enforceConstraints(() => server)
    make()
    const listener = theirs.onmessage
    expect(make()).toBe(server)
    expect(theirs.onmessage).toBe(listener)
    const ask = (message, authInfo) =>
      new Promise((resolve) => {
        ours.onmessage = resolve
        void ours.send({ jsonrpc: '2.0', ...message }, { authInfo })
      })
    return { server, ask, authInfo: await guard(sending(AUTHZ)) }
  }

  test.each([
    ['names no tool', {}, 'names no tool'],
    ['asks for a task', { name: 'scopes', task: {} }, '"tasks"'],
    ['has a list of arguments', { name: 'mail', arguments: ['a'] }, 'plain object'],
  ])('a call that %s is refused', async (_, params, why) => {
    const { ask, authInfo } = await connected()
    expect((await ask({ id: 0, method: 'tools/call', params }, authInfo)).result).toMatchObject(
      refused(why),
    )
  })

  test("a server that is not given the guard's authInfo serves nobody", async () => {
    const { ask } = await connected()
    expect((await ask({ id: 1, method: 'tools/list' })).error.message).toContain('authInfo')
  })

  test("only MCP's own notifications get through", async () => {
    const { server, ask, authInfo } = await connected()
    const heard = (server.server.fallbackNotificationHandler = vi.fn())
    void ask({ method: 'custom/delete' }, authInfo)
    void ask({ method: 'notifications/roots/list_changed' }, authInfo)
    await ask({ id: 1, method: 'ping' }, authInfo)
    expect(heard.mock.calls).toMatchObject([[{ method: 'notifications/roots/list_changed' }]])
  })

  test('a constrained token cannot listen for changes of resources', async () => {
    await connected()
    const listening = { 'mcp-method': 'subscriptions/listen' }
    expect((await guard(sending(AUTHZ, listening))).status).toBe(403)
    expect((await guard(sending(rbac('buyer'), listening))).clientId).toBe('user:1')
  })

  test.each([
    [`${API}/mcp`, undefined, ['/mcp', '/mcp/', '/mcp?a'], ['/download', '/mcp/files', '/']],
    [`${API}/tools/mcp/`, '/tools/', ['/mcp', '/tools/mcp'], ['/download', '/']],
    [`${API}/tools`, '/tools', ['/'], ['/download']],
    [API, undefined, ['/', '/mcp'], []],
  ])(
    'a constrained token for %s reaches no route beside the MCP server',
    async (resource, publicPathPrefix, served, others) => {
      const options = { resource, authorizationServers: [AUTH], publicPathPrefix }
      const whole = mcpFetchAuth(await apiVerifier(), options)
      whole.enforceConstraints(() => new McpServer(INFO))
      const statusOf = async (authz, path) =>
        (await whole(request({ authorization: `Bearer ${token({ authz })}` }, API + path))).status
      for (const path of served) expect(await statusOf(AUTHZ, path)).toBeUndefined()
      for (const path of others) {
        expect(await statusOf(AUTHZ, path)).toBe(403)
        expect(await statusOf(rbac('buyer'), path)).toBeUndefined()
      }
    },
  )

  test('what cannot be covered is refused', () => {
    const { server } = new McpServer(INFO)
    const making = (made) => guard.enforceConstraints(() => made)
    expect(() => guard.enforceConstraints(new McpServer(INFO))).toThrow(
      configError('must be a function'),
    )
    for (const made of [undefined, { connect() {} }, { server }]) {
      expect(making(made)).toThrow(configError('must give an McpServer'))
    }
    for (const known of [{ executeToolHandler() {} }, { _registeredTools: {} }]) {
      expect(making({ server, connect() {}, ...known })).toThrow(configError('does not know how'))
    }
  })
})
