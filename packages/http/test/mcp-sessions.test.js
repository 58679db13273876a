// Runs the session handler that docs/guides/mcp.md shows.
import { readFileSync } from 'node:fs'
import { mcpAuth } from '@hwt/http/mcp'
import { chainOf } from '@hwt/hwtr'
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js'
import { expect, onTestFinished, test } from 'vitest'
import { listen } from '@hwt/test-support/servers'
import { AGENT, AUTH, rbac } from '@hwt/test-support/tokens'
import { connect, INFO, LINES } from './mcp-clients.js'
import { apiVerifier, token } from './support.js'

const page = readFileSync(new URL('../../../docs/guides/mcp.md', import.meta.url), 'utf8')
const [source] = /^function withSessions[^]*?^}/m.exec(page)
const withSessions = new Function('chainOf', 'StreamableHTTPServerTransport', `return ${source}`)(
  chainOf,
  StreamableHTTPServerTransport,
)

async function start() {
  const site = await listen()
  onTestFinished(site.close)
  const resource = `${site.origin}/mcp`
  const guard = mcpAuth(await apiVerifier({ audience: resource }), {
    resource,
    authorizationServers: [AUTH],
  })
  const handle = withSessions(
    guard.enforceConstraints(() => {
      const server = new McpServer(INFO)
      server.registerTool('hello', {}, () => ({ content: [] }))
      return server
    }),
  )
  site.server.on('request', (req, res) => guard(req, res, () => handle(req, res)))
  const agentOf = (sub, changes) =>
    token({ aud: resource, sub: 'svc:agent', del: [{ iss: AUTH, sub }], ...changes })
  const { sessionId } = (await connect(LINES[1], resource, agentOf('user:ann'))).transport
  const join = (text) =>
    connect(LINES[1], resource, {
      sessionId,
      requestInit: { headers: { authorization: `Bearer ${text}` } },
    })
  return { agentOf, call: async (text) => (await join(text)).callTool({ name: 'hello' }) }
}

test("a session takes its caller's renewed token, and not another user's from the same agent", async () => {
  const { agentOf, call } = await start()
  expect(await call(agentOf('user:ann', { tid: 'renewed' }))).toEqual({ content: [] })
  await expect(call(agentOf('user:bob'))).rejects.toMatchObject({ code: 404 })
  await expect(
    call(agentOf('user:ann', { del: [{ iss: AGENT, sub: 'user:ann' }] })),
  ).rejects.toMatchObject({ code: 404 })
})

test("each call in a session is judged by its own token's constraints", async () => {
  const { agentOf, call } = await start()
  const authz = [rbac('viewer'), { scheme: 'Constraints/1.0.0', actions: {} }]
  expect(await call(agentOf('user:ann', { authz }))).toMatchObject({ isError: true })
})
