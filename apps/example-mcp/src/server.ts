import { createServer } from 'node:http'
import { mcpAuth } from '@hwt/http/mcp'
import { chainOf, createVerifier, revocationListCheck, type Claims } from '@hwt/hwtr'
import { toNodeHandler } from '@modelcontextprotocol/node'
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server'

const { PORT = '3000', ISSUER = 'http://127.0.0.1:8700' } = process.env
const resource = `http://127.0.0.1:${PORT}/mcp`
const verifier = await createVerifier({
  audience: resource,
  issuers: [ISSUER],
  stateChecks: [revocationListCheck()],
  allowHttpLoopback: true,
})
const guard = mcpAuth(verifier, { resource, authorizationServers: [ISSUER], allowedOrigins: [] })

function tools() {
  const server = new McpServer({ name: 'whoami', version: '1.0.0' })
  server.registerTool('whoami', { description: 'Shows who acts for whom' }, ({ http }) => {
    const chain = chainOf(http?.authInfo?.extra?.claims as Claims)
    return { content: [{ type: 'text', text: chain.map(({ sub }) => sub).join(' → ') }] }
  })
  return server
}

const handle = toNodeHandler(createMcpHandler(guard.enforceConstraints(tools)))
const http = createServer((req, res) => void guard(req, res, () => void handle(req, res)))
http.listen(+PORT, '127.0.0.1', () => console.log(`Give your MCP host this URL: ${resource}`))
