// Judges a call again as its tool gets it, since a schema may fill in or change an argument. The SDK
// has no public hook between the two, so this file, and no other, uses its private members.
import { hasMethods } from '@hwt/core/internal/options'
import { fail, isRecord } from '@hwt/core/internal/values'
import { constrainedCaller, NO_CALLER, type Context, type Report } from './context.js'
import { refuseConstrained, rightsOf, type Rights } from './rights.js'

export interface McpServer {
  _registeredTools: Record<string, object>
  executeToolHandler(tool: object, args: unknown, context: Context): Promise<unknown>
  handleAutomaticTaskPolling?(tool: object, request: unknown, context: Context): Promise<unknown>
}

export function screenTools(mcp: McpServer, report: Report): void {
  if (!hasMethods(mcp, 'executeToolHandler') || !isRecord(mcp._registeredTools)) {
    fail('invalid_config', 'enforceConstraints does not know how this MCP SDK runs its tools')
  }

  function judge(context: Context, check: (rights: Rights) => void) {
    const caller = constrainedCaller(context) ?? fail('invalid_config', NO_CALLER)
    if (caller === 'free') return
    try {
      check(rightsOf(caller.claims))
    } catch (error) {
      report(error, caller)
      throw error
    }
  }

  const execute = mcp.executeToolHandler.bind(mcp)
  mcp.executeToolHandler = async (tool, args, context) => {
    const tools = mcp._registeredTools
    const nameOf = () => Object.keys(tools).find((name) => tools[name] === tool)
    judge(context, (rights) => rights.checkCall(nameOf(), args))
    return execute(tool, args, context)
  }
  // Version 1 starts a task's tool on a path of its own.
  const poll = mcp.handleAutomaticTaskPolling?.bind(mcp)
  if (!poll) return
  mcp.handleAutomaticTaskPolling = async (tool, request, context) => {
    judge(context, () => refuseConstrained('tasks'))
    return poll(tool, request, context)
  }
}
