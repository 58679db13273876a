// One connection to Redis, and what we can learn of the server behind it.
import { isIP } from 'node:net'
import { setImmediate, setTimeout } from 'node:timers/promises'
import { Problem, systemCode } from '../../problem.js'
import { createClient } from '@redis/client'

const ANSWER_MS = 2500

/** A fault in our own words. */
export class Unfit extends Error {}

/** A system's code or Redis's own, such as ECONNREFUSED or WRONGPASS. A message might hold the URL. */
export function causeOf(error: unknown): string {
  const { message } = error as Error
  if (error instanceof Unfit || error instanceof Problem) return message
  return systemCode(error) ?? /^[A-Z]{3,}\b/.exec(message)?.[0] ?? 'the connection failed'
}

/** Gives up on `work` after a silence. A connection that is busy, and so answers others, is sound. */
export async function unlessSilent<T>(work: Promise<T>, lastAnswerAt = () => 0): Promise<T> {
  const start = performance.now()
  const timeLeft = () => Math.max(start, lastAnswerAt()) + ANSWER_MS - performance.now()
  const timer = new AbortController()
  async function silence(): Promise<never> {
    while (timeLeft() > 0) {
      await setTimeout(timeLeft(), undefined, timer)
      // If we were the slow ones, answers are waiting to be read.
      await setImmediate()
    }
    throw new Unfit('no answer')
  }
  return Promise.race([work, silence()]).finally(() => timer.abort())
}

export function newClient(url: string) {
  const { protocol, hostname } = new URL(url)
  // Node sends no name unless it is told to, and an address is not allowed as one.
  const servername = isIP(hostname) || hostname.startsWith('[') ? undefined : hostname
  const once = { reconnectStrategy: false, connectTimeout: ANSWER_MS } as const
  const socket = protocol === 'rediss:' ? { ...once, tls: true as const, servername } : once
  // One timer for the connection does the work of one for each command.
  const commandOptions = { timeout: undefined }
  return createClient({ url, socket, commandOptions, disableOfflineQueue: true }).on(
    'error',
    () => undefined,
  )
}

export type Client = ReturnType<typeof newClient>

export function discard(client?: Client): void {
  if (client?.isOpen) client.destroy()
}

/** HELLO is the one command that tells this and that no ACL forbids. */
export async function isPrimary(client: Client): Promise<boolean> {
  const { mode, role } = await client.sendCommand<{ mode?: string; role?: string }>(['HELLO', '3'])
  const holdsEveryKey = async () =>
    role === 'master' && /^cluster_size:1\b/m.test(await client.clusterInfo().catch(() => ''))
  if (mode === 'sentinel' || (mode === 'cluster' && !(await holdsEveryKey()))) {
    throw new Problem(
      `redis is the URL of a Redis ${mode}, which is not supported`,
      'Give the address of one primary, or one that follows the primary after a failover.',
    )
  }
  return role !== 'replica'
}
