import { createClient } from 'redis'
import { findProgram, scratchFolder, startServer } from './processes.js'
import { freePort } from './servers.js'

/** A client that is not yet connected. It retries quickly, and an outage is no crash. */
export const redisClient = (port, options) =>
  createClient({
    socket: { host: '127.0.0.1', port, reconnectStrategy: 50 },
    ...options,
  }).on('error', () => undefined)

/** A real redis-server on a free loopback port, with a client. `settings` are redis.conf's. */
export async function startRedis(settings = {}) {
  const program = findProgram('redis-server')
  const [port, folder] = [await freePort(), scratchFolder()]
  const all = { port, bind: '127.0.0.1', dir: folder.path, save: '', ...settings }
  const args = Object.entries(all).flatMap(([name, value]) => [`--${name}`, String(value)])
  let server = await startServer(program, args, { port })
  const client = await redisClient(port).connect()
  return {
    port,
    client,
    signal: (name) => server.child.kill(name),
    kill: () => server.stop(),
    async restart() {
      server = await startServer(program, args, { port })
    },
    async close() {
      client.destroy()
      await server.stop()
      folder.remove()
    },
  }
}
