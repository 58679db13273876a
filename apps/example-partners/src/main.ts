// A user's task crosses three organisations. Run it with `pnpm example:partners`.
import { writeFileSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { requestExchange } from '@hwt/http'
import { exportJWK, generateKeyPair, SignJWT } from 'jose'
import { ACME, AGENCY, AIRLINE, FOLDER, run } from './servers.js'

const API = 'https://api.example.com'
const [LOGIN, CLUSTER] = ['https://login.example.com', 'https://cluster.example.com']

// One key stands in for Acme's login, and for the clusters that run the two agents.
const { publicKey, privateKey } = await generateKeyPair('ES256')
writeFileSync(`${FOLDER}/jwks.json`, JSON.stringify({ keys: [await exportJWK(publicKey)] }))
const jwt = (iss: string, sub: string, aud: string) =>
  new SignJWT({ iss, sub, aud })
    .setProtectedHeader({ alg: 'ES256' })
    .setIssuedAt()
    .setExpirationTime('10m')
    .sign(privateKey)

const names = { [ACME]: 'acme', [AGENCY]: 'agency', [AIRLINE]: 'airline' }
await Promise.all(
  Object.entries(names).map(([origin, name]) =>
    run('issuer', name, 'serve', '--port', new URL(origin).port),
  ),
)
const gateway = await run('cli', 'gateway', 'serve', '--port', '0')

async function ask(issuer: string, audience: string, subjectToken: string, more?: object) {
  const options = { issuer, audience, subjectToken, allowHttpLoopback: true }
  const result = await requestExchange({ ...options, ...more })
  console.log(`  ${names[issuer]}: ${result.ok ? 'gives a token' : result.code}`)
  return result.ok ? result.token : ''
}

/** Asks the gateway as the API's proxy would. */
async function get(path: string, token: string) {
  const request = { 'x-forwarded-method': 'GET', 'x-forwarded-uri': path }
  const { status, headers } = await fetch(`${gateway}/auth`, {
    headers: { authorization: `Bearer ${token}`, ...request },
  })
  const [iss, sub] = [headers.get('x-hwt-root-iss'), headers.get('x-hwt-root-sub')]
  console.log(`  GET ${path}: ${status}${iss ? ` for ${sub} at ${names[iss]}` : ''}`)
}

console.log("Alice's assistant hands one task to an agency, which hands it to an airline.")
const forAgency = await ask(ACME, AGENCY, await jwt(LOGIN, 'alice', 'assistant'), {
  actorToken: await jwt(CLUSTER, 'assistant', ACME),
  constraints: { GET: { path: { under: '/trips/rome' } } },
})
const planner = { actorToken: await jwt(CLUSTER, 'planner', AGENCY) }
const forAirline = await ask(AGENCY, AIRLINE, forAgency, planner)
const forApi = await ask(AIRLINE, API, forAirline)

console.log("\nThe airline's API knows whose task it is, and allows nothing else.")
await get('/trips/rome', forApi)
await get('/trips/oslo', forApi)

console.log('\nAcme revokes Alice, and tells nobody. Its list may be cached for a second.')
console.log(`  acme: ${await run('issuer', 'acme', 'revoke', '--user', 'alice')}`)
await setTimeout(2000)
await get('/trips/rome', forApi)
await ask(AGENCY, AIRLINE, forAgency, planner)
await ask(AIRLINE, API, forAirline)
process.exit()
