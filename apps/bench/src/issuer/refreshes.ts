// Refreshes beside oidc-provider's, what they store, and how they fare during a large revocation.
import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { CONNECTIONS } from '../load.js'
import { count, heading, interleave, QUICK, row } from '../measure.js'
import { newHost, post, refresh, refreshWhile, type Host } from './hosts.js'
import { createParties, WORKLOAD } from './parties.js'
import { seed, seedConsent, sizeOf } from './seed.js'
import { cells, COLUMNS, FULL, MAIN, onEachDatabase, type Server, type Servers } from './servers.js'

const EACH = QUICK ? 4 : 16
const BEHIND = QUICK ? 40 : 4000
const EXTENT = { warmUp: 4, rounds: 7 }
/** A thousand users, each with a host that refreshes every ten minutes. */
const A_BUSY_DAY = 1000 * 24 * 6

const ourHost = (server: Server) =>
  newHost(server, ({ database }, client) => seedConsent(database, client))
const theirHost = (server: Server) =>
  newHost(server, async (_, client) =>
    String((await post(server, `/consent/${client}`, {})).refresh_token),
  )

async function many<T>(howMany: number, make: () => Promise<T>): Promise<T[]> {
  const all = []
  while (all.length < howMany) all.push(await make())
  return all
}

async function compare({ name, startIssuer, startRival }: Servers) {
  const [issuer, rival] = [await startIssuer(), await startRival()]
  const ours = await many(CONNECTIONS, () => ourHost(issuer))
  const theirs = await many(CONNECTIONS, () => theirHost(rival))
  const [mine = [], other = []] = await interleave(
    [() => refresh(ours, EACH), () => refresh(theirs, EACH)],
    EXTENT,
  )

  const [old, before] = [await ourHost(issuer), await sizeOf(issuer.database)]
  await refresh([old], BEHIND)
  const bytes = ((await sizeOf(issuer.database)) - before) / BEHIND
  // Short rounds, so that a pause of the machine spoils few. No new grant gets many refreshes.
  const inTurn = (hosts: Host[]) => () => {
    hosts.push(...hosts.splice(0, 1))
    return refresh(hosts.slice(0, 1), 4)
  }
  const newGrants = await many(16, () => ourHost(issuer))
  const [aged = [], young = [], alone = []] = await interleave(
    [[old], newGrants, theirs].map(inTurn),
    { warmUp: 16, rounds: 61 },
  )

  heading(`Refreshes on ${name}`, ...COLUMNS)
  row(`${CONNECTIONS} hosts at once`, 'oidc-provider', ...cells(mine, other))
  row('One host', 'oidc-provider', ...cells(young, alone))
  row(`One host, after ${count(BEHIND)} refreshes`, 'a new grant', ...cells(aged, young))
  heading(`Stored on ${name}`, 'Bytes a refresh', `MB for ${count(A_BUSY_DAY)}`)
  row('With its indexes', count(bytes), count((bytes * A_BUSY_DAY) / 1e6))
}

async function revoke({ name, startIssuer }: Servers) {
  const issuer = await startIssuer()
  await seed(issuer.database, { ...FULL, records: FULL.grants, live: FULL.grants })
  const hosts = await many(4, () => ourHost(issuer))
  await refresh(hosts, 4 * EACH)
  const quiet = await refreshWhile(hosts, (done) => done < 8 * EACH)

  const args = ['revoke', '--agent', `svc:${WORKLOAD}`, '--config', issuer.config]
  const start = performance.now()
  let isRunning = true
  const [{ stdout }, busy] = await Promise.all([
    promisify(execFile)(process.execPath, [fileURLToPath(MAIN), ...args], {
      maxBuffer: Infinity,
    }).finally(() => (isRunning = false)),
    refreshWhile(hosts, () => isRunning),
  ])
  const seconds = ((performance.now() - start) / 1000).toFixed(0)

  heading(`Refreshes on ${name}`, 'Requests', 'Failed', 'Per s', 'p99, ms', 'Longest, ms')
  for (const [when, { requests, failed, rate, p99, longest }] of [
    ['Before revoke --agent', quiet],
    [`During its ${seconds} s: ${stdout.trim()}`, busy],
  ] as const)
    row(when, count(requests), failed, count(rate), p99, longest)
}

const jwks = async () => (await createParties(1, 1)).jwks

export const refreshes = async (): Promise<void> => onEachDatabase(await jwks(), compare)
export const revoking = async (): Promise<void> => onEachDatabase(await jwks(), revoke)
