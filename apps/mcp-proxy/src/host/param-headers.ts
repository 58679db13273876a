// A tool's schema can have a modern host repeat an argument as an `Mcp-Param-*` header. A process
// or a legacy server never sees those, so we compare them with the body in its place.
import type { IncomingHttpHeaders } from 'node:http'
import type { McpMessage } from '@hwt/http/mcp'
import { CODE, isHeaderOf, listOf, membersOf } from '../protocol.js'
import { Rejection } from './message.js'

const MAX_TOOLS = 10_000

interface Mirror {
  header: string
  path: string[]
}

function mirrorsIn(schema: unknown, path: string[]): Mirror[] {
  const { 'x-mcp-header': name, properties } = membersOf(schema)
  const own = typeof name === 'string' ? [{ header: `mcp-param-${name.toLowerCase()}`, path }] : []
  const nested = Object.entries(membersOf(properties))
  return [...own, ...nested.flatMap(([step, inner]) => mirrorsIn(inner, [...path, step]))]
}

function agrees(given: string | undefined, value: unknown): boolean {
  if (typeof value === 'number') return Boolean(given) && Number(given) === value
  if (typeof value !== 'string' && typeof value !== 'boolean') return given === undefined
  return given !== undefined && isHeaderOf(given, String(value))
}

export class ParamHeaders {
  readonly #byTool = new Map<unknown, Mirror[]>()

  /** Takes each answer that the host is shown, since a list is where the host learns of them too. */
  learn({ result }: McpMessage): void {
    for (const tool of listOf(membersOf(result).tools)) {
      const { name, inputSchema } = membersOf(tool)
      const mirrors = mirrorsIn(inputSchema, [])
      this.#byTool.delete(name)
      if (mirrors.length && this.#byTool.size < MAX_TOOLS) this.#byTool.set(name, mirrors)
    }
  }

  check({ method, params }: McpMessage, headers: IncomingHttpHeaders): void {
    if (method !== 'tools/call') return
    const { name, arguments: args } = membersOf(params)
    for (const { header, path } of this.#byTool.get(name) ?? []) {
      const value = path.reduce((inner, step) => membersOf(inner)[step], args)
      if (agrees(headers[header]?.toString(), value)) continue
      throw new Rejection(400, `the ${header} header must repeat its argument`, CODE.headerMismatch)
    }
  }
}
