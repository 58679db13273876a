// MCP hosts: each has registered itself as a public client, and has a grant that it refreshes.
import { once } from 'node:events'
import { request, type IncomingMessage } from 'node:http'
import { json } from 'node:stream/consumers'
import { RESOURCE } from './parties.js'
import type { Round, Server } from './servers.js'

type Answer = Partial<Record<'client_id' | 'refresh_token', string>>

/** It gives whether it got a token. */
export type Host = () => Promise<boolean>

export async function post({ host }: Server, path: string, body: object): Promise<Answer> {
  const [type, text] =
    body instanceof URLSearchParams
      ? ['application/x-www-form-urlencoded', String(body)]
      : ['application/json', JSON.stringify(body)]
  const options = { method: 'POST', headers: { 'content-type': type } }
  const asking = request(`http://${host}${path}`, options).end(text)
  const [response] = (await once(asking, 'response')) as [IncomingMessage]
  return (await json(response)) as Answer
}

/** `consent` stands for the user, and gives the first refresh token of a client. */
export async function newHost(
  server: Server,
  consent: (server: Server, client: string) => Promise<string>,
): Promise<Host> {
  const { client_id = '' } = await post(server, '/register', {
    redirect_uris: ['http://127.0.0.1/callback'],
    grant_types: ['authorization_code', 'refresh_token'],
    token_endpoint_auth_method: 'none',
  })
  let token = await consent(server, client_id)
  return async () => {
    const form = { grant_type: 'refresh_token', refresh_token: token, resource: RESOURCE }
    const answer = await post(server, '/token', new URLSearchParams({ ...form, client_id }))
    token = answer.refresh_token ?? token
    return Boolean(answer.refresh_token)
  }
}

/** Each host refreshes again and again, for as long as `goesOn` says. */
export async function refreshWhile(hosts: Host[], goesOn: (done: number) => boolean) {
  const [times, start] = [[] as number[], performance.now()]
  let failed = 0
  async function work(host: Host) {
    for (let done = 0; goesOn(done); done++) {
      const sent = performance.now()
      if (!(await host())) failed++
      times.push(performance.now() - sent)
    }
  }
  await Promise.all(hosts.map(work))
  const rate = (times.length * 1000) / (performance.now() - start)
  times.sort((a, b) => a - b)
  const at = (share: number) => Math.round(times[Math.floor((times.length - 1) * share)] ?? NaN)
  return { requests: times.length, failed, rate, p99: at(0.99), longest: at(1) }
}

export async function refresh(hosts: Host[], each: number): Promise<Round> {
  const round = await refreshWhile(hosts, (done) => done < each)
  if (round.failed) throw new Error(`${round.failed} refreshes got no token`)
  return round
}
