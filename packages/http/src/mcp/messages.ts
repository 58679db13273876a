// JSON-RPC messages, as the screen reads and writes them.
import { fail, isRecord, quote } from '@hwt/core/internal/values'

/** A request has `id` and `method`, a notification only `method`, and a response no `method`. */
export interface McpMessage {
  jsonrpc?: unknown
  id?: unknown
  method?: string
  params?: unknown
  result?: unknown
  error?: unknown
}

export type Members = Record<string, unknown>

export const CALL_TOOL = 'tools/call'
export const METHOD_NOT_FOUND = -32601
/** MCP has closed JSON-RPC's own range to new codes, so this one lies outside it. */
export const FORBIDDEN = 403

export const membersOf = (value: unknown): Members => (isRecord(value) ? value : {})

export const without = (members: Members, names: readonly string[]): Members =>
  Object.fromEntries(Object.entries(members).filter(([name]) => !names.includes(name)))

/** Go ignores case, Pydantic takes snake case, and C ends a name at its first NUL. */
const folded = (name: string) =>
  name
    .replace(/\0.*/s, '')
    .normalize('NFKD')
    .toUpperCase()
    .replace(/[^A-Z\d]/g, '')

/** The name among `members` that some server would read as `name`, if there is one. */
export const readAs = (members: Members, name: string): string | undefined =>
  Object.keys(members).find((given) => folded(given) === folded(name))

/** Gives a function that refuses another spelling of one of `names`, which only a server would read. */
export function spellingChecker(...names: string[]): (members: Members) => void {
  const judged = new Map(names.map((name) => [folded(name), name]))
  return (members) => {
    for (const given of Object.keys(members)) {
      const name = names.includes(given) ? undefined : judged.get(folded(given))
      if (name) fail('access_denied', `a server could take ${quote(given)} for ${quote(name)}`)
      if (given === '__proto__') fail('access_denied', 'no member may be named "__proto__"')
    }
  }
}

/** A refused tool call is a result, which a host shows to the model, so that it can ask for less. */
export function refusalOf({ id, method }: McpMessage, text: string, code = FORBIDDEN): McpMessage {
  // Protocol versions from 2026 need `resultType`, and earlier ones ignore it.
  const result = { resultType: 'complete', isError: true, content: [{ type: 'text', text }] }
  const answer = method === CALL_TOOL ? { result } : { error: { code, message: text } }
  return { jsonrpc: '2.0', id, ...answer }
}
