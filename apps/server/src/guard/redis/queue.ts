import type { RedisClient } from '@hwt/state-redis'
import type { Client } from './connection.js'

/** Each command that waits keeps about 10 KB of its request alive. */
const MAX_WAITING = 4000

/** The store shows an error's code, and never its message. */
const withCode = (code: string) => Object.assign(new Error(code), { code })

/** A client that sends each command through whichever connection is in use, and bounds the queue. */
export function through(inUse: () => Client | undefined, onAnswer: () => void): RedisClient {
  let waiting = 0
  async function send(command: (client: Client) => Promise<unknown>) {
    const client = inUse()
    if (!client) throw withCode('NOT_CONNECTED')
    if (waiting >= MAX_WAITING) throw withCode('QUEUE_FULL')
    waiting++
    const answer = await command(client).finally(() => waiting--)
    onAnswer()
    return answer
  }
  return {
    get isReady() {
      return inUse() !== undefined
    },
    get: (key) => send((client) => client.get(key)),
    eval: (script, options) => send((client) => client.eval(script, options)),
    zRangeByScore: (...range) => send((client) => client.zRangeByScore(...range)),
  }
}
