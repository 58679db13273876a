// `hwt serve` behind nginx, with the config of docs/guides/gateway.md. The upstream is nginx itself.
import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import autocannon from 'autocannon'
import { freePort, startCommand } from './child.js'
import { fixture } from './fixture.js'
import { CONNECTIONS, MAX_TOKENS_EACH, type Tokens } from './load.js'
import { count, heading, median, ratio, row } from './measure.js'

async function startNginx(folder: string, gateway: string, children: ChildProcess[]) {
  const address = async () => `127.0.0.1:${await freePort()}`
  const [guarded, alone, upstream] = [await address(), await address(), await address()]
  const page = await readFile(new URL('../../../docs/guides/gateway.md', import.meta.url), 'utf8')
  const documented = (/^```nginx\n([^]*?)^```/m.exec(page)?.[1] ?? '')
    .replace('listen 8080', `listen ${guarded}`)
    .replace('127.0.0.1:8787', gateway)
    .replaceAll('127.0.0.1:3000;', `${upstream};`)
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
  // nginx ends a connection after 1,000 requests, which autocannon would count as an error.
  const config = `daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off; keepalive_requests 1000000000;
      ${temporary.map((name) => `${name}_temp_path ${name};`).join(' ')}
      server { listen ${upstream}; return 204; }
      server { listen ${alone}; location / { proxy_pass http://${upstream}; } }
      ${documented}
    }`
  await writeFile(join(folder, 'nginx.conf'), config)
  // Debian puts nginx in /usr/sbin, which is not on an ordinary user's PATH.
  const env = { PATH: `${process.env.PATH ?? ''}:/usr/sbin` }
  const args = ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr']
  const child = spawn('nginx', args, { env, stdio: 'inherit' })
  await once(child, 'spawn')
  children.push(child)
  while (!(await fetch(`http://${alone}`).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error('nginx did not start')
    await setTimeout(50)
  }
  return { guarded: `http://${guarded}`, alone: `http://${alone}` }
}

/** Each connection has its own share of the tokens, so distinct tokens never hit the cache. */
async function load(url: string, token: Tokens, extent: { duration: number } | { amount: number }) {
  let next = 0
  const request = () => ({ headers: { authorization: `Bearer ${token(next++)}` } })
  const result = await autocannon({
    url,
    connections: CONNECTIONS,
    setupClient: (client) => client.setRequests(Array.from({ length: MAX_TOKENS_EACH }, request)),
    ...extent,
  })
  if (result.non2xx || result.errors) throw new Error(`${url} refused or dropped requests`)
  return { rate: result.requests.average, p99: result.latency.p99, total: result.requests.total }
}

/** Prints the rates, and gives the number of requests that went through the gateway. */
async function speed(urls: { guarded: string; alone: string }, tokens: Tokens, rounds: number) {
  const contenders = [
    { name: 'nginx alone', url: urls.alone, token: tokens },
    { name: 'with `hwt serve`, each token new', url: urls.guarded, token: tokens },
    { name: 'with `hwt serve`, one token repeated', url: urls.guarded, token: () => tokens(0) },
  ].map((contender) => ({ ...contender, rates: [] as number[], p99s: [] as number[] }))
  let requests = 0
  for (let round = 0; round < rounds; round++) {
    for (const { url, token, rates, p99s } of contenders) {
      const { rate, p99, total } = await load(url, token, { duration: 2 })
      rates.push(rate)
      p99s.push(p99)
      if (url === urls.guarded) requests += total
    }
  }
  heading('Proxy', 'Requests per s', 'p99, ms', 'Ratio to nginx alone')
  const base = contenders[0]?.rates ?? []
  for (const { name, rates, p99s } of contenders) {
    row(name, count(median(rates)), median(p99s), ratio(rates, base).toFixed(2))
  }
  return requests
}

/** Prints the gateway's speed behind nginx, and then its memory after ten times those requests. */
export async function gateway({ rounds = 5 } = {}): Promise<void> {
  const { options, hwt } = await fixture('Ed25519', 'EdDSA')
  const folder = await mkdtemp(join(tmpdir(), 'hwt-bench-'))
  const children: ChildProcess[] = []
  try {
    await writeFile(join(folder, 'gateway.json'), JSON.stringify(options))
    const args = ['serve', '--config', join(folder, 'gateway.json'), '--port', '0']
    const { host, memory } = await startCommand(
      import.meta.resolve('@hwt/cli/dist/main.js'),
      args,
      children,
    )
    const urls = await startNginx(folder, host, children)
    const requests = await speed(urls, hwt, rounds)

    const first = await memory()
    const { total } = await load(urls.guarded, hwt, { amount: 9 * requests })
    const last = await memory()
    heading(
      'Requests to the gateway',
      'Live memory, MB',
      'Resident, MB',
      'Live, ratio to the first',
    )
    for (const [done, { live, resident }] of [
      [requests, first],
      [requests + total, last],
    ] as const) {
      row(count(done), live.toFixed(1), resident.toFixed(0), (live / first.live).toFixed(2))
    }
  } finally {
    for (const child of children) child.kill()
    await rm(folder, { recursive: true, force: true })
  }
}
