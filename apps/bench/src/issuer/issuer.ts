// Workloads' tokens, beside oidc-provider's.
import autocannon from 'autocannon'
import { CONNECTIONS } from '../load.js'
import { count, heading, interleave, QUICK, row } from '../measure.js'
import { createParties, type Form } from './parties.js'
import { seed } from './seed.js'
import { cells, COLUMNS, FULL, onEachDatabase, type Round } from './servers.js'

const REQUESTS = CONNECTIONS * (QUICK ? 4 : 64)
const EXTENT = { warmUp: 2, rounds: 7 }

/** One round. Its JWTs are signed before it starts. */
async function load(host: string, form: Form): Promise<Round> {
  const bodies = await Promise.all(Array.from({ length: REQUESTS }, (_, i) => form(i)))
  const headers = { 'content-type': 'application/x-www-form-urlencoded' }
  const answeredAt: number[] = []
  const { statusCodeStats, errors, latency } = await autocannon({
    url: `http://${host}/token`,
    connections: CONNECTIONS,
    amount: REQUESTS,
    sampleInt: 20,
    setupClient(client) {
      const share = bodies.splice(0, REQUESTS / CONNECTIONS)
      client.setRequests(share.map((body) => ({ method: 'POST', path: '/token', headers, body })))
      client.on('response', (_status, _bytes, ms) =>
        answeredAt.push(performance.now(), performance.now() - ms),
      )
    },
  })
  if (errors || statusCodeStats?.['200']?.count !== REQUESTS) {
    throw new Error(`not every request got a token: ${JSON.stringify(statusCodeStats)}`)
  }
  const seconds = (Math.max(...answeredAt) - Math.min(...answeredAt)) / 1000
  return { rate: REQUESTS / seconds, p99: latency.p99 }
}

export async function issuer(): Promise<void> {
  const { jwks, own, forUser, rival } = await createParties(REQUESTS, FULL.grants)
  await onEachDatabase(jwks, async ({ name, startIssuer, startRival }) => {
    const [fresh, full] = [await startIssuer(), await startIssuer()]
    await seed(full.database, FULL)
    const theirs = await startRival()
    const [alone = [], delegated = [], rivals = [], whenFull = []] = await interleave(
      [
        () => load(fresh.host, own),
        () => load(fresh.host, forUser),
        () => load(theirs.host, rival),
        () => load(full.host, forUser),
      ],
      EXTENT,
    )
    heading(`Tokens on ${name}`, ...COLUMNS)
    row('A workload, as itself', 'oidc-provider', ...cells(alone, rivals))
    row('A workload, for a user', 'oidc-provider', ...cells(delegated, rivals))
    const size = `${count(FULL.records)} records and ${count(FULL.grants)} grants`
    row(`The same, with ${size}`, 'a new database', ...cells(whenFull, delegated))

    heading(`Requests on ${name}`, 'Live memory, MB', 'Resident, MB', 'Live, ratio to the first')
    const [first, rounds] = [await full.memory(), QUICK ? 1 : EXTENT.warmUp + EXTENT.rounds]
    for (let i = 0; i < 9 * rounds; i++) await load(full.host, forUser)
    for (const [i, { live, resident }] of [first, await full.memory()].entries()) {
      row(
        count(10 ** i * rounds * REQUESTS),
        live.toFixed(1),
        resident.toFixed(0),
        (live / first.live).toFixed(2),
      )
    }
  })
}
