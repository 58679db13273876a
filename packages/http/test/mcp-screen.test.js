// The screen by itself, and the options of the guard that a relay uses with it.
import { mcpFetchAuth, mcpScreen } from '@hwt/http/mcp'
import { describe, expect, test, vi } from 'vitest'
import { API, AUTH, rbac } from '@hwt/test-support/tokens'
import { apiVerifier, configError, request, token } from './support.js'

const roles = {
  reader: { tools: ['read'], resources: true },
  prompter: { prompts: true },
  admin: { tools: '*', resources: true, prompts: true },
}
const screen = mcpScreen({ roles })
const limits = (actions) => ({ scheme: 'Constraints/1.0.0', actions })
const as = (role, ...entries) => ({ authz: [rbac(role), ...entries] })
const CONSTRAINED = as('admin', limits({ read: {} }))
const asking = (method, params) => ({ jsonrpc: '2.0', id: 1, method, params })
const CAPABILITIES = 'io.modelcontextprotocol/clientCapabilities'
const TASKS = 'io.modelcontextprotocol/tasks'

describe('from a host', () => {
  test.each([
    ['reader', 'resources/read', {}, undefined],
    [
      'reader',
      'prompts/get',
      {},
      'needs the role "prompter" or "admin", and the token has "reader"',
    ],
    ['prompter', 'resources/templates/list', {}, 'needs the role "reader" or "admin"'],
    ['prompter', 'completion/complete', { ref: { type: 'ref/prompt' } }, undefined],
    ['prompter', 'completion/complete', { ref: { type: 'ref/resource' } }, 'needs the role'],
    ['prompter', 'completion/complete', { ref: { type: 'ref/prompt', Type: 'x' } }, 'could take'],
    ['admin', 'completion/complete', { ref: {} }, 'no prompt or resource'],
    ['reader', 'tasks/get', {}, undefined],
    ['stranger', 'tasks/get', {}, 'needs the role'],
    ['admin', 'ping', { meta: {} }, 'could take "meta" for "_meta"'],
    ['admin', 'ping', { _meta: { [CAPABILITIES.toLowerCase()]: {} } }, 'could take'],
    ['admin', 'ping', JSON.parse('{"__proto__":{}}'), '__proto__'],
    ['admin', 'ping', [], 'params an object'],
    ['admin', 'tasks/update', { inputResponses: { a: { Roots: [] } } }, 'roots'],
  ])('%s, %s with %j', (role, method, params, why) => {
    expect(screen.fromHost(as(role), asking(method, params))).toMatchObject(
      why
        ? {
            ok: false,
            answer: { id: 1, error: { code: 403, message: expect.stringContaining(why) } },
          }
        : { ok: true },
    )
  })

  test('a method that is not known is refused, whatever the role', () => {
    expect(screen.fromHost(as('admin'), asking('files/wipe')).answer.error.code).toBe(-32601)
    const own = { method: 'notifications/wipe' }
    expect(screen.fromHost(as('admin'), own)).toEqual({ ok: false, error: expect.any(String) })
    expect(
      screen.fromHost(as('admin'), { method: 'tools/call', params: { name: 'read' } }).ok,
    ).toBe(false)
    expect(mcpScreen().fromHost(CONSTRAINED, own).ok).toBe(true)
  })

  test('only the members of its kind are passed on', () => {
    const given = { ...asking('ping'), Method: 'tools/call', result: {} }
    expect(screen.fromHost(as('admin'), given).message).toEqual(asking('ping'))
  })

  test('roots are not declared unless allowed, and nor are tasks by a constrained token', () => {
    const all = { roots: {}, sampling: {}, extensions: { [TASKS]: {}, ui: {} } }
    const given = asking('initialize', { capabilities: all, _meta: { [CAPABILITIES]: all } })
    const declared = (one, claims) => {
      const { capabilities, _meta } = one.fromHost(claims, given).message.params
      expect(_meta[CAPABILITIES]).toEqual(capabilities)
      return capabilities
    }
    expect(declared(screen, CONSTRAINED)).toEqual({ sampling: {}, extensions: { ui: {} } })
    expect(declared(mcpScreen({ roles, allowRoots: true }), as('reader'))).toEqual(all)
  })

  test('a subscription keeps only what the token may hear of', () => {
    const notifications = {
      toolsListChanged: true,
      promptsListChanged: true,
      resourceSubscriptions: ['a'],
      other: true,
    }
    const kept = (claims) =>
      Object.keys(
        screen.fromHost(claims, asking('subscriptions/listen', { notifications })).message.params
          .notifications,
      )
    expect(kept(as('reader'))).toEqual(['toolsListChanged', 'resourceSubscriptions'])
    expect(kept(CONSTRAINED)).toEqual(['toolsListChanged'])
  })
})

describe('from a server', () => {
  test('a tool is listed if every entry names it, with the limits of each', () => {
    const claims = as(
      'admin',
      limits({ read: { n: { max: 9 } }, pay: {} }),
      limits({ read: { n: { min: 1 } } }),
    )
    const tools = [{ name: 'read', description: 'Reads.' }, { name: 'pay' }, {}, null]
    expect(screen.fromServer(claims, { id: 1, result: { tools } }).message.result.tools).toEqual([
      { name: 'read', description: expect.stringMatching(/^Reads\.\n\n.*at most 9.*at least 1/) },
    ])
  })

  test('only the features that the token has are offered, or heard of', () => {
    const capabilities = {
      tools: {},
      resources: {},
      prompts: {},
      completions: {},
      extensions: { [TASKS]: {} },
    }
    const offered = (claims) =>
      screen.fromServer(claims, { id: 1, result: { capabilities } }).message.result.capabilities
    expect(offered(CONSTRAINED)).toEqual({ tools: {}, extensions: {} })
    expect(offered(as('reader'))).toEqual({ ...capabilities, prompts: undefined })
    const update = { method: 'notifications/resources/updated' }
    expect(
      [CONSTRAINED, as('reader')].map((claims) => screen.fromServer(claims, update).ok),
    ).toEqual([false, true])
  })

  test('a request for roots is answered for the host', () => {
    expect(screen.fromServer(as('admin'), asking('roots/list')).answer).toMatchObject({
      id: 1,
      error: { code: -32601 },
    })
  })
})

test.each([
  { roles: [] },
  { roles: { a: { tools: 'read' } } },
  { roles: { a: { tool: [] } } },
  { allowRoots: 1 },
])('the options %j are refused', (options) =>
  expect(() => mcpScreen(options)).toThrow(configError('mcpScreen')),
)

describe('the guard', async () => {
  const resource = `${API}/mcp`
  const verifier = await apiVerifier()
  const guardWith = (options) =>
    mcpFetchAuth(verifier, { resource, authorizationServers: [AUTH], ...options })
  const sending = (claims, more, url = resource) =>
    request({ authorization: `Bearer ${token(claims)}`, ...more }, url)

  test('lets a constrained token reach a screen, at the resource alone', async () => {
    const guard = guardWith({ screened: true })
    const listening = { 'mcp-method': 'subscriptions/listen' }
    expect((await guard(sending(CONSTRAINED, listening))).scopes).toEqual(['roles:admin'])
    expect((await guard(sending(CONSTRAINED, {}, `${API}/other`))).status).toBe(403)
  })

  test('checks Origin if it has allowedOrigins', async () => {
    const onFailure = vi.fn()
    const guard = guardWith({ allowedOrigins: ['https://App.example.com'], onFailure })
    const statusFor = async (origin, one = guard) =>
      (await one(sending({}, origin && { origin }))).status
    for (const origin of [undefined, API, 'https://app.example.com'])
      expect(await statusFor(origin)).toBeUndefined()
    for (const origin of ['null', 'http://app.example.com', `${API}:8443`])
      expect(await statusFor(origin)).toBe(403)
    expect(onFailure.mock.calls[0][0].error).toContain('allowedOrigins')
    expect(await statusFor('null', guardWith())).toBeUndefined()
    expect(() => guardWith({ allowedOrigins: ['https://app.example.com/'] })).toThrow(
      configError('allowedOrigins'),
    )
  })
})
