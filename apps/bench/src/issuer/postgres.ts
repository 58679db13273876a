// A PostgreSQL server in a scratch folder, on loopback. The integration tests use it too.
import { execFile, spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { chown, mkdtemp, readdir, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { promisify } from 'node:util'

const DEBIAN = '/usr/lib/postgresql'
const NOBODY = 65_534
const OTHER_PROCESSES = 'select pid from pg_stat_activity where pid <> pg_backend_pid()'

function signal(pids: number[], name: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, name)
    } catch {
      // Its connection has ended meanwhile.
    }
  }
}

/** Debian keeps the server's programs off the PATH. */
async function searchPath(): Promise<string> {
  const versions = await readdir(DEBIAN).catch(() => [])
  return [...versions.map((version) => join(DEBIAN, version, 'bin')), process.env.PATH].join(':')
}

export async function startPostgres(port: number) {
  const folder = await mkdtemp(join(tmpdir(), 'hwt-postgres-'))
  // PostgreSQL refuses to run as root.
  const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined
  if (owner) await chown(folder, owner.uid, owner.gid)
  const env = { PATH: await searchPath(), PGHOST: '127.0.0.1', PGPORT: String(port), PGUSER: 'hwt' }
  const options = { ...owner, env, cwd: folder }
  const run = (program: string, ...args: string[]) => promisify(execFile)(program, args, options)
  await run('initdb', '--no-sync', '--auth=trust', '--username=hwt', '--encoding=UTF8', 'data')
  let server: ChildProcess
  let databases = 0

  async function start(): Promise<void> {
    const args = ['-D', 'data', '-h', '127.0.0.1', '-k', '']
    server = spawn('postgres', args, { ...options, stdio: 'ignore' })
    while (!(await run('pg_isready').catch(() => undefined))) {
      if (server.exitCode !== null) throw new Error('PostgreSQL did not start')
      await setTimeout(25)
    }
  }

  /** Stops it with no checkpoint, so that it starts again from its write-ahead log. */
  async function crash(): Promise<void> {
    if (server.exitCode === null && server.kill('SIGQUIT')) await once(server, 'exit')
  }

  let frozen: number[] = []
  async function freeze(): Promise<void> {
    // Each of its processes has a group of its own.
    const { stdout } = await run('psql', '-Atc', OTHER_PROCESSES, 'postgres')
    frozen = [Number(server.pid), ...stdout.trim().split('\n').map(Number)]
    signal(frozen, 'SIGSTOP')
  }
  const thaw = () => signal(frozen.splice(0), 'SIGCONT')

  await start()
  return {
    start,
    crash,
    freeze,
    thaw,
    /** Runs one of PostgreSQL's programs. */
    run,
    /** Gives the URL of a new, empty database. */
    async createDatabase(): Promise<string> {
      const name = `issuer${++databases}`
      await run('createdb', name)
      return `postgres://hwt@127.0.0.1:${port}/${name}`
    },
    async stop(): Promise<void> {
      thaw()
      await crash()
      await rm(folder, { recursive: true, force: true })
    },
  }
}
