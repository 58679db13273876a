// Reads the one message in a host's POST, and refuses any body that two programs could read differently.
import type { IncomingHttpHeaders } from 'node:http'
import type { McpMessage } from '@hwt/http/mcp'
import { Digits } from '@hwt/server/digits'
import { isObject } from '@hwt/server/json'
import { BadJson, parse } from '../json.js'
import {
  CODE,
  isHeaderOf,
  isRequest,
  LEGACY,
  META,
  metaOf,
  MODERN,
  nameOf,
  namesModern,
} from '../protocol.js'

/** A request that goes no further. */
export class Rejection extends Error {
  readonly status: number
  readonly code: number
  readonly data: unknown

  constructor(status: number, message: string, code = CODE.invalidRequest, data?: unknown) {
    super(message)
    this.status = status
    this.code = code
    this.data = data
  }
}

const utf8 = new TextDecoder('utf-8', { fatal: true })

function parseBody(body: Uint8Array): unknown {
  try {
    return parse(utf8.decode(body), { refuseRepeats: true })
  } catch (error) {
    const why = error instanceof BadJson ? error.message : 'it is not UTF-8'
    throw new Rejection(400, `the body cannot be read: ${why}`, CODE.parse)
  }
}

const isId = (id: unknown) =>
  typeof id === 'string' || typeof id === 'number' || id instanceof Digits

export function readMessage(body: Uint8Array): McpMessage {
  const value = parseBody(body)
  if (Array.isArray(value))
    throw new Rejection(400, 'send each message by itself, and not in a batch')
  if (!isObject(value) || value.jsonrpc !== '2.0')
    throw new Rejection(400, 'the body is not JSON-RPC 2.0')
  const { id, method, params = {} } = value
  const own = method !== undefined ? ['method', 'params'] : ['error' in value ? 'error' : 'result']
  const members = ['jsonrpc', 'id', ...own]
  if (!Object.keys(value).every((name) => members.includes(name))) {
    throw new Rejection(400, `such a message may have only ${members.join(', ')}`)
  }
  if (id === undefined ? method === undefined : !isId(id)) {
    throw new Rejection(400, 'id must be a string or a number')
  }
  if (method === undefined && !isObject(value.error ?? value.result)) {
    throw new Rejection(400, 'a message must have a method, a result or an error')
  }
  if ((method !== undefined && typeof method !== 'string') || !isObject(params)) {
    throw new Rejection(400, 'method must be a string, and params an object')
  }
  return value
}

/** Gives whether the message is of the modern era. Throws if its headers tell another story. */
export function checkHeaders(message: McpMessage, headers: IncomingHttpHeaders): boolean {
  const meta = metaOf(message)
  const version = headers['mcp-protocol-version']
  const isModern = meta[META.version] !== undefined || namesModern(version)
  const mustMirror = isModern && isRequest(message)
  if (
    mustMirror &&
    !(typeof meta[META.version] === 'string' && isObject(meta[META.capabilities]))
  ) {
    const why = `params._meta must have ${META.version} and ${META.capabilities}`
    throw new Rejection(400, why, CODE.invalidParams)
  }

  function compare(header: string, value: unknown) {
    const given = headers[header.toLowerCase()]
    const agrees =
      given === undefined ? !mustMirror || value === undefined : isHeaderOf(String(given), value)
    if (!agrees)
      throw new Rejection(
        400,
        `the ${header} header must repeat what the body says`,
        CODE.headerMismatch,
      )
  }
  if (mustMirror) compare('MCP-Protocol-Version', meta[META.version])
  compare('Mcp-Method', message.method)
  if (nameOf(message) !== undefined) compare('Mcp-Name', nameOf(message))

  const isAgreed = isModern || message.method === 'initialize' || version === undefined
  if (!isAgreed && !LEGACY.includes(String(version))) {
    throw new Rejection(
      400,
      `MCP-Protocol-Version must be one of ${[MODERN, ...LEGACY].join(', ')}`,
    )
  }
  return isModern
}
