// The server behind the proxy: how to reach it, which era it speaks, and which tools it has.
import type { JsonObject } from '@hwt/server/json'
import manifest from '../../package.json' with { type: 'json' }
import {
  CODE,
  LEGACY,
  listOf,
  membersOf,
  META,
  MODERN,
  namesModern,
  notification,
} from '../protocol.js'
import type { Settings } from '../settings.js'
import { ask, ServerFault, tell, type Asking, type Connection } from './connection.js'
import { HttpConnection } from './http.js'
import { StdioConnection } from './stdio.js'

const CLIENT = { name: 'hwt-mcp', version: manifest.version }
/** Some servers list a tool only for a host that can answer its questions. */
const CAPABILITIES = { elicitation: { form: {}, url: {} }, sampling: {}, roots: {} }
const ENVELOPE = {
  [META.version]: MODERN,
  [META.client]: CLIENT,
  [META.capabilities]: CAPABILITIES,
}
/** `npx` may have to download the server first. A legacy one may never answer. */
const PROBE_MS = 30_000
const MAX_PAGES = 1000

/** The legacy handshake. Gives the server's description of itself, and how to ask it from now on. */
export async function initialize(connection: Connection, params: JsonObject, asking: Asking) {
  const offer = { protocolVersion: LEGACY[0], clientInfo: CLIENT, ...params }
  const answer = await ask(connection, 'initialize', offer, asking)
  const result = membersOf(answer?.result)
  const version = LEGACY.find((known) => known === result.protocolVersion)
  if (!version) throw new ServerFault('the server did not accept initialize')
  const passed = { 'mcp-protocol-version': version }
  await tell(connection, notification('notifications/initialized'), { ...asking, passed })
  return { result, passed }
}

export function createUpstream({ server, limits }: Pick<Settings, 'server' | 'limits'>) {
  const timeoutMs = limits.callSeconds * 1000
  const isRemote = 'url' in server
  let known: Promise<string[]> | undefined

  const connect = (): Connection =>
    isRemote ? new HttpConnection(server, limits) : new StdioConnection(server, limits)

  async function briefly<T>(use: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = connect()
    return use(connection).finally(() => connection.close('the proxy has no more to ask'))
  }

  /** It has a process of its own, since some legacy servers exit at an unknown first request. */
  async function probe(identity: Asking['identity']): Promise<string[]> {
    const passed = { 'mcp-protocol-version': MODERN }
    const asking = { identity, passed, timeoutMs: Math.min(timeoutMs, PROBE_MS) }
    try {
      const answer = await briefly((one) =>
        ask(one, 'server/discover', { _meta: ENVELOPE }, asking),
      )
      const { code, data } = membersOf(answer?.error)
      const { supportedVersions } = membersOf(answer?.result)
      const versions =
        code === CODE.unsupportedVersion ? membersOf(data).supported : supportedVersions
      return listOf(versions).filter(namesModern)
    } catch {
      // Silence is a legacy server's only if it then answers the handshake.
      await briefly((one) => initialize(one, { capabilities: {} }, { identity, timeoutMs }))
      return []
    }
  }

  /** A legacy server has none. A probe that fails is not remembered. */
  function modernVersions(identity: Asking['identity']): Promise<string[]> {
    return (known ??= probe(identity).catch((error: unknown) => {
      known = undefined
      throw error
    }))
  }

  /** Asks as nobody, so an HTTP server gets no `X-Hwt-*` headers. */
  async function listTools(): Promise<string[]> {
    const nobody = { identity: () => ({}), timeoutMs }
    const modern = (await modernVersions(nobody.identity)).length > 0
    return briefly(async (connection) => {
      const { passed } = modern
        ? { passed: { 'mcp-protocol-version': MODERN } }
        : await initialize(connection, { capabilities: CAPABILITIES }, nobody)
      const names = new Set<string>()
      let cursor: unknown
      for (let pages = 0; pages < MAX_PAGES; pages++) {
        const params = { cursor, ...(modern && { _meta: ENVELOPE }) }
        const answer = await ask(connection, 'tools/list', params, { ...nobody, passed })
        if (membersOf(answer?.error).code === CODE.methodNotFound) return []
        if (!answer?.result) throw new ServerFault('the server did not list its tools')
        const { tools, nextCursor } = membersOf(answer.result)
        for (const tool of listOf(tools)) names.add(String(membersOf(tool).name))
        if (!(cursor = nextCursor)) return [...names]
      }
      throw new ServerFault(`the server's list of tools has over ${MAX_PAGES} pages`)
    })
  }

  return {
    isRemote,
    timeoutMs,
    connect,
    modernVersions,
    listTools,
    forgetEra: () => (known = undefined),
  }
}

export type Upstream = ReturnType<typeof createUpstream>
