// Hosts for the tests of `hwt-mcp`: the stock clients with a given token, and bare HTTP.
import { onTestFinished } from 'vitest'
import { SDKS } from './hosts.js'

export const MODERN = '2026-07-28'

/** A line of the SDK whose client always has these options. */
export const withOptions = (sdk, options) => ({
  ...sdk,
  Client: class extends sdk.Client {
    constructor(info, more) {
      super(info, { ...more, ...options })
    }
  },
})

export const HOSTS = {
  'SDK 1': SDKS[1],
  'SDK 2': SDKS[2],
  'SDK 2 in 2026': withOptions(SDKS[2], { versionNegotiation: { mode: { pin: MODERN } } }),
}

/** The first line of the SDK takes a schema before the options. */
export const callTool = (client, name, args, options) =>
  client.callTool(
    { name, arguments: args },
    ...(client instanceof SDKS[1].Client ? [undefined, options] : [options]),
  )

export const textOf = ({ content }) => content.map(({ text }) => text).join('\n')

/** A client that is connected until the test ends. `prepare` gets it first. */
export async function connectWith(sdk, url, token, { capabilities, prepare } = {}) {
  const client = new sdk.Client({ name: 'test-host', version: '1.0.0' }, { capabilities })
  onTestFinished(() => client.close())
  prepare?.(client)
  const requestInit = { headers: { authorization: `Bearer ${token}` } }
  await client.connect(new sdk.Transport(new URL(url), { requestInit }))
  return client
}

export const request = (method, params, id = 1) => ({ jsonrpc: '2.0', id, method, params })
export const call = (name, args, id) => request('tools/call', { name, arguments: args }, id)

const CLIENT_INFO = { name: 'bare', version: '1.0.0' }
export const initialize = (capabilities = {}) =>
  request('initialize', { protocolVersion: '2025-11-25', capabilities, clientInfo: CLIENT_INFO })

/** The messages of a response, which is JSON or a stream of events. */
export async function messagesOf(response) {
  const text = await response.text()
  if (text.startsWith('{')) return [JSON.parse(text)]
  return [...text.matchAll(/^data: ?(\{.*)$/gm)].map(([, data]) => JSON.parse(data))
}

/** A host with no SDK. A body is a message, or text to send as it is. */
export function bareHost(url, token, fixed) {
  const send = (method, body, more, signal) =>
    fetch(url, {
      method,
      signal,
      body: body?.jsonrpc ? JSON.stringify(body) : body,
      headers: {
        authorization: `Bearer ${token}`,
        accept: 'application/json, text/event-stream',
        'content-type': 'application/json',
        ...fixed,
        ...more,
      },
    })
  const post = (...rest) => send('POST', ...rest)

  /** Sends a request in the protocol of 2026. */
  function modern({ params, ...message }, { capabilities = {}, headers, signal } = {}) {
    const _meta = {
      'io.modelcontextprotocol/protocolVersion': MODERN,
      'io.modelcontextprotocol/clientCapabilities': capabilities,
      ...params?._meta,
    }
    const mirrored = {
      'mcp-protocol-version': MODERN,
      'mcp-method': message.method,
      ...(params?.name && { 'mcp-name': params.name }),
    }
    return post({ ...message, params: { ...params, _meta } }, { ...mirrored, ...headers }, signal)
  }

  return {
    post,
    modern,
    headers: { authorization: `Bearer ${token}`, ...fixed },
    ask: async (...rest) => (await messagesOf(await post(...rest))).at(-1),
    askModern: async (...rest) => (await messagesOf(await modern(...rest))).at(-1),
    listen: (more) => send('GET', undefined, more),
    end: () => send('DELETE'),
    withToken: (other) => bareHost(url, other, fixed),
    async openSession(capabilities) {
      const response = await post(initialize(capabilities))
      const text = await response.text()
      const id = response.headers.get('mcp-session-id')
      if (!id) throw new Error(`no session: ${response.status} ${text}`)
      const host = bareHost(url, token, { 'mcp-session-id': id })
      await host.post({ jsonrpc: '2.0', method: 'notifications/initialized' })
      return host
    },
  }
}
