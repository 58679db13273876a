// A legacy server's session, and how its messages differ from modern ones.
import type { McpMessage } from '@hwt/http/mcp'
import type { JsonObject } from '@hwt/server/json'
import { CODE, membersOf, META, metaOf, MODERN, RESERVED, withMeta } from '../protocol.js'
import type { Asking, Connection, Sink, Wait } from '../server/connection.js'

export interface Legacy {
  connection: Connection
  /** The server's answer to `initialize`. */
  description: JsonObject
  /** The host's. */
  capabilities: JsonObject
  askingAs(host: Sink): Asking
  /** Answers a request of the server's. */
  respond(answer: McpMessage, host: Sink): void
  /** Takes a message of the server's that is part of no call. */
  takeStray(message: McpMessage, host: Sink): Wait
}

/** The modern protocol has none of these, or, for tasks, different ones under the same names. */
export const REMOVED = /^(initialize$|ping$|logging\/|resources\/(un)?subscribe$|tasks\/)/

const CACHEABLE = /^(server\/discover|resources\/read|.*\/list)$/
const RESOURCE_NOT_FOUND = -32002

export function toLegacy(request: McpMessage): JsonObject {
  const kept = Object.entries(metaOf(request)).filter(([name]) => !name.startsWith(RESERVED))
  return {
    ...membersOf(request.params),
    task: undefined,
    inputResponses: undefined,
    requestState: undefined,
    _meta: kept.length ? Object.fromEntries(kept) : undefined,
  }
}

const modernResult = (result: unknown, method: string, { description }: Legacy) => ({
  ...withMeta(result, { [META.server]: description.serverInfo }),
  resultType: 'complete',
  ...(CACHEABLE.test(method) && { ttlMs: 0, cacheScope: 'private' }),
})

export function toModern(
  answer: McpMessage,
  { id, method = '' }: McpMessage,
  legacy: Legacy,
): McpMessage {
  if (answer.error === undefined)
    return { ...answer, id, result: modernResult(answer.result, method, legacy) }
  const error = membersOf(answer.error)
  const code = error.code === RESOURCE_NOT_FOUND ? CODE.invalidParams : error.code
  return { ...answer, id, error: { ...error, code } }
}

export function discovery(legacy: Legacy): JsonObject {
  const { capabilities, instructions } = legacy.description
  const offered = { ...membersOf(capabilities), tasks: undefined }
  const result = { supportedVersions: [MODERN], capabilities: offered, instructions }
  return modernResult(result, 'server/discover', legacy)
}
