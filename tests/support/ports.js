// A port that the system chose and we closed can go to anybody's next socket. So ports for other
// programs come from below the system's range, in blocks. A process claims a block by listening on
// its first port, which keeps test files that run side by side, and whole runs, apart.
import { randomInt } from 'node:crypto'
import { createServer } from 'node:net'

const [FIRST, BLOCKS, BLOCK_SIZE] = [20_000, 240, 50]

/** Gives `undefined` if the port is taken. */
const tryListen = (port) =>
  new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref()
    server.on('error', (error) => (error.code === 'EADDRINUSE' ? resolve() : reject(error)))
    server.listen(port, '127.0.0.1', () => resolve(server))
  })

async function* unusedPorts() {
  const start = randomInt(BLOCKS)
  for (let i = 0; i < BLOCKS; i++) {
    const first = FIRST + ((start + i) % BLOCKS) * BLOCK_SIZE
    if (!(await tryListen(first))) continue
    for (let port = first + 1; port < first + BLOCK_SIZE; port++) {
      const server = await tryListen(port)
      if (server) yield await new Promise((resolve) => server.close(() => resolve(port)))
    }
  }
  throw new Error('no loopback port is free')
}

const ports = unusedPorts()

/** A loopback port that no other test gets, even while the program that has it is restarted. */
export const freePort = async () => (await ports.next()).value
