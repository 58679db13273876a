// An MCP server for notes. It trusts the agent to sign, but takes no authority on the agent's word.
import { mcpAuth } from '@hwt/http/mcp'
import { chainOf, createVerifier, hasRole, revocationCheck } from '@hwt/hwtr'
import type { Claims, StateStore } from '@hwt/hwtr'
import { toNodeHandler } from '@modelcontextprotocol/node'
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server'
import * as z from 'zod'
import { toolsUrl, type Sites } from './sites.js'

const notebooks = new Map<string, string[]>()

/** The tools, for one request with these verified claims. */
function notesServer(claims: Claims): McpServer {
  const chain = chainOf(claims)
  // The first link is proven to come from the login service, so it says whose notes these are.
  const owner = chain[0].sub
  const notes = notebooks.get(owner) ?? ['Water the ferns.']
  notebooks.set(owner, notes)

  function withRole(role: string, work: () => string) {
    const allowed = hasRole(claims, role)
    const text = allowed ? work() : `This needs the role "${role}", which was not handed over.`
    return {
      isError: !allowed,
      content: [{ type: 'text' as const, text }],
      structuredContent: { chain, audience: claims.aud, authz: claims.authz },
    }
  }

  const server = new McpServer({ name: 'notes', version: '1.0.0' })
  server.registerTool('list_notes', { description: "Lists the user's notes." }, () =>
    withRole('reader', () => notes.join('\n')),
  )
  server.registerTool(
    'add_note',
    { description: 'Adds a note.', inputSchema: z.object({ text: z.string().max(200) }) },
    ({ text }) => withRole('writer', () => `Saved as note ${notes.push(text)}.`),
  )
  return server
}

export async function startTools(sites: Sites, revocations: StateStore): Promise<void> {
  const resource = toolsUrl(sites)
  const verifier = await createVerifier({
    audience: resource,
    issuers: [sites.login.origin, sites.agent.origin],
    proofs: { roots: [sites.login.origin] },
    stateChecks: [revocationCheck(revocations)],
    allowHttpLoopback: true,
  })
  const mcp = createMcpHandler(({ authInfo }) => notesServer(authInfo?.extra?.claims as Claims))
  const authorizationServers = [sites.agent.origin]
  sites.tools.app.use(mcpAuth(verifier, { resource, authorizationServers, allowedOrigins: [] }))
  sites.tools.app.all('/mcp', toNodeHandler(mcp))
}
