// A server's store in Redis, whose connection is watched, and replaced when it is of no use.
import { setTimeout } from 'node:timers/promises'
import { log } from '../../log.js'
import { Problem } from '../../problem.js'
import { redisStore } from '@hwt/state-redis'
import { causeOf, discard, isPrimary, newClient, Unfit, unlessSilent } from './connection.js'
import type { Client } from './connection.js'
import { through } from './queue.js'

/** Two of these and the longest silence come to under five seconds. */
const CHECK_EVERY_MS = 500

/**
 * Resolves after the first try, and keeps trying until `close`, so Redis may start after the
 * server. While it is away, a check that needs it is answered with 503.
 */
export async function openRedis(url: string, prefix?: string) {
  let inUse: Client | undefined
  let hasBeenPrimary = false
  let lastCause: string | undefined
  let lastAnswerAt = 0
  let isClosed = false

  function use(client?: Client) {
    discard(inUse)
    inUse = client
  }

  /** Each try fails anew, and the log needs only the changes. */
  function giveUp(error: unknown) {
    use(undefined)
    const cause = causeOf(error)
    if (cause !== lastCause) log('redis_unavailable', { error: cause })
    lastCause = cause
  }

  async function connect() {
    const client = newClient(url)
    try {
      const primary = await unlessSilent(client.connect().then(isPrimary))
      // A demoted primary may never hear of later revocations. A replica that was named is a choice.
      if (!primary && hasBeenPrimary) throw new Unfit('the server has become a replica')
      if (!primary && inUse) return
      use(client)
      hasBeenPrimary = primary
      if (!primary) log('redis_read_only')
      else if (lastCause) log('redis_connected')
      lastCause = primary ? undefined : 'a replica'
    } finally {
      if (inUse !== client) discard(client)
    }
  }

  async function check() {
    if (inUse && (await unlessSilent(isPrimary(inUse), () => lastAnswerAt))) return
    if (inUse && hasBeenPrimary) throw new Unfit('the server has become a replica')
    // From a replica too, since the address may lead to a primary by now.
    await connect()
  }

  async function watch() {
    while (!isClosed) {
      await setTimeout(CHECK_EVERY_MS, undefined, { ref: false })
      await check().catch(giveUp)
    }
    use(undefined)
  }

  await connect().catch((error: unknown) => {
    if (error instanceof Problem) throw error
    giveUp(error)
  })
  void watch()

  return {
    store: redisStore(
      through(
        () => inUse,
        () => (lastAnswerAt = performance.now()),
      ),
      { prefix },
    ),
    isConnected: () => inUse !== undefined,
    close: () => void (isClosed = true),
  }
}

export type Redis = Awaited<ReturnType<typeof openRedis>>
