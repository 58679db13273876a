import type { StateStore } from '@hwt/delegation'
import {
  checkOptions,
  CLOCK,
  entryKey,
  fail,
  isString,
  keepUntil,
  required,
  storedOrigin,
  systemClock,
  withMethods,
} from '@hwt/delegation/internal'

/** The part of a node-redis client or cluster that the store uses. */
export interface RedisClient {
  readonly isReady?: boolean
  get(key: string): Promise<unknown>
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>
  zRangeByScore(key: string, min: number, max: string): Promise<unknown>
}

export interface RedisStoreOptions {
  /** Begins every key. Default: `hwt:`. */
  prefix?: string
  /** The time in milliseconds, for calls that do not come from a verifier. */
  now?: () => number
}

// Each script has one key, so each runs on Redis Cluster. None ever shortens a key's life.
const EXTEND = `if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[1]) then
  redis.call('PEXPIRE', KEYS[1], ARGV[1])
end`
const REVOKE = `redis.call('SET', KEYS[1], ARGV[2], 'NX', 'PX', ARGV[1]) ${EXTEND}`
const ADD_TO_LIST = `redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', '(' .. ARGV[2])
redis.call('ZADD', KEYS[1], 'GT', ARGV[3], ARGV[4]) ${EXTEND}`
// A script, because node-redis versions spell the options of SET in different ways and ignore
// the other spellings. An NX that was lost in silence would accept every replay.
const MARK_USED = `return redis.call('SET', KEYS[1], '1', 'NX', 'PX', ARGV[1]) and 1 or 0`

/**
 * Token state in Redis 6.2 or later, shared by a fleet. Set `maxmemory-policy noeviction`: an
 * evicted key is a forgotten revocation.
 *
 * @example
 * const client = await createClient({ url }).on('error', console.error).connect()
 * const store = redisStore(client)
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): StateStore {
  const CLIENT = withMethods('a node-redis client or cluster', 'get', 'eval', 'zRangeByScore')
  checkOptions('redisStore', { client }, { client: required(CLIENT) })
  checkOptions('redisStore', options, { prefix: ['a string', isString], now: CLOCK })
  const { prefix = 'hwt:', now: clock = systemClock } = options

  /** While it is offline a client queues commands, which would run after we had answered 503. */
  const redis = () =>
    client.isReady === false ? fail('state_unavailable', 'Redis is not connected') : client
  const run = (script: string, key: string, ...values: (string | number)[]) =>
    redis().eval(script, { keys: [key], arguments: values.map(String) })
  const revokedKey = (token: { iss: string; tid: string }) => `${prefix}revoked:${entryKey(token)}`
  const listKey = (iss: string) => `${prefix}list:${storedOrigin(iss)}`
  const ttl = (until: number, now: number) => Math.max(Math.ceil(until - now), 0) + 1

  return {
    async revoke(token, now = clock()) {
      const [key, until] = [revokedKey(token), keepUntil(token)]
      await Promise.all([
        run(REVOKE, key, ttl(until, now), Math.floor(now / 1000)),
        run(
          ADD_TO_LIST,
          listKey(token.iss),
          ttl(until, now),
          now,
          until,
          JSON.stringify(token.tid),
        ),
      ])
    },
    // The client sends the commands of one tick together, so a chain costs one round trip.
    isRevoked: async (token) => (await redis().get(revokedKey(token))) !== null,
    async markUsed(token, now = clock()) {
      const key = `${prefix}used:${entryKey(token)}`
      return Number(await run(MARK_USED, key, ttl(keepUntil(token), now))) === 1
    },
    async listRevoked(iss, now = clock()) {
      const members = (await redis().zRangeByScore(listKey(iss), now, '+inf')) as unknown[]
      return Promise.all(
        members.map(async (member) => {
          const tid = JSON.parse(String(member)) as string
          const at = await redis().get(revokedKey({ iss, tid }))
          return { tid, at: Number(at ?? Math.floor(now / 1000)) }
        }),
      )
    },
  }
}
