// Stands between one replica and PostgreSQL, and can stop a request at any of its statements.
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { onTestFinished } from 'vitest'

/** The start of a statement, in the bytes that `pg` sends. */
const STATEMENT = /(?<![\w"])(select|insert|update|start transaction|set local|commit)\b[ -~\n]*/
/** What a replica asks by itself each second. */
const CHORE = /^select "version" from "signing_keys"|"replicas"|clock_timestamp/

/** The step after the last statement: it has been carried out, and its answer is on the way. */
export const COMMITTED = 'committed'

/** Gives the `url` to use in place of `database`. It lasts until the end of the test. */
export async function startRelay(database) {
  const url = new URL(database)
  const port = Number(url.port)
  const sockets = new Set()
  let [statements, stop, held] = [[]]

  const pass = (deliver) => (held ? held.push(deliver) : deliver())
  function holdIf(isDue) {
    if (!isDue) return
    stop.reached()
    ;[held, stop] = [[]]
  }

  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true })
    let last
    near.on('data', (bytes) => {
      last = STATEMENT.exec(bytes.toString('latin1'))?.[0]
      if (last && !CHORE.test(last)) holdIf(statements.push(last) === stop?.at)
      pass(() => far.write(bytes))
    })
    far.on('data', (bytes) => {
      holdIf(last === 'commit' && stop?.at === COMMITTED)
      pass(() => near.write(bytes))
    })
    near.on('close', () => pass(() => far.end()))
    far.on('close', () => pass(() => near.end()))
    for (const socket of [near, far]) sockets.add(socket.on('error', () => undefined))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  url.port = server.address().port
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })

  return {
    url: url.href,
    /** Those since the last call. */
    takeStatements: () => statements.splice(0),
    /** Holds all traffic from now on, as a broken network does. */
    hold: () => void (held ??= []),
    /** Does so from the `at`th statement on, which is held too, and resolves then. */
    holdAt(at) {
      statements = []
      return new Promise((reached) => (stop = { at, reached }))
    },
    /** Delivers what was held, however late. */
    release() {
      const late = held ?? []
      held = undefined
      for (const deliver of late) deliver()
    },
  }
}
