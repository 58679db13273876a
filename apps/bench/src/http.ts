import { fork } from 'node:child_process'
import { once } from 'node:events'
import autocannon from 'autocannon'
import { fixture } from './fixture.js'
import { count, heading, median, ratio, row } from './measure.js'

const CONNECTIONS = 32
const ROUNDS = 9

/** Each connection has its own share of the tokens, so the signature cache never has a hit. */
async function load(url: string, token: (i: number) => string) {
  let next = 0
  const result = await autocannon({
    url,
    connections: CONNECTIONS,
    duration: 2,
    setupClient: (client) =>
      client.setRequests(
        Array.from({ length: 128 }, () => ({
          headers: { authorization: `Bearer ${token(next++)}` },
        })),
      ),
  })
  if (result.non2xx || result.errors) throw new Error(`${url} refused or dropped requests`)
  return { rate: result.requests.average, p99: result.latency.p99 }
}

export async function http(): Promise<void> {
  const { options, publicPem, hwt, jwt } = await fixture('Ed25519', 'EdDSA')
  const server = fork(new URL('server.js', import.meta.url))
  try {
    server.send({ options, publicPem })
    const [port] = (await once(server, 'message')) as [number]
    const contenders = [
      { name: 'jose', path: 'jose', token: jwt },
      { name: 'ours, default install', path: 'default', token: hwt },
      { name: 'ours, sodium', path: 'sodium', token: hwt },
    ].map((contender) => ({ ...contender, rates: [] as number[], p99s: [] as number[] }))
    for (let round = 0; round < ROUNDS; round++) {
      for (const { path, token, rates, p99s } of contenders) {
        const { rate, p99 } = await load(`http://127.0.0.1:${port}/${path}`, token)
        rates.push(rate)
        p99s.push(p99)
      }
    }
    heading('Verifier', 'Requests per s', 'p99, ms', 'Ratio to jose')
    const base = contenders[0]?.rates ?? []
    for (const { name, rates, p99s } of contenders) {
      row(name, count(median(rates)), median(p99s), ratio(rates, base).toFixed(2))
    }
  } finally {
    server.kill()
  }
}
