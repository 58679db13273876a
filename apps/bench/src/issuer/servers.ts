// `hwt-issuer serve` and oidc-provider, on each database. Both commit before they answer.
import type { ChildProcess } from 'node:child_process'
import { mkdtemp, open, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { freePort, startCommand } from '../child.js'
import { medianRound, QUICK, rateCells } from '../measure.js'
import { settingsFor } from './parties.js'
import { startPostgres } from './postgres.js'

export const MAIN = import.meta.resolve('@hwt/issuer/dist/main.js')
export const FULL = QUICK
  ? { grants: 1000, records: 10_000 }
  : { grants: 100_000, records: 1_000_000 }

export interface Round {
  rate: number
  p99: number
}

export const COLUMNS = [
  ...['Against', 'Ours, per s', 'Theirs, per s', 'Ratio'],
  ...['Our p99, ms', 'Their p99, ms'],
]

/** Both rates, their ratio, and both p99s, of the round with the median ratio. */
export function cells(ours: Round[], theirs: Round[]) {
  const [mine = [], other = []] = [ours, theirs].map((rounds) => rounds.map(({ rate }) => rate))
  const round = medianRound(mine, other)
  return [...rateCells(mine, other), ours[round]?.p99 ?? NaN, theirs[round]?.p99 ?? NaN]
}

export type Server = Awaited<ReturnType<typeof startCommand>> & { database: string }

/** Each server that they start has a new database. */
export interface Servers {
  name: string
  startIssuer: () => Promise<Server & { config: string }>
  startRival: () => Promise<Server>
}

/** `jwks` is the key set of the providers, and of oidc-provider's client. */
export async function onEachDatabase(jwks: object, measure: (servers: Servers) => Promise<void>) {
  const postgres = await startPostgres(await freePort())
  const folder = await mkdtemp(join(tmpdir(), 'hwt-bench-'))
  let files = 0
  const newFile = (type: string) => join(folder, `${++files}.${type}`)
  const keys = newFile('json')
  await writeFile(keys, JSON.stringify(jwks))
  // Each token is a line of the log too, which goes to a file.
  const log = await open(newFile('log'), 'w')
  const children: ChildProcess[] = []
  const stopAll = () => children.splice(0).forEach((child) => child.kill('SIGKILL'))

  const serversOn = (name: string, createDatabase: () => Promise<string>): Servers => ({
    name,
    async startIssuer() {
      const [database, config] = [await createDatabase(), newFile('json')]
      await writeFile(config, JSON.stringify(settingsFor(database, keys)))
      const args = ['serve', '--config', config, '--port', '0']
      return { ...(await startCommand(MAIN, args, children, log.fd)), database, config }
    },
    async startRival() {
      const [database, main] = [await createDatabase(), import.meta.resolve('./rival.js')]
      return { ...(await startCommand(main, [database, keys], children, log.fd)), database }
    },
  })

  try {
    await measure(serversOn('SQLite', () => Promise.resolve(newFile('db'))))
    stopAll()
    await measure(serversOn('PostgreSQL', () => postgres.createDatabase()))
  } finally {
    stopAll()
    await Promise.all([log.close(), postgres.stop()])
    await rm(folder, { recursive: true, force: true })
  }
}
