// Two sub-agents spend from one budget. Run it with `pnpm example:opa`.
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { serve } from '@hono/node-server'
import { createExchange, createIssuer, createVerifier, generateKeys } from '@hwt/hwtr'
import { API, createApi, LOGIN } from './api.js'
import { startOpa } from './start-opa.js'

const AGENT = 'https://agent.example.com'
const login = await createIssuer({ issuer: LOGIN, keys: await generateKeys() })
const agent = await createIssuer({ issuer: AGENT, keys: await generateKeys() })
const issuers = [login, agent]

const opa = await startOpa()
const api = await createApi(issuers, opa.origin)
const server = serve({ fetch: api.fetch, hostname: '127.0.0.1', port: 0 })
await once(server, 'listening')

const exchange = createExchange({
  issuer: agent,
  verifier: await createVerifier({ audience: AGENT, issuers, proofs: { roots: [LOGIN] } }),
  authorize: ({ actor }) => actor.iss === AGENT,
})

/** A sub-agent that may pay 50 euros a time with the user's token. */
async function hire(sub: string, subjectToken: string) {
  const actorToken = await agent.issue({ sub, aud: AGENT, authz: 'RBAC/1.0.2' })
  const constraints = { pay: { amount: { max: 50 } } }
  const result = await exchange({ subjectToken, actorToken, audience: API, constraints })
  if (!result.ok) throw new Error(result.error)

  return async (amount: number) => {
    const { port } = server.address() as AddressInfo
    const response = await fetch(`http://127.0.0.1:${port}/payments`, {
      method: 'POST',
      headers: { authorization: `Bearer ${result.token}` },
      body: JSON.stringify({ amount }),
    })
    console.log(`${sub} pays ${amount}: ${response.status} ${await response.text()}`)
  }
}

const authz = { scheme: 'RBAC/1.0.2', roles: ['buyer'] }
const signIn = () => login.issue({ sub: 'user:alice', aud: AGENT, authz }, { onward: [API] })
const alice = await signIn()
const flights = await hire('svc:flights', alice)
const hotels = await hire('svc:hotels', alice)

console.log('The token limits each payment to 50.')
await flights(60)
await flights(50)

console.log('\nThe policy gives both sub-agents one budget of 100 a day.')
await hotels(40)
await hotels(40)

console.log('\nA new sub-agent with a new login token gets no new budget.')
const taxis = await hire('svc:taxis', await signIn())
await taxis(40)

console.log('\nWhile OPA is down, nothing is paid.')
await opa.stop()
await hotels(10)
server.close()
