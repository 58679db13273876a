// An MCP server that knows nothing of HWT, behind each proxy and the configs of docs/guides/gateway.md.
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { bearer, gatewayWith, liveToken, send } from '@hwt/test-support/gateway'
import { connectHost, SDKS, startDevIssuer } from '@hwt/test-support/hosts'
import { documented, PROXIES } from '@hwt/test-support/proxies'
import { freePort, listen } from '@hwt/test-support/servers'
import { API, AUTH, jwksOf, rbac, testKey } from '@hwt/test-support/tokens'

const CONFIG = documented('json').find((block) => block.includes('protectedResource'))
let upstream, progressArrived

/** The tool does not end until its progress has reached the host, which buffering would prevent. */
async function whoami({ requestInfo: { headers }, sendNotification, _meta }) {
  const arrived = new Promise((resolve) => (progressArrived = resolve))
  const params = { progressToken: _meta.progressToken, progress: 1 }
  await sendNotification({ method: 'notifications/progress', params })
  await arrived
  const text = `${headers['x-hwt-root-sub']} as ${headers['x-hwt-roles']}`
  return { content: [{ type: 'text', text }] }
}

beforeAll(async () => {
  upstream = await listen(async (request, response) => {
    const server = new McpServer({ name: 'plain', version: '1.0.0' })
    server.registerTool('whoami', {}, whoami)
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined })
    await server.connect(transport)
    await transport.handleRequest(request, response)
  })
})
afterAll(() => upstream?.close())

async function behind(start, gateway, port) {
  const proxy = await start({ port, gateway: gateway.port, upstream: upstream.port, mcp: true })
  onTestFinished(proxy.stop)
  return proxy
}

it.each(PROXIES)('$name gives a client the challenge and the metadata', async ({ start }) => {
  const key = testKey()
  const issuers = [{ issuer: AUTH, jwks: jwksOf(key) }]
  const { port } = await behind(start, await gatewayWith({ ...JSON.parse(CONFIG), issuers }))
  const path = '/.well-known/oauth-protected-resource/mcp'
  async function refusal(changes, route = '/mcp') {
    const sent = changes && bearer(liveToken(key, changes))
    const { status, headers } = await send(port, route, { method: 'POST', headers: sent })
    expect(headers['www-authenticate']).toContain(`resource_metadata="${API}${path}"`)
    const scope = / scope="([^"]+)"/.exec(headers['www-authenticate'])?.[1]
    return [status, /error="(\w+)"/.exec(headers['www-authenticate'])?.[1], scope].filter(Boolean)
  }
  const aud = `${API}/mcp`
  const forOneTool = [rbac('reader'), { scheme: 'Constraints/1.0.0', actions: { whoami: {} } }]
  expect(await refusal()).toEqual([401])
  expect(await refusal(undefined, '/admin')).toEqual([401])
  expect(await refusal({ aud }, '/admin')).toEqual([403, 'insufficient_scope', 'roles:admin'])
  expect(await refusal({ aud: AUTH, authz: rbac('reader') })).toEqual([401, 'invalid_token'])
  expect(await refusal({ aud, authz: forOneTool })).toEqual([403, 'access_denied'])

  const { body, headers } = await send(port, path)
  expect(headers['access-control-allow-origin']).toBe('*')
  expect(JSON.parse(body)).toMatchObject({
    resource: aud,
    authorization_servers: [AUTH],
    scopes_supported: ['roles:reader', 'roles:writer'],
  })
})

it.each(PROXIES)('a stock host gets from its URL to a tool through $name', async ({ start }) => {
  const port = await freePort()
  const origin = `http://127.0.0.1:${port}`
  const issuer = await startDevIssuer(`${origin}/mcp`)
  onTestFinished(issuer.stop)
  const config = CONFIG.replaceAll(API, origin).replaceAll(AUTH, issuer.origin)
  await behind(start, await gatewayWith(config), port)

  for (const [line, sdk] of Object.entries(SDKS)) {
    const { client } = await connectHost(`${origin}/mcp`, { sdk })
    const options = { onprogress: () => progressArrived() }
    // The first line of the SDK takes a schema before the options.
    const rest = line === '1' ? [undefined, options] : [options]
    const { content } = await client.callTool({ name: 'whoami' }, ...rest)
    expect(content).toEqual([{ type: 'text', text: 'user:alice as reader,writer' }])
    await client.close()
  }
})
