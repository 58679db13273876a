// The names and shapes of MCP that a relay needs.
import type { McpMessage } from '@hwt/http/mcp'
import { isObject, type JsonObject } from '@hwt/server/json'

/** From this version on there is no handshake and no session. The specification calls it modern. */
export const MODERN = '2026-07-28'
export const LEGACY = ['2025-11-25', '2025-06-18', '2025-03-26', '2024-11-05', '2024-10-07']

export const namesModern = (version: unknown): version is string =>
  typeof version === 'string' && /^\d{4}-\d\d-\d\d$/.test(version) && version >= MODERN

export const RESERVED = 'io.modelcontextprotocol/'
export const META = {
  version: `${RESERVED}protocolVersion`,
  capabilities: `${RESERVED}clientCapabilities`,
  client: `${RESERVED}clientInfo`,
  server: `${RESERVED}serverInfo`,
  logLevel: `${RESERVED}logLevel`,
  subscription: `${RESERVED}subscriptionId`,
}

export const CODE = {
  parse: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  headerMismatch: -32020,
  missingCapability: -32021,
  unsupportedVersion: -32022,
}

export const CANCELLED = 'notifications/cancelled'
export const PROGRESS = 'notifications/progress'
export const LOG = 'notifications/message'
export const LISTEN = 'subscriptions/listen'

/** The requests that do a server's work, and during which it may ask the host something. */
export const WORK: readonly unknown[] = ['tools/call', 'prompts/get', 'resources/read']

export const membersOf = (value: unknown): JsonObject => (isObject(value) ? value : {})
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])
export const metaOf = ({ params }: McpMessage): JsonObject => membersOf(membersOf(params)._meta)

export const isRequest = ({ id, method }: McpMessage): boolean =>
  id !== undefined && method !== undefined

/** Whether a server has sent a message, and not some other JSON. */
export const isMessage = (value: unknown): value is McpMessage =>
  isObject(value) &&
  value.jsonrpc === '2.0' &&
  (value.method === undefined
    ? 'result' in value || 'error' in value
    : typeof value.method === 'string')

/** What the `Mcp-Name` header repeats. */
export function nameOf({ method = '', params }: McpMessage): unknown {
  const { name, uri, taskId } = membersOf(params)
  if (method === 'tools/call' || method === 'prompts/get') return name
  if (method === 'resources/read') return uri
  return /^tasks\/(get|update|cancel)$/.test(method) ? taskId : undefined
}

const ENCODED = /^=\?base64\?(.*)\?=$/

export const toHeader = (text: string): string =>
  /^[!-~]([ -~]*[!-~])?$/.test(text) && !ENCODED.test(text)
    ? text
    : `=?base64?${Buffer.from(text).toString('base64')}?=`

export function isHeaderOf(header: string, text: unknown): boolean {
  if (typeof text !== 'string') return false
  const encoded = ENCODED.exec(header)?.[1]
  return encoded === undefined ? header === text : encoded === Buffer.from(text).toString('base64')
}

/** Adds members to the `_meta` of a message's params or of a result. */
export const withMeta = (holder: unknown, more: JsonObject): JsonObject => ({
  ...membersOf(holder),
  _meta: { ...membersOf(membersOf(holder)._meta), ...more },
})

export const notification = (method: string, params?: JsonObject): McpMessage => ({
  jsonrpc: '2.0',
  method,
  params,
})

export const resultOf = (id: unknown, result: unknown): McpMessage => ({
  jsonrpc: '2.0',
  id,
  result,
})

export const errorOf = (
  id: unknown,
  code: number,
  message: string,
  data?: unknown,
): McpMessage => ({
  jsonrpc: '2.0',
  id,
  error: { code, message, data },
})

/** The HTTP status that the modern protocol gives an answer. */
export function statusOf({ error }: McpMessage): number {
  const { code } = membersOf(error)
  if (code === CODE.methodNotFound) return 404
  const refusals: unknown[] = [CODE.headerMismatch, CODE.missingCapability, CODE.unsupportedVersion]
  return refusals.includes(code) ? 400 : 200
}
