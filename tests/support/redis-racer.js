// One verifier of a fleet. It says when it is ready, and then verifies each token that it is sent.
import { redisStore } from '@hwt/state-redis'
import { redisClient } from './redis.js'
import { stateVerifier } from './redis-verifier.js'

const { port, jwk } = JSON.parse(process.argv[2])
const client = await redisClient(port).connect()
const verifier = await stateVerifier({ jwk }, redisStore(client))

process.on('message', async (token) => process.send((await verifier.verify(token)).code ?? 'ok'))
process.on('disconnect', () => client.destroy())
process.send('ready')
