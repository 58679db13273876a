// What a host is shown of an MCP server.
import { fail, isList, isRecord, isString, quote } from '@hwt/core/internal/values'
import { NO_ROOTS, TASKS_EXTENSION, type Rules } from './from-host.js'
import { membersOf, without, type McpMessage, type Members } from './messages.js'
import type { Feature, Rights } from './rights.js'

const FEATURES: readonly Feature[] = ['resources', 'prompts', 'tasks']

/** The model could not otherwise know which folder is its own. */
function listed(tool: unknown, rights: Rights): unknown[] {
  const { name, description } = membersOf(tool)
  const limits = isString(name) ? rights.limitsOf(name) : undefined
  if (!limits) return []
  if (!limits.length) return [tool]
  const words = `Limits on this tool: ${limits.join(' ')}`
  const text = isString(description) ? `${description}\n\n${words}` : words
  return [{ ...membersOf(tool), description: text }]
}

/** A host asks for whatever is offered, and would show its user each refusal. */
function offered(capabilities: Members, rights: Rights): Members {
  const lacking: string[] = FEATURES.filter((feature) => !rights.has(feature))
  if (!rights.has('resources') && !rights.has('prompts')) lacking.push('completions')
  const kept = without(capabilities, lacking)
  if (!rights.has('tasks') && isRecord(kept.extensions)) {
    kept.extensions = without(kept.extensions, [TASKS_EXTENSION])
  }
  return kept
}

/** A result is known by its shape, since one on a resumed stream comes without its request. */
function shown(result: Members, rights: Rights): Members {
  const { tools, capabilities, cacheScope } = result
  return {
    ...result,
    ...(isList(tools) && { tools: tools.flatMap((tool) => listed(tool, rights)) }),
    ...(isRecord(capabilities) && { capabilities: offered(capabilities, rights) }),
    // The server does not know that another caller may see less.
    ...(cacheScope !== undefined && { cacheScope: 'private' }),
  }
}

/** Gives what the host may have of a message, and throws `access_denied` if that is nothing. */
export function screenFromServer(message: McpMessage, { rights, allowRoots }: Rules): McpMessage {
  const { method, result } = message
  if (method === undefined) {
    return isRecord(result) ? { ...message, result: shown(result, rights) } : message
  }
  if (method === 'roots/list' && !allowRoots) fail('access_denied', NO_ROOTS)
  const feature = FEATURES.find((one) => method.startsWith(`notifications/${one}`))
  if (feature && !rights.has(feature)) fail('access_denied', `the token lacks ${quote(feature)}`)
  return message
}
