import { once } from 'node:events'
import { request } from 'node:http'
import { listen } from '@hwt/test-support/servers'
import { expect, onTestFinished, test } from 'vitest'
import { readBody } from '../dist/body.js'

async function server(timeoutMs) {
  const site = await listen(async (req, res) => {
    const body = await readBody(req, 100_000, timeoutMs)
    site.server.emit('read', body)
    if (body) res.end(body)
    else res.writeHead(413, { connection: 'close' }).end()
  })
  onTestFinished(site.close)
  return site
}

function begin({ origin }) {
  const sending = request(origin, { method: 'POST' }).on('error', () => undefined)
  sending.write('a')
  return sending
}

test.each([
  [0, 200],
  [100_000, 200],
  [100_001, 413],
])('a body of %i bytes gets %i', async (size, status) => {
  const body = 'a'.repeat(size)
  const response = await fetch((await server()).origin, { method: 'POST', body })
  expect([response.status, await response.text()]).toEqual([status, status === 200 ? body : ''])
})

test('a body that stalls is refused', async () => {
  const [response] = await once(begin(await server(20)), 'response')
  expect(response.statusCode).toBe(413)
})

test('a body that breaks off is not taken for a whole one', async () => {
  const site = await server()
  const sending = begin(site)
  site.server.on('request', () => sending.destroy())
  expect(await once(site.server, 'read')).toEqual([undefined])
})
