// A server of both eras on the second line of the SDK, with some of the tools that the conformance suite
// asks for by name. It speaks HTTP if it is given a PORT, and otherwise standard input and output.
import { createServer } from 'node:http'
import { setTimeout } from 'node:timers/promises'
import { localhostOriginValidation, toNodeHandler } from '@modelcontextprotocol/node'
import {
  createMcpHandler,
  fromJsonSchema,
  inputRequired,
  McpServer,
} from '@modelcontextprotocol/server'
import { InMemoryTaskStore, TasksExtension } from '@modelcontextprotocol/server/ext/tasks'
import { serveStdio } from '@modelcontextprotocol/server/stdio'

const say = (text) => ({ content: [{ type: 'text', text: String(text) }] })
const tasks = new TasksExtension(new InMemoryTaskStore())
const NAME = { type: 'object', properties: { name: { type: 'string' } }, required: ['name'] }
let cancelled = 0

const asking =
  (key, question) =>
  ({ mcpReq }) => {
    const answer = mcpReq.inputResponses?.[key]
    return answer
      ? say(JSON.stringify(answer))
      : inputRequired({ inputRequests: { [key]: question } })
  }

const TOOLS = {
  test_simple_text: () => say('plain text'),
  test_image_content: () => ({ content: [{ type: 'image', mimeType: 'image/png', data: 'AAAA' }] }),
  test_error_handling: () => ({ ...say('it went wrong'), isError: true }),
  async test_tool_with_progress({ mcpReq }) {
    for (const progress of [0, 50, 100]) {
      const params = { progressToken: mcpReq._meta?.progressToken ?? 0, progress, total: 100 }
      await mcpReq.notify({ method: 'notifications/progress', params })
      await setTimeout(50)
    }
    return say('done')
  },
  test_input_required_result_elicitation: asking(
    'user_name',
    inputRequired.elicit({ message: 'Who are you?', requestedSchema: NAME }),
  ),
  test_input_required_result_list_roots: asking('client_roots', inputRequired.listRoots()),
  slow_compute: (context) => tasks.create(context),
  pid: () => say(process.pid),
  cancelled: () => say(cancelled),
  async until_cancelled({ mcpReq }) {
    mcpReq.signal.addEventListener('abort', () => cancelled++)
    await mcpReq.notify({
      method: 'notifications/progress',
      params: { progressToken: mcpReq._meta.progressToken, progress: 0 },
    })
    return new Promise(() => undefined)
  },
}

function makeServer() {
  const server = new McpServer({ name: 'modern', version: '1.0.0' }, { extensions: [tasks] })
  for (const [name, run] of Object.entries(TOOLS))
    server.registerTool(name, { description: name }, run)
  const region = {
    type: 'object',
    properties: { region: { type: 'string', 'x-mcp-header': 'Region' } },
  }
  server.registerTool(
    'test_custom_headers',
    { description: 'Has a header', inputSchema: fromJsonSchema(region) },
    (args) => say(args.region),
  )
  server.registerTool('test_trigger_tool_change', { description: 'Tells of a change' }, () => {
    if (handler) handler.notify.toolsChanged()
    else server.sendToolListChanged()
    return say('changed')
  })
  server.registerResource('text', 'test://static-text', { mimeType: 'text/plain' }, ({ href }) => ({
    contents: [{ uri: href, mimeType: 'text/plain', text: 'some text' }],
  }))
  server.registerPrompt('test_simple_prompt', { description: 'A prompt' }, () => ({
    messages: [{ role: 'user', content: say('a prompt').content[0] }],
  }))
  return server
}

const handler = process.env.PORT && createMcpHandler(makeServer)
if (handler) {
  const [isLocal, handle] = [localhostOriginValidation(), toNodeHandler(handler)]
  createServer((req, res) => isLocal(req, res) && handle(req, res)).listen(process.env.PORT)
} else serveStdio(makeServer)
