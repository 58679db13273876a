// The configs of docs/guides/gateway.md, in the real servers, in front of a plain upstream.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { cbor } from '@hwt/codec-cbor'
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest'
import {
  bearer,
  dpopClient,
  eventually,
  gatewayWith,
  inMinutes,
  liveToken,
  send,
  startGateway,
} from '@hwt/test-support/gateway'
import { scratchFolder } from '@hwt/test-support/processes'
import { PROXIES, startCaddy, startNginx } from '@hwt/test-support/proxies'
import { freePort, listen } from '@hwt/test-support/servers'
import { AGENT, API, AUTH, claims, jwksOf, mint, rbac, testKey } from '@hwt/test-support/tokens'

const key = testKey()
const pinned = { audience: API, issuers: [{ issuer: AUTH, jwks: jwksOf(key) }] }
const limitedTo = (actions) => [rbac('admin'), { scheme: 'Constraints/1.0.0', actions }]
const PREFLIGHT = { origin: AGENT, 'access-control-request-method': 'PUT' }
const scratch = scratchFolder()
const good = (changes) => bearer(liveToken(key, changes))
let gateway, upstream, deadIssuer, arrived

beforeAll(async () => {
  deadIssuer = `http://127.0.0.1:${await freePort()}`
  const config = join(scratch.path, 'gateway.json')
  const issuers = [{ issuer: AUTH, jwks: jwksOf(key) }, deadIssuer]
  writeFileSync(config, JSON.stringify({ audience: API, issuers, allowPreflight: true }))
  gateway = await startGateway(['--config', config])
  upstream = await listen(async (request, response) => {
    const { method, url, headers } = request
    const ours = Object.entries(headers).filter(([name]) =>
      /hwt|original-url|rewrite-url/.test(name),
    )
    arrived.push({ method, url, body: await text(request), ours: Object.fromEntries(ours) })
    response.writeHead(url === '/broken' ? 500 : 200).end('from the upstream')
  })
  upstream.server.maxHeaderSize = 256 * 1024
})
beforeEach(() => void (arrived = []))
afterAll(async () => {
  await Promise.all([gateway?.stop(), upstream?.close()])
  scratch.remove()
})

describe.each(PROXIES)('behind $name', ({ name, start, gatewayDown }) => {
  let proxy
  beforeAll(async () => {
    proxy = await start({ gateway: gateway.port, upstream: upstream.port })
  })
  afterAll(() => proxy?.stop())
  const call = (path, headers, options) => send(proxy.port, path, { headers, ...options })
  const status = async (...args) => (await call(...args)).status

  it('passes a good request on whole, and says who is calling', async () => {
    const changes = { authz: rbac('editor', 'billing'), del: [{ iss: AGENT, sub: 'user:0' }] }
    const response = await call('/orders?page=2', good(changes), { method: 'POST', body: 'hello' })
    expect(response).toMatchObject({ status: 200, body: 'from the upstream' })
    expect(arrived).toEqual([
      {
        method: 'POST',
        url: '/orders?page=2',
        body: 'hello',
        ours: {
          'x-hwt-iss': AUTH,
          'x-hwt-sub': 'user:1',
          'x-hwt-roles': 'editor,billing',
          'x-hwt-root-iss': AGENT,
          'x-hwt-root-sub': 'user:0',
          'x-hwt-claims': Buffer.from(JSON.stringify(claims(changes))).toString('base64url'),
        },
      },
    ])
  })

  it.each(['李', 'a\r\nX-Hwt-Roles: admin', ' 100% ', '{http.request.host} $host', '\\{a\\}'])(
    'keeps the subject %j as text',
    async (sub) => {
      expect(await status('/', good({ sub }))).toBe(200)
      expect(decodeURIComponent(arrived[0].ours['x-hwt-sub'])).toBe(sub)
      expect(arrived[0].ours['x-hwt-roles']).toBe('editor')
    },
  )

  it('carries the longest headers that a token can give', async () => {
    const sub = '\x01'.repeat(5900)
    const options = { expires: inMinutes(15), format: 'cb' }
    const token = mint(key, cbor.encode(claims({ sub })), options)
    expect(token.length).toBeGreaterThan(8100)
    expect(await status('/', bearer(token))).toBe(200)
    expect(decodeURIComponent(arrived[0].ours['x-hwt-root-sub'])).toBe(sub)
  })

  it('carries the largest token that the gateway accepts', async () => {
    const sized = (length) => liveToken(key, { note: 'x'.repeat(length) })
    let length = 5800
    while (sized(length + 1).length <= 8192) length++
    expect(await status('/', bearer(sized(length)))).toBe(200)
    expect(await status('/', bearer(sized(length + 1)))).toBe(401)
  })

  it('keeps the digits of a long number, and only the checked value of a repeated name', async () => {
    const checked = JSON.stringify(claims()).slice(1, -1)
    const payload = `{"sub":"root","account":1,${checked},"account":1234567890123456789}`
    const token = mint(key, Buffer.from(payload), { expires: inMinutes(15) })
    expect(await status('/', bearer(token))).toBe(200)
    const shown = String(Buffer.from(arrived[0].ours['x-hwt-claims'], 'base64url'))
    expect(shown.match(/"(sub|account)":[^,}]+/g)).toEqual([
      '"sub":"user:1"',
      '"account":1234567890123456789',
    ])
  })

  it('holds a token to its constraints, wherever the client says that it is going', async () => {
    const token = good({ authz: limitedTo({ GET: { path: { under: '/admin/reports' } } }) })
    const lies = { 'x-forwarded-method': 'GET', 'x-forwarded-uri': '/admin/reports' }
    expect(await status('/admin/users', { ...token, ...lies })).toBe(403)
    expect(await status('/admin/reports', { ...token, ...lies }, { method: 'DELETE' })).toBe(403)
    expect(await status('/admin/reports/q1?page=2', token)).toBe(200)
    expect(arrived).toMatchObject([{ ours: { 'x-hwt-roles': 'admin' } }])
  })

  it('lets a preflight through with no identity, and nothing that only resembles one', async () => {
    const method = 'OPTIONS'
    expect(await status('/admin', { ...PREFLIGHT, 'x-forwarded-method': method })).toBe(401)
    expect(await status('/admin', { ...PREFLIGHT, 'x-original-method': method })).toBe(401)
    expect(await status('/admin', { origin: AGENT }, { method })).toBe(401)
    expect(await status('/admin', { ...PREFLIGHT, ...bearer('x') }, { method })).toBe(401)
    expect(await status('/admin', { ...PREFLIGHT, 'x-hwt-sub': 'forged' }, { method })).toBe(200)
    expect(arrived).toMatchObject([{ method }])
    expect(Object.values(arrived[0].ours).join('')).toBe('')
  })

  it('takes a request with large cookies', async () => {
    const large = Object.fromEntries(['cookie', 'a', 'b'].map((name) => [name, 'x'.repeat(7000)]))
    expect(await status('/', { ...good(), ...large })).toBe(200)
  })

  const INVALID = /^Bearer error="invalid_token"$/
  const FORBIDDEN = /^Bearer error="insufficient_scope"$/
  it.each([
    ['no token', '/', {}, 401, /^Bearer realm="hwt", DPoP algs="[^"]+"$/],
    ['a malformed token', '/', bearer('hwt.x'), 401, INVALID],
    ['an expired token', '/', bearer(liveToken(key, {}, { expires: 1 })), 401, INVALID],
    ['a forged token', '/', bearer(liveToken(testKey())), 401, INVALID],
    ['an untrusted issuer', '/', good({ iss: AGENT }), 401, INVALID],
    ['another audience', '/', good({ aud: AGENT }), 403, FORBIDDEN],
    ['a missing role', '/admin/users', good(), 403, FORBIDDEN],
    ['a missing role, with a query', '/admin?role=editor', good(), 403, FORBIDDEN],
    ['a missing role, in capitals', '/ADMIN/users', good(), 403, FORBIDDEN],
    ['a missing role, by another spelling', '//%61dmin', good(), 403, FORBIDDEN],
  ])('refuses %s, with the challenge', async (_, path, headers, expected, challenge) => {
    for (const options of [{}, { method: 'POST', body: 'hello' }]) {
      const response = await call(path, headers, options)
      expect(response.status).toBe(expected)
      expect(response.headers['www-authenticate']).toMatch(challenge)
    }
    expect(arrived).toEqual([])
  })

  it.each([
    '/admin/../x',
    '/admin/%2e%2E/x',
    '/admin/users/..%2F..%2Fx',
    '/admin/..',
    '/x/..;/admin',
    '/x\\..\\admin',
  ])('never passes on %s, which a service may read as one for admins', async (path) => {
    const outcome = [await status(path, good()), ...arrived.map(({ url }) => url)]
    // Traefik resolves plain dot segments itself, and has no route for the rest.
    const safe = name === 'Traefik' ? [[200, '/x'], [200, '/'], [403], [404]] : [[400]]
    expect(safe).toContainEqual(outcome)
  })

  it('passes dots that are no path segment', async () => {
    expect(await status('/v1..2/..a?next=/../x', good())).toBe(200)
  })

  it("asks for the role of the path, whatever the client's query says", async () => {
    expect(await status('/admin/users', good({ authz: rbac('admin') }))).toBe(200)
    expect(await status('/users?role=admin&roles=x', good())).toBe(200)
  })

  it("keeps an issuer's outage a 503, and the upstream's own error its own", async () => {
    const response = await call('/', good({ iss: deadIssuer }))
    expect(response).toMatchObject({ status: 503, headers: { 'retry-after': '5' } })
    expect(arrived).toEqual([])
    expect(await call('/broken', good())).toMatchObject({ status: 500, body: 'from the upstream' })
  })

  it('admits nobody while the gateway is down', async () => {
    const alone = await start({ gateway: await freePort(), upstream: upstream.port })
    onTestFinished(alone.stop)
    expect((await send(alone.port, '/', { headers: good() })).status).toBe(gatewayDown)
    expect(arrived).toEqual([])
  })

  it('reuses its connection to the gateway', async () => {
    const relay = await listen((request, response) =>
      gateway.auth(request.headers).then(({ status, headers }) => {
        delete headers.connection
        response.writeHead(status, headers).end()
      }),
    )
    let connections = 0
    relay.server.on('connection', () => connections++)
    const other = await start({ gateway: relay.port, upstream: upstream.port })
    onTestFinished(() => Promise.all([other.stop(), relay.close()]))
    for (let i = 0; i < 20; i++) await send(other.port, '/', { headers: good() })
    expect(arrived).toHaveLength(20)
    // Traefik may open another before it has put the first back.
    expect(connections).toBeLessThan(name === 'Traefik' ? 5 : 2)
  })

  describe('DPoP', () => {
    it('accepts a proof for the public URL once', async () => {
      const headers = {
        ...(await (await dpopClient(key)).headers('PUT', '/orders/a%20b')),
        'x-request-id': 'a'.repeat(32),
      }
      const put = () => call('/orders/a%20b?x=1', headers, { method: 'PUT', body: '{}' })
      expect((await put()).status).toBe(200)
      const again = await put()
      expect(again.status).toBe(401)
      expect(again.headers['www-authenticate']).toMatch(/^DPoP error="invalid_dpop_proof"/)
    })

    it('refuses a bound token that is sent as Bearer', async () => {
      expect(await status('/', bearer((await dpopClient(key)).token))).toBe(401)
    })

    it.each([
      { 'x-forwarded-method': 'GET', 'x-forwarded-uri': '/public' },
      { 'x-original-method': 'GET', 'x-original-uri': '/public' },
      { 'x-original-url': `${API}/public`, connection: 'x-forwarded-uri, x-forwarded-method' },
    ])('does not let the client say where the request went: %j', async (lies) => {
      const { headers } = await dpopClient(key)
      const remove = async (...signed) =>
        status('/orders', { ...(await headers(...signed)), ...lies }, { method: 'DELETE' })
      expect(await remove('GET', '/public')).toBe(401)
      expect(await remove('GET', '/orders')).toBe(401)
      expect(await remove('DELETE', '/public')).toBe(401)
      expect(await remove('DELETE', '/orders')).toBe(200)
    })

    it('does not let the client choose the origin', async () => {
      const headers = await (await dpopClient(key)).headers('GET', '/', AGENT)
      const host = new URL(AGENT).host
      expect(await status('/', { ...headers, host, 'x-forwarded-host': host })).toBe(401)
    })
  })

  it.each(['X-Original-URL', 'X-Rewrite-URL'])(
    'does not let a constrained token send the service elsewhere with %s',
    async (name) => {
      const limited = good({ authz: limitedTo({ GET: { path: { under: '/reports' } } }) })
      expect([200, 403]).toContain(await status('/reports', { ...limited, [name]: '/payroll' }))
      expect(JSON.stringify(arrived)).not.toContain('/payroll')
    },
  )

  describe("a client's own X-Hwt-* header", () => {
    const NAMES = ['Iss', 'Sub', 'Roles', 'Root-Iss', 'Root-Sub', 'Claims']

    it('is replaced, even where our value is empty', async () => {
      const forged = Object.fromEntries(
        NAMES.map((name) => [`X-Hwt-${name}`, ['forged', 'forged']]),
      )
      expect(await status('/', { ...good({ authz: 'RBAC/1.0.2' }), ...forged })).toBe(200)
      expect(JSON.stringify(arrived)).not.toContain('forged')
      expect(arrived[0].ours['x-hwt-sub']).toBe('user:1')
      expect(arrived[0].ours['x-hwt-roles'] ?? '').toBe('')
    })

    it.each(['X-Hwt-Admin', 'X_Hwt_Roles', 'x-hwt_roles', 'X-Hwt-Root_Sub', 'X.Hwt.Roles'])(
      'never arrives as %s',
      async (name) => {
        expect([200, 400]).toContain(await status('/', { ...good(), [name]: 'forged' }))
        expect(JSON.stringify(arrived)).not.toContain('forged')
      },
    )

    it('cannot have one of ours dropped', async () => {
      const answer = await status('/', { ...good(), connection: ['close', 'X-Hwt-Roles'] })
      const roles = arrived.map(({ ours }) => ours['x-hwt-roles'])
      expect([[400], [200, 'editor']]).toContainEqual([answer, ...roles])
    })
  })
})

async function inFront(start, gateway, options) {
  const proxy = await start({ gateway: gateway.port, upstream: upstream.port, ...options })
  onTestFinished(proxy.stop)
  return async (path, headers, more) => (await send(proxy.port, path, { headers, ...more })).status
}

const TRY_FILES = (config) =>
  config.replace(
    'location / {',
    `location /app { try_files $uri @app; }
    location /to-admin { try_files $uri /admin/index; }
    location @app { proxy_pass http://127.0.0.1:3000; }
    $&`,
  )

it("takes nginx's second question after try_files as no replay, and still asks for its role", async () => {
  const gateways = await Promise.all([1, 2].map(() => gatewayWith({ ...pinned, singleUse: true })))
  const status = await inFront(startNginx, gateways[0], { edit: TRY_FILES })
  const proof = await (await dpopClient(key, { tid: 'bound' })).headers('GET', '/app')
  expect([await status('/app', proof), await status('/app', proof)]).toEqual([200, 401])
  expect(await status('/to-admin', good({ tid: 'a', authz: rbac('admin') }))).toBe(200)
  expect(await status('/to-admin', good({ tid: 'b' }))).toBe(403)

  // With two gateways, each request is put twice to just one of them.
  const ofTwo = await inFront(startNginx, gateways[0], {
    edit: TRY_FILES,
    second: gateways[1].port,
  })
  const bySecond = async () =>
    Number(/code="ok"\} (\d+)/.exec(await gateways[1].metrics())?.[1] ?? 0)
  const shares = new Set()
  for (let i = 0; i < 30; i++) {
    const before = await bySecond()
    expect(await ofTwo('/app', good({ tid: `t${i}` }))).toBe(200)
    shares.add((await bySecond()) - before)
  }
  expect([...shares].sort()).toEqual([0, 2])
})

it('refuses nothing in nginx while two gateways are restarted one after the other', async () => {
  const gateways = await Promise.all([1, 2].map(() => gatewayWith(pinned)))
  const status = await inFront(startNginx, gateways[0], { second: gateways[1].port })
  const token = good()
  const statuses = new Set()
  const traffic = async () => {
    for (let i = 0; i < 20; i++) statuses.add(await status('/', token))
  }
  for (const { child, ended, port } of gateways) {
    child.kill('SIGTERM')
    await Promise.all([ended, traffic()])
    await traffic()
    await gatewayWith(pinned, { args: ['--port', String(port)] })
  }
  expect([...statuses]).toEqual([200])
})

it('judges proofs and constraints by the public path behind a proxy that strips a prefix', async () => {
  const edit = (config) => config.replace('handle {', 'handle_path /shop/* {')
  const gateway = await gatewayWith(pinned)
  const status = await inFront(startCaddy, gateway, { edit })
  const { headers } = await dpopClient(key)
  expect(await status('/shop/a', await headers('GET', '/shop/a'))).toBe(401)
  await eventually(() => expect(gateway.stderr()).toContain('publicPathPrefix'))

  await gateway.reload({ ...pinned, publicPathPrefix: '/shop' })
  expect(await status('/shop/a', await headers('GET', '/shop/a'))).toBe(200)
  expect(await status('/shop/a', await headers('GET', '/a'))).toBe(401)
  const under = (path) => good({ authz: limitedTo({ GET: { path: { under: path } } }) })
  expect(await status('/shop/a', under('/shop/a'))).toBe(200)
  expect(await status('/shop/a', under('/a'))).toBe(403)
  expect(await status('/shop/a', PREFLIGHT, { method: 'OPTIONS' }), 'off by default').toBe(401)
})
