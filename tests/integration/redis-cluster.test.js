import { randomUUID } from 'node:crypto'
import { redisStore } from '@hwt/state-redis'
import { createCluster } from 'redis'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { chainToken, stateVerifier } from '../support/redis-verifier.js'
import { startRedis } from '../support/redis.js'
import { freePort } from '../support/servers.js'
import { storeContract } from '../support/store-contract.js'
import { AUTH, NOW, refusal, testClock, testKey } from '../support/tokens.js'

const SLOTS = [
  [0, 5460],
  [5461, 10_922],
  [10_923, 16_383],
]
const nodes = []
let cluster

beforeAll(async () => {
  for (const slots of SLOTS) {
    const bus = await freePort()
    const node = await startRedis({ 'cluster-enabled': 'yes', 'cluster-port': bus })
    nodes.push({ ...node, bus })
    const send = (...words) => node.client.sendCommand(['CLUSTER', ...words.map(String)])
    await send('ADDSLOTSRANGE', ...slots)
    await send('SET-CONFIG-EPOCH', nodes.length)
    await send('MEET', '127.0.0.1', nodes[0].port, nodes[0].bus)
  }
  const formed = async ({ client }) => /cluster_state:ok/.test(await client.clusterInfo())
  while ((await Promise.all(nodes.map(formed))).includes(false)) {
    await new Promise((resolve) => setTimeout(resolve, 100))
  }
  cluster = createCluster({ rootNodes: [{ url: `redis://127.0.0.1:${nodes[0].port}` }] })
  await cluster.on('error', () => undefined).connect()
}, 60_000)

afterAll(async () => {
  cluster?.destroy()
  await Promise.all(nodes.map((node) => node.close()))
})

storeContract('redisStore on a cluster', () => redisStore(cluster, { prefix: `${randomUUID()}:` }))

test('a chain whose keys are on every node is checked link by link', async () => {
  const key = testKey()
  const store = redisStore(cluster, { now: testClock() })
  const verifier = await stateVerifier(key, store)
  const tids = [...'0123456789']
  const token = chainToken(key, ...tids)
  expect(await verifier.verify(token)).toMatchObject({ ok: true })
  expect(await verifier.verify(token)).toMatchObject(refusal('replayed', 401))

  for (const tid of tids.toReversed()) {
    await store.revoke({ iss: AUTH, tid, expires: NOW + 900 })
    expect(await verifier.verify(chainToken(key, ...tids))).toMatchObject({
      ...refusal('revoked', 401),
      error: expect.stringContaining(`del[${tid}]`),
    })
  }
  for (const { client } of nodes) expect(await client.keys('hwt:revoked:*')).not.toEqual([])
})
