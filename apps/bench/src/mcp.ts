// `hwt-mcp` beside npm's `mcp-proxy`, which checks no token, in front of the official everything server.
import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, open, rm, writeFile } from 'node:fs/promises'
import { Agent, request, type IncomingMessage } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { createIssuer, generateKeys } from '@hwt/hwtr'
import { freePort, startCommand } from './child.js'
import { count, heading, interleave, median, QUICK, ratio, row } from './measure.js'

const EVERYTHING = fileURLToPath(
  import.meta.resolve('@modelcontextprotocol/server-everything/dist/index.js'),
)
const THEIRS = fileURLToPath(
  new URL('../node_modules/mcp-proxy/dist/bin/mcp-proxy.mjs', import.meta.url),
)
/** The server takes a port and no address, and would listen on all of them. */
const ON_LOOPBACK = `--import=data:text/javascript,import { Server } from 'node:net'; const { listen } = Server.prototype; Server.prototype.listen = function (port, done) { return listen.call(this, port, '127.0.0.1', done) }`
const ISSUER = 'https://auth.example.com'
const RESOURCE = 'https://tools.example.com/mcp'
const ROUND_MS = 400
/** Memory is read after this many calls, and after ten times as many. */
const CALLS = QUICK ? 100 : 3000

const agent = new Agent({ keepAlive: true })

/** Opens a session, and gives a function that makes calls, `atOnce` at a time, for a round or up to a number. */
async function session(url: string, token?: string) {
  const headers: Record<string, string> = {
    accept: 'application/json, text/event-stream',
    'content-type': 'application/json',
    ...(token && { authorization: `Bearer ${token}` }),
  }
  let id = 0
  async function post(message: object): Promise<string> {
    const sent = request(url, { method: 'POST', agent, headers })
    sent.end(JSON.stringify({ jsonrpc: '2.0', ...message }))
    const [response] = (await once(sent, 'response')) as [IncomingMessage]
    headers['mcp-session-id'] ??= String(response.headers['mcp-session-id'])
    return text(response)
  }
  const protocolVersion = '2025-11-25'
  const clientInfo = { name: 'bench', version: '1.0.0' }
  await post({
    id: ++id,
    method: 'initialize',
    params: { protocolVersion, capabilities: {}, clientInfo },
  })
  headers['mcp-protocol-version'] = protocolVersion
  await post({ method: 'notifications/initialized' })

  return async (atOnce: number, calls?: number) => {
    const params = { name: 'echo', arguments: { message: 'hello' } }
    const times: number[] = []
    const start = performance.now()
    async function caller() {
      while (calls === undefined ? performance.now() - start < ROUND_MS : calls-- > 0) {
        const sentAt = performance.now()
        const answer = await post({ id: ++id, method: 'tools/call', params })
        if (!answer.includes('Echo: hello')) throw new Error(`${url} answered ${answer}`)
        times.push(performance.now() - sentAt)
      }
    }
    await Promise.all(Array.from({ length: atOnce }, caller))
    return { rate: (times.length * 1000) / (performance.now() - start), times }
  }
}

/** Runs a Node program that listens on the port that it is given, and gives its URL. */
async function startOnPort(args: (port: string) => string[], children: ChildProcess[]) {
  const PORT = String(await freePort())
  const child = spawn(process.execPath, args(PORT), { env: { PORT }, stdio: 'ignore' })
  children.push(child)
  while (!(await fetch(`http://127.0.0.1:${PORT}/ping`).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error(`${args(PORT).join(' ')} did not start`)
    await setTimeout(50)
  }
  return `http://127.0.0.1:${PORT}/mcp`
}

type Session = Awaited<ReturnType<typeof session>>

/** The first contender is the base of each ratio. */
async function compare(title: string, contenders: Record<string, Session>) {
  heading(title, 'Calls at once', 'Calls per s', 'p99, ms', 'Ratio to the first')
  for (const atOnce of [1, 16]) {
    const runs = Object.values(contenders).map((run) => () => run(atOnce))
    const results = await interleave(runs, { warmUp: 4, rounds: 15 })
    const rates = results.map((rounds) => rounds.map(({ rate }) => rate))
    Object.keys(contenders).forEach((name, i) => {
      const times = (results[i] ?? []).flatMap((round) => round.times).sort((a, b) => a - b)
      const p99 = times[Math.floor(times.length * 0.99)] ?? NaN
      const own = rates[i] ?? []
      row(name, atOnce, count(median(own)), p99.toFixed(1), ratio(own, rates[0] ?? []).toFixed(2))
    })
  }
}

export async function mcp(): Promise<void> {
  const issuer = await createIssuer({ issuer: ISSUER, keys: await generateKeys() })
  const constraints = {
    scheme: 'Constraints/1.0.0',
    actions: { echo: { message: { oneOf: ['hello'] } } },
  }
  const authz = [{ scheme: 'RBAC/1.0.2', roles: ['reader'] }, constraints]
  const token = await issuer.issue({ sub: 'user:1', aud: RESOURCE, authz })
  const folder = await mkdtemp(join(tmpdir(), 'hwt-bench-'))
  const log = await open(join(folder, 'log'), 'w')
  const children: ChildProcess[] = []

  async function startOurs(server: object) {
    const config = join(folder, 'mcp.json')
    const issuers = [{ issuer: ISSUER, jwks: issuer.jwks(), metadata: {} }]
    const roles = { reader: { tools: ['echo'] } }
    await writeFile(config, JSON.stringify({ resource: RESOURCE, port: 0, issuers, server, roles }))
    const main = import.meta.resolve('@hwt/mcp-proxy/dist/main.js')
    const { host, memory } = await startCommand(
      main,
      ['serve', '--config', config],
      children,
      log.fd,
    )
    return { calls: await session(`http://${host}/mcp`, token), memory }
  }

  try {
    const args = [EVERYTHING, 'stdio']
    const theirs = await startOnPort(
      (port) => [THEIRS, '--host', '127.0.0.1', '--port', port, '--', process.execPath, ...args],
      children,
    )
    const ours = await startOurs({ command: process.execPath, args })
    await compare('A server on stdio', {
      'through `mcp-proxy`': await session(theirs),
      'through `hwt-mcp`': ours.calls,
    })

    const url = await startOnPort(() => [ON_LOOPBACK, EVERYTHING, 'streamableHttp'], children)
    await compare('A server on HTTP', {
      directly: await session(url),
      'through `hwt-mcp`': (await startOurs({ url })).calls,
    })

    const fresh = await startOurs({ command: process.execPath, args })
    heading('Calls through `hwt-mcp`', 'Live memory, MB', 'Resident, MB')
    let done = 0
    for (const total of [CALLS, 10 * CALLS]) {
      await fresh.calls(16, total - done)
      const { live, resident } = await fresh.memory()
      row(count((done = total)), live.toFixed(1), resident.toFixed(0))
    }
  } finally {
    agent.destroy()
    for (const child of children) child.kill()
    await log.close()
    await rm(folder, { recursive: true, force: true })
  }
}
