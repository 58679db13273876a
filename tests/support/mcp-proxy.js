// `hwt-mcp` as a process, and the real servers to put behind it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { liveToken } from './gateway.js'
import { jsonLines } from './issuer-process.js'
import { ROOT, scratchFolder, startServer } from './processes.js'
import { freePort } from './servers.js'
import { AUTH, jwksOf, rbac, testKey } from './tokens.js'

export const MCP_COMMAND = join(ROOT, 'apps/mcp-proxy/dist/main.js')

const { resolve } = createRequire(import.meta.url)
const official = (name) => resolve(`@modelcontextprotocol/server-${name}/dist/index.js`)

/** Each is a `server` setting. */
export const nodeServer = (...args) => ({ command: process.execPath, args })
export const filesystemServer = (folder) => nodeServer(official('filesystem'), folder)
export const everythingServer = () => nodeServer(official('everything'), 'stdio')

/** The server takes a port and no address, and would listen on all of them. */
const ON_LOOPBACK = `data:text/javascript,import { Server } from 'node:net'
  const { listen } = Server.prototype
  Server.prototype.listen = function (port, done) { return listen.call(this, port, '127.0.0.1', done) }`

/** Runs a Node program that listens on `PORT` until the test ends, and gives its `server` setting. */
export async function httpServer(...args) {
  const port = await freePort()
  const preload = ['--import', ON_LOOPBACK.replaceAll('\n', ';')]
  const env = { PORT: String(port) }
  onTestFinished((await startServer(process.execPath, [...preload, ...args], { port, env })).stop)
  return { url: `http://127.0.0.1:${port}/mcp` }
}

export const everythingOverHttp = () => httpServer(official('everything'), 'streamableHttp')

/** A URL for a proxy that has not started yet, which an issuer must know beforehand. */
export const freeResource = async () => `http://127.0.0.1:${await freePort()}/mcp`

/** The processes, zombies aside, whose environment has `HWT_TEST_MARK=mark`. */
export function markedProcesses(mark) {
  return readdirSync('/proc').filter((pid) => {
    try {
      return readFileSync(`/proc/${pid}/environ`, 'latin1').includes(`HWT_TEST_MARK=${mark}\0`)
    } catch {
      return false
    }
  })
}

const key = testKey()
export const EVERYTHING = { tools: '*', resources: true, prompts: true }

/**
 * Runs `hwt-mcp serve` until the test ends. `settings` is its config, of which only `server` is
 * needed. Without `issuers`, it trusts the tokens that `token` makes, by default for the role `all`.
 */
export async function startMcpProxy(settings, { env, nodeFlags = [] } = {}) {
  const { path: folder, remove } = scratchFolder()
  onTestFinished(remove)
  const url = settings.resource ?? (await freeResource())
  const config = join(folder, 'mcp.json')
  const defaults = {
    resource: url,
    port: Number(new URL(url).port),
    issuers: [{ issuer: AUTH, jwks: jwksOf(key), metadata: {} }],
    roles: { all: EVERYTHING },
  }
  const write = (changes) =>
    writeFileSync(config, JSON.stringify({ ...defaults, ...settings, ...changes }))
  write()
  const args = [...nodeFlags, MCP_COMMAND, 'serve', '--config', config]
  const proxy = await startServer(process.execPath, args, { says: '\n', env })
  onTestFinished(proxy.stop)
  const log = () => jsonLines(proxy.output.stderr.slice(0, proxy.output.stderr.lastIndexOf('\n')))
  return {
    ...proxy,
    url,
    config,
    write,
    log,
    events: (name) => log().filter(({ event }) => event === name),
    token: (changes, options) =>
      liveToken(key, { aud: url, authz: rbac('all'), ...changes }, options),
  }
}

export const awkwardServer = (...flags) =>
  nodeServer(join(import.meta.dirname, 'mcp-awkward-server.js'), ...flags)

const MODERN_SERVER = join(import.meta.dirname, 'mcp-modern-server.js')
export const modernServer = () => nodeServer(MODERN_SERVER)
export const modernOverHttp = () => httpServer(MODERN_SERVER)
