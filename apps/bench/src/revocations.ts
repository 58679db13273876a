// A long revocation list, beside a plain JSON.stringify and JSON.parse of it.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { wellKnown } from '@hwt/http'
import { createIssuer, createVerifier, generateKeys, memoryStore } from '@hwt/hwtr'
import { revocationList, revocationListCheck, type StateStore } from '@hwt/hwtr'
import { AUDIENCE, CLAIMS, seconds } from './fixture.js'
import { accepted, count, heading, interleave, median, QUICK, row } from './measure.js'
import { liveMegabytes } from './memory.js'

const LENGTHS = QUICK ? [10_000] : [100_000, 500_000]

/** The longest time for which `work` keeps a timer waiting, in milliseconds. */
async function longestPause(work: () => unknown): Promise<number> {
  // Garbage from an earlier contender is not this one's cost.
  await liveMegabytes()
  let [longest, last] = [0, performance.now()]
  const tick = () => {
    longest = Math.max(longest, performance.now() - last)
    last = performance.now()
  }
  const timer = setInterval(tick, 1)
  await work()
  tick()
  clearInterval(timer)
  return longest
}

/** How much more memory is live while what `make` gives is held. */
async function heldMegabytes(make: () => unknown): Promise<number> {
  const before = await liveMegabytes()
  const held = [await make()]
  const after = await liveMegabytes()
  held.pop()
  return after - before
}

async function filledStore(iss: string, length: number): Promise<StateStore> {
  const store = memoryStore({ maxEntries: length })
  const expires = seconds() + 3600
  for (let i = 0; i < length; i++) await store.revoke({ iss, tid: randomUUID(), expires })
  return store
}

async function compareAt(length: number): Promise<void> {
  // It sends bytes that are ready, so that the verifier's figures hold none of the issuer's work.
  const server = createServer((_, response) =>
    response.setHeader('content-encoding', 'gzip').end(gzipped),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const metadata = { endpoints: { revocation: `${origin}/revoked` } }
  const site = { issuer: origin, metadata }
  const issuer = await createIssuer({
    ...site,
    keys: await generateKeys(),
    allowHttpLoopback: true,
  })
  const token = await issuer.issue({ ...CLAIMS, del: undefined })
  const revocations = await filledStore(origin, length)
  const list = await revocationList(revocations, origin)
  const plain = Buffer.from(JSON.stringify(list))
  const text = plain.toString()

  async function publish() {
    const handler = wellKnown(issuer, { revocations, compress: true })
    const headers = { 'accept-encoding': 'gzip' }
    const response = await handler(new Request(metadata.endpoints.revocation, { headers }))
    if (!response?.ok) throw new Error('the list was not served')
    return { handler, bytes: new Uint8Array(await response.arrayBuffer()) }
  }
  const gzipped = (await publish()).bytes

  async function read() {
    const verifier = await createVerifier({
      audience: AUDIENCE,
      issuers: [{ ...site, jwks: issuer.jwks() }],
      allowHttpLoopback: true,
      stateChecks: [revocationListCheck()],
    })
    accepted(await verifier.verify(token))
    return verifier
  }

  const parse = () => JSON.parse(text) as unknown
  const works = [publish, () => JSON.stringify(list), read, parse]
  const contenders = works.map((work) => () => longestPause(work))
  const pauses = await interleave(contenders, { warmUp: 1, rounds: 7 })
  const [building = NaN, stringifying = NaN, reading = NaN, parsing = NaN] = pauses.map(median)
  const parsed = await heldMegabytes(parse)

  // These are costs, so theirs over ours is above 1 where we are ahead.
  const show = (name: string, rival: string, ours: number, theirs: number) =>
    row(count(length), name, rival, ours.toFixed(1), theirs.toFixed(1), (theirs / ours).toFixed(2))
  show("the issuer's longest pause, ms", '`JSON.stringify`', building, stringifying)
  show("the verifier's longest pause, ms", '`JSON.parse`', reading, parsing)
  show('sent, MB', 'the plain JSON', gzipped.length / 1e6, plain.length / 1e6)
  const published = await heldMegabytes(async () => (await publish()).handler)
  show('held by the issuer beside its store, MB', 'the parsed JSON', published, parsed)
  show('held by the verifier, MB', 'the parsed JSON', await heldMegabytes(read), parsed)
  server.close().closeAllConnections()
}

export async function revocations(): Promise<void> {
  heading('Entries', 'Cost', 'Against', 'Ours', 'Theirs', 'Ratio')
  for (const length of LENGTHS) await compareAt(length)
}
