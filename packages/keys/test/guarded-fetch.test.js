// Every URL here, and every answer of the resolver, leads to a loopback server of the test's own.
import https from 'node:https'
import { guardedFetch } from '@hwt/keys'
import { thrown } from '@hwt/test-support/errors'
import { listen, testTls } from '@hwt/test-support/servers'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'

const tls = await testTls()
const resolve = async () => ['127.0.0.1']
afterEach(() => vi.restoreAllMocks())

async function site(listener = (_, response) => response.end('hello')) {
  const started = await listen(listener, tls)
  onTestFinished(started.close)
  const onConnection = vi.fn()
  started.server.on('connection', onConnection)
  const { createConnection } = https.Agent.prototype
  vi.spyOn(https.Agent.prototype, 'createConnection').mockImplementation(function (options) {
    return createConnection.call(this, { ...options, ca: tls.ca })
  })
  return { ...started, onConnection }
}

test.each(['127.0.0.1', '[::ffff:7f00:1]', 'localhost', 'client.test'])(
  'makes no connection to %s, which is not public',
  async (host) => {
    const { port, onConnection } = await site()
    await expect(guardedFetch({ resolve })(`https://${host}:${port}`)).rejects.toMatchObject(
      thrown('issuer_unreachable', 'its address is not public'),
    )
    expect(onConnection).not.toHaveBeenCalled()
  },
)

test.each(['http://', 'https://user:secret@'])('refuses a URL that begins %s', async (start) => {
  const { port, onConnection } = await site()
  const fetching = guardedFetch({ allowLoopback: true })(`${start}127.0.0.1:${port}`)
  await expect(fetching).rejects.toMatchObject(thrown('issuer_unreachable', 'not HTTPS'))
  expect(onConnection).not.toHaveBeenCalled()
})

test("connects to the address that the caller's resolver gave", async () => {
  const [{ port }, own] = [await site(), vi.fn(resolve)]
  const fetch = guardedFetch({ allowLoopback: true, resolve: own })
  expect(await (await fetch(`https://localhost:${port}`)).text()).toBe('hello')
  expect(own.mock.calls).toEqual([['localhost']])
})

test('ends at its signal, even after a change of protocol that nobody asked for', async () => {
  const controller = new AbortController()
  const { origin } = await site(({ socket }) => {
    socket.on('close', () => controller.abort())
    socket.write('HTTP/1.1 101 Switching\r\nconnection: upgrade\r\nupgrade: other\r\n\r\n')
  })
  const fetching = guardedFetch({ allowLoopback: true })(origin, { signal: controller.signal })
  await expect(fetching).rejects.toMatchObject({ name: 'AbortError' })
})
