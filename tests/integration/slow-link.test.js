import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { wellKnown } from '@hwt/http/node'
import { createIssuer, createVerifier, generateKeys, memoryStore } from '@hwt/hwtr'
import { revocationListCheck } from '@hwt/hwtr'
import { expect, onTestFinished, test } from 'vitest'
import { listen } from '@hwt/test-support/servers'
import { API, claims } from '@hwt/test-support/tokens'

const BYTES_PER_MS = 20e6 / 8 / 1000

/** A link of 20 Mbit/s to a server. */
async function slowLink(port) {
  const link = { bytes: 0 }
  async function carry(from, to) {
    for await (const chunk of from) {
      link.bytes += chunk.length
      await setTimeout(chunk.length / BYTES_PER_MS)
      to.write(chunk)
    }
  }
  const server = createServer((client) => {
    const upstream = connect(port, '127.0.0.1')
    client.on('error', () => undefined).pipe(upstream)
    const end = () => client.end()
    carry(upstream, client).then(end, end)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return Object.assign(link, { port: server.address().port })
}

/** An issuer with `length` revocations, behind a slow link. */
async function startIssuer(length, now) {
  const site = await listen((request, response) => documents(request, response))
  onTestFinished(site.close)
  const link = await slowLink(site.port)
  const origin = `http://127.0.0.1:${link.port}`
  const metadata = { endpoints: { revocation: `${origin}/revoked` } }
  const keys = await generateKeys()
  const issuer = await createIssuer({
    issuer: origin,
    keys,
    metadata,
    allowHttpLoopback: true,
    now,
  })
  const at = Math.floor(Date.now() / 1000)
  const entries = Array.from({ length }, () => ({ tid: Buffer.from(randomUUID()).toString(), at }))
  const revocations = { ...memoryStore(), listRevoked: async () => entries.slice() }
  const documents = wellKnown(issuer, { revocations })
  const issue = (tid) => issuer.issue(claims({ iss: origin, tid }))
  return { origin, link, issue, revoke: (tid) => entries.push({ tid, at }) }
}

test('a service with one request in 12 s, on 20 Mbit/s, refuses no good token', async () => {
  let skipped = 0
  const now = () => Date.now() + skipped
  const { origin, link, issue, revoke } = await startIssuer(100_000, now)
  const options = { audience: API, allowHttpLoopback: true, stateChecks: [revocationListCheck()] }
  // The link's time is worked out below from its bytes, so that a busy machine changes no result.
  const { verify } = await createVerifier({
    ...options,
    issuers: [origin],
    now,
    stateTimeoutMs: 60_000,
  })
  for (const tid of ['a', 'b', 'c', 'd']) {
    expect(await verify(await issue('good'))).toMatchObject({ ok: true })
    // The list has changed each time, so no 304 helps.
    revoke(tid)
    skipped += 12_000
  }
  expect(await verify(await issue('d'))).toMatchObject({ code: 'revoked' })
  expect(link.bytes / 5).toBeLessThan(2.5e6)
  const { stateTimeoutMs: byDefault } = (await createVerifier({ ...options, issuers: [] })).settings
  expect(link.bytes / 5 / BYTES_PER_MS).toBeLessThan(byDefault / 4)
})
