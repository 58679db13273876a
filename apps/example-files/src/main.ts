// Only starts the two commands. All of the example is in issuer.json and mcp.json.
import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { realpathSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const cwd = fileURLToPath(new URL('..', import.meta.url))
const { PORT = '8790', ISSUER_PORT = '8700' } = process.env
const FOLDER = realpathSync(`${cwd}sample`)
const children: ChildProcess[] = []

function stopAll(): void {
  for (const child of children) child.kill()
}

/** Resolves when the command prints its URL. Neither command outlives the other. */
async function start(name: string, ...args: string[]): Promise<void> {
  const main = fileURLToPath(new URL('dist/main.js', import.meta.resolve(`${name}/package.json`)))
  const env = { ...process.env, PORT, ISSUER_PORT, FOLDER }
  const child = spawn(process.execPath, [main, ...args], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  children.push(child)
  child.on('exit', (code) => {
    if (code) console.error('If a port is taken, set PORT or ISSUER_PORT to another.')
    stopAll()
    process.exit(code ?? 1)
  })
  await once(child.stdout, 'data')
}

process.on('SIGINT', stopAll).on('SIGTERM', stopAll)
await start('@hwt/issuer', 'dev', '--config', 'issuer.json', '--port', ISSUER_PORT)
await start('@hwt/mcp-proxy', 'serve', '--config', 'mcp.json')

console.log(`
Add this URL to an MCP host: http://127.0.0.1:${PORT}/mcp
Sign in as alice, pick "Read one folder", and type: ${FOLDER}/reports
Take the access back at: http://127.0.0.1:${ISSUER_PORT}/grants
`)
