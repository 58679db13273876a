// The example's own three services, over real sockets, under a clock that the test moves.
import { activateKey, generateKeys, memoryStore, retireKey, stageKey } from '@hwt/hwtr'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startAgent } from '../../apps/example-agent/dist/agent.js'
import { startLogin } from '../../apps/example-agent/dist/login.js'
import { openSites, toolsUrl } from '../../apps/example-agent/dist/sites.js'
import { startTools } from '../../apps/example-agent/dist/tools.js'

const LIFETIME = 60

async function start() {
  vi.useFakeTimers({ toFake: ['Date'] })
  const sites = await openSites(0)
  onTestFinished(() => {
    vi.useRealTimers()
    for (const { server } of Object.values(sites)) server.close().closeAllConnections()
  })
  // A 401 that the client repairs by itself would not show in its results.
  const [tokens, statuses] = [new Set(), new Set()]
  sites.tools.server.on('request', (req, res) => {
    tokens.add(req.headers.authorization)
    res.on('finish', () => statuses.add(res.statusCode))
  })
  const keys = {
    login: await generateKeys({ current: 'old' }),
    agent: await generateKeys({ current: 'old' }),
  }
  const revocations = memoryStore()
  const services = {
    login: await startLogin(sites, keys.login, revocations),
    agent: await startAgent(sites, keys.agent, revocations),
  }
  await startTools(sites, revocations)
  return { sites, keys, services, tokens, statuses }
}

test('an agent works through many token lifetimes and a key rotation, with no failed call', async () => {
  const { keys, services, tokens, statuses } = await start()
  const call = services.agent.workFor((await services.login.grant('ada', ['reader'])).token)

  async function work(seconds) {
    for (let left = seconds; left > 0; left -= 15) {
      const results = await Promise.all([call('list_notes'), call('list_notes')])
      expect(results.map(({ content }) => content[0].text)).toEqual(
        Array(2).fill('Water the ferns.'),
      )
      vi.setSystemTime(Date.now() + 15_000)
    }
  }
  const rotate = (name, step) => services[name].issuer.setKeys((keys[name] = step(keys[name])))

  await work(3 * LIFETIME)
  expect(tokens.size).toBe(4) // one for each 45 s

  for (const name of ['login', 'agent']) {
    const fresh = await generateKeys({ current: 'new' })
    await rotate(name, (config) => stageKey(config, fresh))
  }
  await work(315)
  for (const name of ['login', 'agent']) await rotate(name, (config) => activateKey(config, 'new'))
  await work(LIFETIME + 315)
  // The login's old key signed the grant, which has not expired, so that key has to stay.
  await rotate('agent', (config) => retireKey(config, 'old', { tokenLifetimeSeconds: LIFETIME }))
  await work(315)

  expect([...new Set([...tokens].map((token) => token.split('.')[2]))]).toEqual(['old', 'new'])
  expect(services.agent.issuer.jwks().keys.map(({ kid }) => kid)).toEqual(['new'])
  // 405 answers the client's offer to listen for messages, which a stateless server declines.
  expect([...statuses].filter((status) => status >= 400 && status !== 405)).toEqual([])
})

test('the tool server refuses a request from another page', async () => {
  const { sites } = await start()
  const statusFrom = async (origin) =>
    (await fetch(toolsUrl(sites), { method: 'POST', headers: { origin } })).status
  expect(await statusFrom('https://evil.example.com')).toBe(403)
  expect(await statusFrom(sites.tools.origin)).toBe(401)
})

test('the tool server refuses a chain that the agent has invented', async () => {
  const { sites, services } = await start()
  const token = await services.agent.issuer.issue({
    sub: 'agent:scribe',
    aud: toolsUrl(sites),
    authz: { scheme: 'RBAC/1.0.2', roles: ['writer'] },
    del: [{ iss: sites.login.origin, sub: 'user:ada', tid: 'invented' }],
  })
  const headers = { authorization: `Bearer ${token}` }
  expect((await fetch(toolsUrl(sites), { method: 'POST', headers })).status).toBe(403)
})
