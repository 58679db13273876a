// Whose a session of `hwt-mcp` is, when it ends, and that neither a process nor memory is left of it.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { request as httpRequest } from 'node:http'
import { setTimeout } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import { eventually, liveToken } from '@hwt/test-support/gateway'
import {
  bareHost,
  call,
  initialize,
  messagesOf,
  request,
  textOf,
} from '@hwt/test-support/mcp-hosts'
import {
  awkwardServer,
  freeResource,
  markedProcesses,
  modernServer,
  startMcpProxy,
} from '@hwt/test-support/mcp-proxy'
import { jsonLines } from '@hwt/test-support/issuer-process'
import { listen } from '@hwt/test-support/servers'
import { AUTH, jwksOf, rbac, testKey } from '@hwt/test-support/tokens'

const said = async (answer) => textOf((await answer).result)
const chain = (user, grant, agent = 'svc:agent', iss = AUTH) => ({
  sub: agent,
  tid: randomUUID(),
  del: [{ iss, sub: user, tid: grant }],
})

/** Starts in a millisecond, and answers every request with an empty result. */
const SHELL_SERVER = {
  command: 'sed',
  args: [
    '-un',
    String.raw`s/.*"id":\([0-9]*\),.*/{"jsonrpc":"2.0","id":\1,"result":{"protocolVersion":"2025-11-25"}}/p`,
  ],
}

/** A proxy whose server's processes can be counted. It has finished its own look at the server. */
async function start({ server = awkwardServer(), ...settings } = {}, options) {
  const mark = randomUUID()
  const proxy = await startMcpProxy(
    { ...settings, server: { ...server, env: { HWT_TEST_MARK: mark } } },
    options,
  )
  const processes = () => markedProcesses(mark).length
  await eventually(() =>
    expect([proxy.events('server_checked').length, processes()]).toEqual([1, 0]),
  )
  return {
    ...proxy,
    processes,
    noneLeft: () => eventually(() => expect(processes()).toBe(0)),
    as: (...token) => bareHost(proxy.url, proxy.token(...token)),
  }
}

describe('a session', () => {
  test('belongs to its chain and grant, and survives a renewed token', async () => {
    const proxy = await start()
    const host = await proxy.as(chain('user:ada', 'g1')).openSession()
    const pid = await said(host.ask(call('pid')))
    const using = (claims) => host.withToken(proxy.token(claims))
    expect(await said(using(chain('user:ada', 'g1')).ask(call('pid')))).toBe(pid)

    const { del, ...agent } = chain('user:ada', 'g1')
    for (const claims of [
      chain('user:bob', 'g1'),
      chain('user:ada', 'g2'),
      chain('user:ada', 'g1', 'svc:other'),
      { sub: 'subagent:a:1', del: [...del, { iss: AUTH, ...agent }] },
      { sub: 'user:ada' },
      agent,
    ]) {
      const other = using(claims)
      const responses = [await other.post(call('pid')), await other.listen(), await other.end()]
      expect(responses.map(({ status }) => status)).toEqual([404, 404, 404])
    }
    expect(await said(host.ask(call('pid')))).toBe(pid)
  })

  test("of a workload, or of its sub-agent, survives the workload's new token", async () => {
    const proxy = await start({ server: SHELL_SERVER })
    for (const claims of [
      () => ({ sub: 'svc:job', tid: randomUUID() }),
      () => chain('svc:job', randomUUID(), 'subagent:a:1'),
    ]) {
      const host = await proxy.as(claims()).openSession()
      expect((await host.withToken(proxy.token(claims())).post(request('ping'))).status).toBe(200)
    }
  })

  test.each([
    ['legacy', awkwardServer],
    ['modern', modernServer],
  ])('of 2026 is a %s process for each caller, and for each set of rights', async (_, server) => {
    const proxy = await start({ server: server() })
    const pidOf = (user, more) =>
      said(proxy.as({ ...chain(user, 'g1'), ...more }).askModern(call('pid')))
    const authz = [rbac('all'), { scheme: 'Constraints/1.0.0', actions: { pid: {} } }]
    const pids = await Promise.all([
      pidOf('user:ada'),
      pidOf('user:ada'),
      pidOf('user:bob'),
      pidOf('user:ada', { authz }),
    ])
    expect(pids.map((pid) => pids.indexOf(pid))).toEqual([0, 0, 2, 3])
  })

  test('ends when it is idle, but not while its host listens', async () => {
    const proxy = await start({ server: SHELL_SERVER, limits: { idleSeconds: 2 } })
    const listener = await proxy.as().openSession()
    const stream = await listener.listen()
    const idler = await proxy.as().openSession()
    await eventually(() => expect(proxy.processes()).toBe(1))
    expect((await idler.post(request('ping'))).status).toBe(404)
    expect((await listener.post(request('ping'))).status).toBe(200)
    await stream.body.cancel()
    await proxy.noneLeft()
  })

  test('is refused over a limit if none is idle', async () => {
    const proxy = await start({ server: SHELL_SERVER, limits: { sessions: 3, sessionsPerRoot: 2 } })
    const ada = (agent) => proxy.as(chain('user:ada', 'g1', agent))
    const [idle, busy] = [await ada('svc:a').openSession(), await ada('svc:b').openSession()]
    const streams = [await busy.listen(), await (await ada('svc:c').openSession()).listen()]
    expect((await idle.post(request('ping'))).status).toBe(404)
    expect((await ada('svc:d').post(initialize())).status).toBe(429)

    const bob = await proxy.as({ sub: 'user:bob' }).openSession()
    streams.push(await bob.listen())
    expect((await proxy.as({ sub: 'user:eve' }).post(initialize())).status).toBe(503)
    expect((await bob.post(request('ping'))).status).toBe(200)
    expect([proxy.processes(), streams.map(({ status }) => status)]).toEqual([3, [200, 200, 200]])
  })

  test('of a full proxy takes an idle place from the root that has the most', async () => {
    const proxy = await start({ server: SHELL_SERVER, limits: { sessions: 4 } })
    const hosts = []
    for (const sub of ['bob', 'eve', 'eve', 'eve', 'ada'])
      hosts.push(await proxy.as({ sub }).openSession())
    const statuses = () =>
      Promise.all(hosts.map(async (host) => (await host.post(request('ping'))).status))
    expect(await statuses()).toEqual([200, 404, 200, 200, 200])

    const streams = [await hosts[2].listen(), await hosts[3].listen()]
    expect((await proxy.as({ sub: 'eve' }).post(initialize())).status).toBe(503)
    expect(await statuses()).toEqual([200, 404, 200, 200, 200])
    await Promise.all(streams.map(({ body }) => body.cancel()))
  })

  test('has a limit on open requests, which others do not feel', async () => {
    const proxy = await start({ limits: { requestsPerRoot: 2 } })
    const host = await proxy.as().openSession()
    const stop = new AbortController()
    const held = [2, 3, 4].map((id) => host.post(call('never', {}, id), {}, stop.signal))
    expect((await Promise.race(held)).status).toBe(429)
    await proxy.as({ sub: 'user:bob' }).openSession()
    stop.abort()
    await Promise.allSettled(held)
    await eventually(async () => expect((await host.post(call('pid'))).status).toBe(200))
  })
})

describe('a process that misbehaves costs only its own caller', () => {
  test.each([
    ['crash', 'the server ended with status 3', 404],
    ['freeze', 'did not answer in time', 404],
    ['never', 'did not answer in time', 200],
    ['spoil', 'cannot be read', 200],
  ])('with the tool %s', async (tool, why, afterwards) => {
    const proxy = await start({ limits: { callSeconds: 4 } })
    const [host, other] = [
      await proxy.as().openSession(),
      await proxy.as({ sub: 'user:bob' }).openSession(),
    ]
    expect(await said(host.ask(call('banner')))).toBe('done')
    expect((await host.ask(call(tool))).error.message).toContain(why)
    expect(await said(other.ask(call('wait', { ms: 1 })))).toBe('1')
    await eventually(() => expect(proxy.processes()).toBe(afterwards === 404 ? 1 : 2))
    await eventually(async () => expect((await host.post(request('ping'))).status).toBe(afterwards))
    if (tool === 'crash')
      expect(proxy.events('server_ended')).toMatchObject([{ stderr: 'out of ink\n' }])
  })
})

describe('with an issuer that has a revocation list', () => {
  async function withList(settings) {
    const key = testKey()
    const state = { revoked: [], isDown: false }
    const site = await listen((req, res) => {
      const document = {
        '/.well-known/hwt-keys.json': jwksOf(key),
        '/.well-known/hwt.json': {
          issuer: site.origin,
          endpoints: { revocation: `${site.origin}/list` },
        },
        '/list': {
          issuer: site.origin,
          updated: 1,
          revoked: state.revoked.map((tid) => ({ tid, at: 1 })),
        },
      }[req.url]
      const headers = {
        'content-type': 'application/json',
        'cache-control': `max-age=${req.url === '/list' ? 1 : 600}`,
      }
      res.writeHead(state.isDown ? 503 : 200, headers).end(JSON.stringify(document))
    })
    onTestFinished(site.close)
    const resource = await freeResource()
    const proxy = await start({ resource, issuers: [site.origin], ...settings })
    function as(grant, options) {
      const claims = { ...chain('user:ada', grant, 'svc:agent', site.origin), iss: site.origin }
      return bareHost(
        resource,
        liveToken(key, { ...claims, aud: resource, authz: rbac('all') }, options),
      )
    }
    return { proxy, state, as }
  }
  const isUnderWay = (host) =>
    eventually(async () => expect(await said(host.ask(call('heard')))).toContain('never'))

  test('a revocation ends streams, calls and processes, in both eras', async () => {
    const { proxy, state, as } = await withList({ server: awkwardServer('--stubborn') })
    const [host, other] = [await as('g1').openSession(), await as('g2').openSession()]
    const streams = [
      await host.listen(),
      await as('g1').modern(request('subscriptions/listen', { notifications: {} })),
    ]
    const pending = host.ask(call('never', {}, 2))
    await isUnderWay(host)
    state.revoked.push('g1')
    await Promise.all(streams.map(messagesOf))
    expect((await pending).error.message).toBe('access has been revoked')
    await eventually(() => expect(proxy.processes()).toBe(2))
    expect((await other.post(call('pid'))).status).toBe(200)
    state.revoked.push('g2')
    await proxy.noneLeft()
  })

  test('expiry ends a standing stream, and a call goes on until it is revoked', async () => {
    const { state, as } = await withList()
    const host = await as('g1').openSession()
    const brief = as('g1', { expires: Math.floor(Date.now() / 1000) + 4 })
    const expiring = host.withToken(brief.headers.authorization.slice(7))
    const [stream, pending] = [await expiring.listen(), expiring.ask(call('never', {}, 2))]
    await isUnderWay(host)
    await messagesOf(stream)
    expect(await said(host.ask(call('heard')))).not.toContain('cancelled')
    state.revoked.push('g1')
    expect((await pending).error.message).toBe('access has been revoked')
  })

  test('a body that is held back until after a revocation is not relayed', async () => {
    const { proxy, state, as } = await withList()
    const host = await as('g1').openSession()
    const headers = { ...as('g1').headers, 'content-type': 'application/json' }
    const held = httpRequest(proxy.url, {
      method: 'POST',
      headers: { ...headers, expect: '100-continue' },
    })
    await once(held, 'continue')
    await host.ask(call('wait', { ms: 1000 }))
    state.revoked.push('g1')
    await proxy.noneLeft()
    const [response] = await once(held.end(JSON.stringify(initialize())), 'response')
    expect([response.statusCode, proxy.processes()]).toEqual([408, 0])
  })

  test('an outage ends a standing stream, and costs no session', async () => {
    const { state, as } = await withList()
    const host = await as('g1').openSession()
    const stream = await host.listen()
    state.isDown = true
    await messagesOf(stream)
    expect((await host.post(call('pid'))).status).toBe(503)
    state.isDown = false
    await eventually(async () => expect((await host.post(call('pid'))).status).toBe(200))
  })

  test('staleIfErrorSeconds rides an outage out, and says so', async () => {
    const { proxy, state, as } = await withList({ staleIfErrorSeconds: 600 })
    const host = await as('g1').openSession()
    state.isDown = true
    await eventually(() => expect(proxy.events('stale_list_used')).toHaveLength(1))
    expect((await host.post(call('pid'))).status).toBe(200)
    expect(await (await fetch(new URL('/metrics', proxy.url))).text()).toContain(
      'type="stale_used",document="revocations"',
    )
  })
})

describe('no process is left', () => {
  test('after 1,000 sessions, of which half are abandoned', async () => {
    const proxy = await start({
      server: SHELL_SERVER,
      limits: { idleSeconds: 5, sessionsPerRoot: 5 },
    })
    async function user(name) {
      const bare = proxy.as({ sub: `user:${name}` })
      for (let i = 0; i < 250; i++) {
        const host = await bare.openSession()
        if (i % 2) await host.end()
        if (i % 50 === 0) expect(proxy.processes()).toBeLessThanOrEqual(20)
      }
    }
    await Promise.all([...'abcd'].map(user))
    await proxy.noneLeft()
    await eventually(async () =>
      expect(await (await fetch(new URL('/metrics', proxy.url))).text()).toContain(
        'hwt_mcp_sessions 0',
      ),
    )
  }, 300_000)

  test('after SIGTERM, which lets a call finish', async () => {
    const proxy = await start({ server: awkwardServer('--stubborn') })
    const host = await proxy.as().openSession()
    const [stream, pending] = [await host.listen(), host.ask(call('wait', { ms: 2000 }, 2))]
    await eventually(async () => expect(await said(host.ask(call('heard')))).toContain('wait'))
    const ended = once(proxy.child, 'exit')
    proxy.child.kill('SIGTERM')
    await messagesOf(stream)
    expect([await said(pending), await ended]).toEqual(['2000', [0, null]])
    await proxy.noneLeft()
  })

  test("after SIGKILL of the proxy's whole group, even of a server that ignores SIGTERM", async () => {
    const proxy = await start({ server: awkwardServer('--stubborn') })
    await Promise.all([proxy.as().openSession(), proxy.as().askModern(call('pid'))])
    await eventually(() => expect(proxy.processes()).toBe(4))
    await proxy.stop()
    await proxy.noneLeft()
  })
})

describe('memory', () => {
  const PROBE = `data:text/javascript,process.on('SIGUSR2', () => { gc(); gc(); const { heapUsed, external } = process.memoryUsage(); console.log(JSON.stringify({ live: heapUsed + external })) })`

  async function measured() {
    const proxy = await start({}, { nodeFlags: ['--expose-gc', '--import', PROBE] })
    async function liveMegabytes() {
      const count = jsonLines(proxy.output.stdout).length
      proxy.child.kill('SIGUSR2')
      return eventually(() => jsonLines(proxy.output.stdout)[count].live / 1e6)
    }
    return { proxy, liveMegabytes, host: await proxy.as().openSession() }
  }

  test('is flat at ten times the calls', async () => {
    const { proxy, host, liveMegabytes } = await measured()
    const modern = proxy.as()
    async function calls(count) {
      const window = async (id) => {
        while (count-- > 0)
          await (id % 2 ? host.ask(call('pid', {}, id)) : modern.askModern(call('pid')))
      }
      await Promise.all(Array.from({ length: 8 }, (_, id) => window(id)))
      return liveMegabytes()
    }
    const first = await calls(800)
    // The compiler's own growth is under 2 MB. A call that was kept would cost several KB.
    expect((await calls(7200)) - first).toBeLessThan(3)
  }, 300_000)

  test('is flat with a reader that has stopped, who loses nothing', async () => {
    const { proxy, host, liveMegabytes } = await measured()
    const before = await liveMegabytes()
    const flood = request('tools/call', {
      name: 'flood',
      arguments: { count: 2000 },
      _meta: { progressToken: 1 },
    })
    const headers = { ...host.headers, 'content-type': 'application/json' }
    const [response] = await once(
      httpRequest(proxy.url, { method: 'POST', headers }).end(JSON.stringify(flood)),
      'response',
    )
    const other = await proxy.as({ sub: 'user:bob' }).openSession()
    expect(await said(other.ask(call('big', { bytes: 1 })))).toBe('x')
    // Time in which an unbounded proxy would take in much of the server's 131 MB.
    await setTimeout(2000)
    expect((await liveMegabytes()) - before).toBeLessThan(5)
    let bytes = 0
    for await (const chunk of response) bytes += chunk.length
    expect(bytes).toBeGreaterThan(2000 * 65_536)
  })
})
