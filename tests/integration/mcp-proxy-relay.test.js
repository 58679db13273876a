// What `hwt-mcp` passes on to a server, and what it passes back.
import { writeFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { dpopKey } from '@hwt/test-support/dpop'
import { eventually } from '@hwt/test-support/gateway'
import {
  bareHost,
  call,
  callTool,
  connectWith,
  HOSTS,
  initialize,
} from '@hwt/test-support/mcp-hosts'
import { messagesOf, request, textOf } from '@hwt/test-support/mcp-hosts'
import {
  awkwardServer,
  modernOverHttp,
  modernServer,
  startMcpProxy,
} from '@hwt/test-support/mcp-proxy'
import { scratchFolder } from '@hwt/test-support/processes'
import { freePort, listen, testTls } from '@hwt/test-support/servers'
import { AUTH, rbac } from '@hwt/test-support/tokens'
import { assertAllowed, authzOf, mcpBodies, ROLES } from '../fuzz/mcp.js'
import { randomSource } from '../fuzz/random.js'

const limited = (actions) => ({ authz: [rbac('all'), { scheme: 'Constraints/1.0.0', actions }] })
const said = async (answer) => textOf((await answer).result)
const TASKS = { extensions: { 'io.modelcontextprotocol/tasks': {} } }

async function awkward(settings, claims) {
  const proxy = await startMcpProxy(
    { server: awkwardServer(), ...settings },
    { env: { OUR_SECRET: 'ours' } },
  )
  const bare = bareHost(proxy.url, proxy.token(claims))
  const host = await bare.openSession()
  return { proxy, bare, host, heard: async () => JSON.parse(await said(host.ask(call('heard')))) }
}

describe('a process', () => {
  test('gets no body that could be read as another call', async () => {
    const { host, heard } = await awkward({ roles: { all: { tools: ['heard', 'line'] } } })
    const calling = (params) =>
      `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{${params}}}`
    for (const [body, why, headers] of [
      [calling('"name":"env","name":"line"'), 'same name twice'],
      [calling('"name":"env","n\\u0061me":"line"'), 'same name twice'],
      [calling('"name":"line","Name":"env"'), 'could take'],
      [calling('"name":"line","argumentſ":{}'), 'could take'],
      [calling('"name":"line"').replace('"id"', '"Method":"env","id"'), 'may have only'],
      [`[${calling('"name":"line"')},${calling('"name":"env"')}]`, 'batch'],
      [`${calling('"name":"line"')}\n${calling('"name":"env"')}`, 'not JSON'],
      [calling('"name":"line"'), 'Mcp-Name', { 'mcp-name': 'env' }],
      [calling('"name":"line"'), 'Mcp-Method', { 'mcp-method': 'ping' }],
      [calling('"name":"line"'), 'Content-Type', { 'content-type': 'text/plain' }],
      [calling(`"name":"line","arguments":${'['.repeat(9999)}${']'.repeat(9999)}`), 'nested'],
      [Buffer.from(calling('"name":"line\xff"'), 'latin1'), 'not UTF-8'],
      [JSON.stringify(request('env/show')), 'not one that we can judge'],
    ]) {
      expect(JSON.stringify(await host.ask(body, headers)), String(body).slice(0, 99)).toContain(
        why,
      )
    }
    await host.post(calling('"name":"env"').replace('"id":1,', ''))
    expect((await heard()).map(({ method }) => method)).toEqual([
      'initialize',
      'notifications/initialized',
      'tools/call',
    ])
  })

  test('gets long numbers with their digits, and so does the host', async () => {
    const { host } = await awkward(
      {},
      limited({ line: { to: {}, amount: { max: 50 } }, digits: {} }),
    )
    const sending = (args) =>
      `{"jsonrpc":"2.0","id":98765432109876543210,"method":"tools/call","params":{"name":"line","arguments":{${args}}}}`
    const answer = await (
      await host.post(sending('"to":12345678901234567891,\n"amount":50.0'))
    ).text()
    expect(answer).toContain('"id":98765432109876543210')
    expect(textOf(JSON.parse(answer).result)).toContain('{"to":12345678901234567891,"amount":50}')
    expect(await said(host.ask(sending('"amount":50.00000000000000000001')))).toContain(
      'at most 50',
    )
    expect(await (await host.post(call('digits'))).text()).toContain('12345678901234567891')
  })

  test('gets its own env and what it needs to start, and nothing else of ours', async () => {
    const { host } = await awkward({
      server: { ...awkwardServer(), env: { GIVEN: 'is ${OUR_SECRET}' } },
    })
    const env = JSON.parse(await said(host.ask(call('env'))))
    expect(env).toMatchObject({ GIVEN: 'is ours', PATH: process.env.PATH })
    expect(env.OUR_SECRET).toBeUndefined()
  })

  test('has each page of its list filtered, and marked as private', async () => {
    const { host } = await awkward({ roles: { all: { tools: ['line', 'crash'] } } })
    const pages = []
    do
      pages.push(
        (await host.ask(request('tools/list', { cursor: pages.at(-1)?.nextCursor }))).result,
      )
    while (pages.at(-1).nextCursor)
    expect(pages.map(({ tools }) => tools.map(({ name }) => name))).toEqual([
      ['line'],
      ['crash'],
      [],
    ])
    expect(pages[0].cacheScope).toBe('private')
    expect((await host.post(request('tools/list'))).headers.get('cache-control')).toBe('no-store')
  })

  test('is told of a cancelled call under the id that it knows', async () => {
    const { host, heard } = await awkward()
    const pending = host.post(call('never', {}, 'mine'))
    const { id } = await eventually(
      async () => (await heard()).find(({ params }) => params?.name === 'never') ?? expect.fail(),
    )
    expect((await host.post(call('pid', {}, 'mine'))).status).toBe(400)
    const params = { requestId: 'mine', reason: 'bored' }
    await host.post({ jsonrpc: '2.0', method: 'notifications/cancelled', params })
    expect(await messagesOf(await pending)).toEqual([])
    expect((await heard()).at(-2).params).toEqual({ requestId: id, reason: 'bored' })
  })

  test("answers each of a caller's windows, although they use the same id", async () => {
    const { bare } = await awkward()
    const answers = [300, 1, 150].map((ms) => said(bare.askModern(call('wait', { ms }))))
    expect(await Promise.all(answers)).toEqual(['300', '1', '150'])
  })

  test('may send a large result, up to resultBytes', async () => {
    const { host } = await awkward({ limits: { resultBytes: 30e6, requestBytes: 2000 } })
    expect(await said(host.ask(call('big', { bytes: 20e6 })))).toHaveLength(20e6)
    expect((await host.ask(call('big', { bytes: 40e6 }))).error.message).toContain('30000000 bytes')
    expect(await said(host.ask(call('big', { bytes: 1 })))).toBe('x')
    expect((await host.post(call('line', { text: 'x'.repeat(2000) }))).status).toBe(413)
  })
})

describe.each([
  ['standard input', modernServer],
  ['HTTP', modernOverHttp],
])('a server of 2026 on %s', (_, server) => {
  test('serves every host, and hears of a cancellation, a question and a change', async () => {
    const proxy = await startMcpProxy({ server: await server() })
    for (const sdk of Object.values(HOSTS)) {
      const client = await connectWith(sdk, proxy.url, proxy.token())
      const onprogress = vi.fn()
      await callTool(client, 'test_tool_with_progress', {}, { onprogress })
      expect(onprogress.mock.calls.map(([{ progress }]) => progress)).toEqual([0, 50, 100])
    }

    const changed = vi.fn()
    const client = await connectWith(HOSTS['SDK 2 in 2026'], proxy.url, proxy.token(), {
      capabilities: { elicitation: { form: {} } },
      prepare(host) {
        host.setRequestHandler('elicitation/create', () => ({
          action: 'accept',
          content: { name: 'Ada' },
        }))
        host.setNotificationHandler('notifications/tools/list_changed', changed)
      },
    })
    expect(textOf(await callTool(client, 'test_input_required_result_elicitation'))).toContain(
      'Ada',
    )
    await client.listTools()
    expect(textOf(await callTool(client, 'test_custom_headers', { region: 'Süd' }))).toBe('Süd')

    await client.listen({ toolsListChanged: true })
    await callTool(client, 'test_trigger_tool_change')
    await eventually(() => expect(changed).toHaveBeenCalled())

    const stop = new AbortController()
    const options = { signal: stop.signal, onprogress: () => stop.abort() }
    await expect(callTool(client, 'until_cancelled', {}, options)).rejects.toThrow()
    await eventually(async () => expect(textOf(await callTool(client, 'cancelled'))).toBe('1'))
  })

  test('gets no roots, and starts no task for a constrained token', async () => {
    const proxy = await startMcpProxy({ server: await server() })
    const free = bareHost(proxy.url, proxy.token())
    const name = 'test_input_required_result_list_roots'
    const inputResponses = { client_roots: { roots: [{ uri: 'file:///' }] } }
    const capabilities = { roots: {} }
    expect((await free.askModern(call(name), { capabilities })).error.code).toBe(-32021)
    expect(
      await said(free.askModern(request('tools/call', { name, inputResponses }), { capabilities })),
    ).toContain("does not take a host's roots")

    const start = (host) => host.askModern(call('slow_compute'), { capabilities: TASKS })
    const { taskId } = (await start(free)).result
    const fetching = { capabilities: TASKS, headers: { 'mcp-name': taskId } }
    expect((await free.askModern(request('tasks/get', { taskId }), fetching)).result.status).toBe(
      'working',
    )
    const refused = await start(bareHost(proxy.url, proxy.token(limited({ slow_compute: {} }))))
    expect(JSON.stringify(refused)).not.toContain('taskId')
    expect(JSON.stringify(refused)).toContain('tasks')
  })
})

describe('an HTTP server', () => {
  /** `answer` gets the response to each call, and its id. The rest is a legacy server's least. */
  async function remote(answer, settings) {
    const seen = []
    const site = await listen(async (req, res) => {
      const line = await text(req)
      const { id, method, params } = JSON.parse(line || '{}')
      seen.push({ line, verb: req.method, url: req.url, method, headers: req.headers })
      const json = {
        'content-type': 'application/json',
        'mcp-session-id': 'theirs',
        'set-cookie': 'a=b',
      }
      if (method === 'tools/call') return answer(res, id, params)
      if (id === undefined) return res.writeHead(req.method === 'GET' ? 405 : 202).end()
      res.writeHead(200, json).end(
        JSON.stringify({
          jsonrpc: '2.0',
          id,
          result: { protocolVersion: '2025-11-25', tools: [] },
        }),
      )
    })
    onTestFinished(site.close)
    const server = { url: `${site.origin}/inner`, headers: { 'X-Key': 'configured' } }
    const proxy = await startMcpProxy({ server, ...settings })
    await eventually(() => expect(proxy.events('server_checked')).toHaveLength(1))
    const token = proxy.token({ sub: 'user:李' })
    return { proxy, seen, token, host: await bareHost(`${proxy.url}?a=b`, token).openSession() }
  }
  const answering = (id, result) => JSON.stringify({ result, jsonrpc: '2.0', id })
  const EVENTS = { 'content-type': 'text/event-stream' }

  test("gets who is calling, and neither the token nor the host's own headers", async () => {
    const { seen, host, token } = await remote()
    const forged = { 'x-hwt-sub': 'root', x_hwt_roles: 'admin', cookie: token, 'x-key': 'mine' }
    const response = await host.post(request('ping'), forged)
    expect(seen.at(-1)).toMatchObject({
      url: '/inner',
      headers: {
        'x-hwt-sub': 'user:%E6%9D%8E',
        'x-hwt-roles': 'all',
        'x-key': 'configured',
        'mcp-session-id': 'theirs',
      },
    })
    expect(JSON.stringify(seen)).not.toMatch(/authorization|cookie|x_hwt|hwt\./)
    expect(response.headers.get('set-cookie')).toBeNull()
    expect(host.headers['mcp-session-id']).not.toBe('theirs')
    expect((await host.listen()).status).toBe(405)
    await host.end()
    expect(seen.at(-1)).toMatchObject({ verb: 'DELETE', headers: { 'mcp-session-id': 'theirs' } })
  })

  test.each(['JSON', 'events'])('streams a result in %s that is over resultBytes', async (form) => {
    const big = 'é'.repeat(3e6)
    const { host } = await remote(
      (res, id) => {
        const json = answering(id, { content: [{ text: big }] })
        if (form === 'JSON') res.writeHead(200, { 'content-type': 'application/json' }).end(json)
        else res.writeHead(200, EVENTS).end(`event: message\r\ndata: ${json}\r\n\r\n`)
      },
      { limits: { resultBytes: 2e6 } },
    )
    expect((await said(host.ask(call('big')))) === big).toBe(true)
  })

  test('gets nothing that the token does not allow from 500 fuzzed bodies', async () => {
    const { proxy, host, seen } = await remote((res, id) => res.end(answering(id, {})), {
      roles: { ...ROLES, all: {} },
    })
    const { make } = mcpBodies(randomSource(35))
    let passed = 0
    for (let i = 0; i < 500; i++) {
      const { body, rights } = make()
      seen.length = 0
      await (
        await host.withToken(proxy.token({ sub: 'user:李', authz: authzOf(rights) })).post(body)
      ).text()
      for (const { line } of seen) assertAllowed(line, rights)
      passed += seen.length
    }
    expect(passed).toBeGreaterThan(20)
  })

  test('is reached over TLS, if its certificate is trusted', async () => {
    const tls = await testTls()
    const site = await listen(
      async (req, res) => res.end(answering(JSON.parse((await text(req)) || '{}').id, {})),
      tls,
    )
    onTestFinished(site.close)
    const { path, remove } = scratchFolder()
    onTestFinished(remove)
    writeFileSync(`${path}/ca.pem`, tls.ca)
    async function ping(env) {
      const proxy = await startMcpProxy({ server: { url: site.origin } }, { env })
      return bareHost(proxy.url, proxy.token()).ask(request('ping'))
    }
    expect((await ping({ NODE_EXTRA_CA_CERTS: `${path}/ca.pem` })).result).toEqual({})
    expect((await ping({})).error.message).toContain('connection to the server failed')
  })

  test('that misbehaves costs the call a clear error', async () => {
    const WAYS = {
      'check server.headers': (res) => res.writeHead(401, { 'www-authenticate': 'Bearer' }).end(),
      redirect: (res) => res.writeHead(307, { location: '/elsewhere' }).end(),
      'answered with 500': (res) => res.writeHead(500).end('<html>'),
      'cannot be read': (res) => res.end('<html>'),
      'without an answer': (res) => res.writeHead(200, EVENTS).end(),
      'connection to the server failed': (res) => res.destroy(),
      'in time': () => undefined,
    }
    const { host, seen } = await remote((res, _, { name }) => WAYS[name](res), {
      limits: { callSeconds: 3 },
    })
    for (const why of Object.keys(WAYS)) {
      const response = await host.post(call(why))
      expect(response.status).not.toBe(401)
      expect((await messagesOf(response))[0]).toMatchObject({
        id: 1,
        error: { message: expect.stringContaining(why) },
      })
    }
    await eventually(() => expect(seen.at(-1).method).toBe('notifications/cancelled'))
  })

  test('that has forgotten a session ends ours, and one that is down is reported', async () => {
    const { host, proxy } = await remote((res) => res.writeHead(404).end())
    expect((await host.post(call('any'))).status).toBe(404)
    expect((await host.ask(request('ping'))).error.message).toBe('there is no such session')

    proxy.write({ server: { url: `http://127.0.0.1:${await freePort()}/mcp` } })
    proxy.child.kill('SIGHUP')
    await eventually(() => expect(proxy.events('server_not_checked')).toHaveLength(1))
    const bare = bareHost(proxy.url, proxy.token())
    expect((await bare.ask(initialize())).error.message).toContain('connection refused')
    expect((await bare.askModern(call('any'))).error.message).toContain('connection refused')
  })
})

describe('the endpoint', () => {
  test('offers every role, and takes only a token that has one', async () => {
    const { proxy } = await awkward({ roles: { all: { tools: '*' }, reader: {} } })
    const refusal = await fetch(proxy.url, { method: 'POST' })
    const challenge = refusal.headers.get('www-authenticate')
    expect([refusal.status, challenge.includes('scope=')]).toEqual([401, false])
    expect(
      await (await fetch(/resource_metadata="([^"]+)"/.exec(challenge)[1])).json(),
    ).toMatchObject({
      resource: proxy.url,
      authorization_servers: [AUTH],
      scopes_supported: ['roles:all', 'roles:reader'],
    })
    const statusFor = async (claims) =>
      (await bareHost(proxy.url, proxy.token(claims)).post(initialize())).status
    expect(await statusFor({ authz: rbac('stranger') })).toBe(403)
    expect(await statusFor({ aud: AUTH })).toBe(401)
    expect((await fetch(`${proxy.url}/more`)).status).toBe(404)
  })

  test('checks the proof of a bound token', async () => {
    const { proxy } = await awkward()
    const { jkt, prove } = await dpopKey()
    const token = proxy.token({ cnf: { jkt } })
    const proven = { authorization: `DPoP ${token}`, dpop: await prove(proxy.url, 'POST', token) }
    const statuses = []
    for (const headers of [{}, proven, proven])
      statuses.push((await bareHost(proxy.url, token).post(initialize(), headers)).status)
    expect(statuses).toEqual([401, 200, 401])
  })

  test('answers only the pages that are listed', async () => {
    const page = 'https://app.example.com'
    const { proxy, host } = await awkward({ allowedOrigins: [page] })
    const from = (origin) => host.post(request('ping'), { origin })
    for (const origin of ['https://evil.example.com', 'null', `${page}.evil.example.com`]) {
      expect((await from(origin)).status).toBe(403)
    }
    expect((await from(new URL(proxy.url).origin)).status).toBe(200)
    expect((await from(page)).headers.get('access-control-allow-origin')).toBe(page)
    const asked = { origin: page, 'access-control-request-headers': 'authorization' }
    const preflight = await fetch(proxy.url, { method: 'OPTIONS', headers: asked })
    expect(preflight.headers.get('access-control-allow-headers')).toBe('authorization')
  })

  test('logs each sub-agent by its own name, and counts its calls', async () => {
    const del = [
      { iss: AUTH, sub: 'user:ada', tid: 'grant' },
      { iss: AUTH, sub: 'svc:agent', tid: 't1' },
    ]
    const { proxy, host } = await awkward({}, { sub: 'subagent:reader:x1', tid: 't2', del })
    await host.ask(call('line', { password: 'hunter2' }))
    await eventually(() =>
      expect(proxy.events('call')).toMatchObject([
        { tool: 'line', outcome: 'ok', chain: [...del, { sub: 'subagent:reader:x1', tid: 't2' }] },
      ]),
    )
    expect(proxy.output.stderr).not.toContain('hunter2')
    const metrics = await (await fetch(new URL('/metrics', proxy.url))).text()
    expect(metrics).toContain('hwt_mcp_calls_total{outcome="ok"} 1')
    expect(metrics).toContain('hwt_mcp_sessions 1')
  })

  test('applies new roles to an open session, and keeps the old ones if the new are wrong', async () => {
    const { proxy, host } = await awkward()
    const pid = await said(host.ask(call('pid')))
    for (const [roles, event] of [
      [{ all: { tools: ['pid'] } }, 'reloaded'],
      [{ all: { tool: '*' } }, 'reload_failed'],
    ]) {
      proxy.write({ roles })
      proxy.child.kill('SIGHUP')
      await eventually(() => expect(proxy.events(event)).toHaveLength(1))
      expect(await said(host.ask(call('pid')))).toBe(pid)
      expect(await said(host.ask(call('env')))).toContain('is open to no role')
    }
  })
})
