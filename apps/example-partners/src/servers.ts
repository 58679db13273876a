// Runs the real commands with the configs of ../config, on free ports of loopback.
import { spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url))

async function freeOrigin(): Promise<string> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  server.close()
  return `http://127.0.0.1:${port}`
}

export const [ACME, AGENCY, AIRLINE] = await Promise.all([freeOrigin(), freeOrigin(), freeOrigin()])
export const FOLDER = mkdtempSync(join(tmpdir(), 'hwt-partners-'))
const SECRET = randomBytes(32).toString('hex')

const stopping = new AbortController()
process.on('SIGINT', () => process.exit(130))
process.on('exit', () => {
  stopping.abort()
  rmSync(FOLDER, { recursive: true, force: true, maxRetries: 3 })
})

/** Starts `hwt-issuer` or `hwt`, and gives the first line that it prints. */
export async function run(app: 'issuer' | 'cli', config: string, ...args: string[]) {
  const main = here(`../node_modules/@hwt/${app}/dist/main.js`)
  const file = here(`../config/${config}.json`)
  const child = spawn(process.execPath, [main, ...args, '--config', file], {
    env: { ...process.env, ACME, AGENCY, AIRLINE, FOLDER, SECRET },
    signal: stopping.signal,
    killSignal: 'SIGKILL',
  })
  const log = text(child.stderr)
  for await (const printed of child.stdout.iterator({ destroyOnReturn: false }))
    return String(printed).trim()
  throw new Error(await log)
}
