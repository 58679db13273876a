// A legacy MCP server on standard input and output that shows what it was sent, and misbehaves on request.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'

if (process.argv.includes('--stubborn')) {
  const linger = "process.on('SIGTERM', () => {}); setInterval(() => {}, 1000)"
  spawn(process.execPath, ['-e', linger], { stdio: 'inherit' })
  process.on('SIGTERM', () => undefined)
  setInterval(() => undefined, 1000)
}

const heard = []
const print = (line) => process.stdout.write(`${line}\n`)
const send = (message) => print(JSON.stringify({ jsonrpc: '2.0', ...message }))
const say = (text) => ({ content: [{ type: 'text', text: String(text) }] })

const TOOLS = {
  heard: () => say(JSON.stringify(heard)),
  line: (_, line) => say(line),
  pid: () => say(process.pid),
  env: () => say(JSON.stringify(process.env)),
  big: ({ params }) => say('x'.repeat(params.arguments.bytes)),
  digits: ({ id }) =>
    void print(`{"jsonrpc":"2.0","id":${id},"result":{"n":12345678901234567891}}`),
  wait: ({ params }) =>
    new Promise((done) => setTimeout(done, params.arguments.ms, say(params.arguments.ms))),
  never: () => undefined,
  freeze: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  crash() {
    console.error('out of ink')
    process.exit(3)
  },
  banner: () => (print('Listening! { ready: true }'), say('done')),
  spoil: ({ id }) => void print(`Working...{"jsonrpc":"2.0","id":${id},"result":{}}`),
  async flood({ params }) {
    const { progressToken } = params._meta
    for (let i = 0; i < params.arguments.count; i++) {
      const progress = { progressToken, progress: i, message: 'x'.repeat(65_536) }
      if (!send({ method: 'notifications/progress', params: progress }))
        await once(process.stdout, 'drain')
    }
    return say('done')
  },
}

const METHODS = {
  initialize: ({ params }) => ({
    protocolVersion: params.protocolVersion,
    capabilities: { tools: {}, resources: {} },
    serverInfo: { name: 'awkward', version: '1.0.0' },
  }),
  ping: () => ({}),
  'tools/list'({ params }) {
    const from = Number(params?.cursor ?? 0)
    const names = Object.keys(TOOLS)
    const tools = names
      .slice(from, from + 5)
      .map((name) => ({ name, inputSchema: { type: 'object' } }))
    return {
      tools,
      cacheScope: 'public',
      ...(from + 5 < names.length && { nextCursor: `${from + 5}` }),
    }
  },
  'tools/call': (message, line) => TOOLS[message.params.name](message, line),
}

createInterface({ input: process.stdin }).on('line', async (line) => {
  const message = JSON.parse(line)
  const { id, method } = message
  if (heard.push(message) > 100) heard.shift()
  if (id === undefined || !method) return
  if (!METHODS[method]) return send({ id, error: { code: -32601, message: 'Method not found' } })
  const result = await METHODS[method](message, line)
  if (result) send({ id, result })
})
