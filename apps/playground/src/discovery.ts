import { createVerifier, HwtError, type DiscoveryEvent, type VerifierOptions } from '@hwt/hwtr'

type Fetch = NonNullable<VerifierOptions['fetch']>
type Outcome = Extract<DiscoveryEvent, { type: 'fetch' | 'fetch_failed' }>

/** What one click fetched. */
export interface Discovery {
  /** The issuer, as it was given. */
  readonly issuer: string
  readonly outcomes: readonly Outcome[]
  /** Gives a verifier the same answers again, so that neither an edit nor an unknown `kid` fetches. */
  readonly replay: Fetch
}

/** RFC 2606 */
const EXAMPLE_HOST = /(^|\.)example(\.(com|net|org))?\.*$/

/** The only use of the network in this page. It is given an origin, and never sees a token. */
export async function discover(issuer: string): Promise<Discovery> {
  const host = URL.canParse(issuer) ? new URL(issuer).hostname : ''
  if (EXAMPLE_HOST.test(host)) {
    throw new Error(
      `Nothing was fetched: ${host} is a name reserved for examples, and publishes no keys. ` +
        'The example’s keys are pinned under “This page”',
    )
  }

  const bodies = new Map<string, BlobPart[]>()
  const outcomes: Outcome[] = []

  // The body is copied as the verifier reads it, so the verifier's limits of size and time hold.
  const record: Fetch = async (url, init) => {
    const response = await fetch(url, { ...init, cache: 'no-store' })
    if (response.status !== 200 || !response.body) return response
    const chunks: BlobPart[] = []
    bodies.set(url, chunks)
    const copy = new TransformStream<BufferSource, BufferSource>({
      transform(chunk, stream) {
        chunks.push(chunk)
        stream.enqueue(chunk)
      },
    })
    return new Response(response.body.pipeThrough(copy))
  }

  const replay: Fetch = (url) => {
    const outcome = outcomes.find((one) => one.url === url)
    return outcome?.type === 'fetch'
      ? Promise.resolve(new Response(new Blob(bodies.get(url)), { status: outcome.status }))
      : Promise.reject(new HwtError('issuer_unreachable', outcome?.error ?? 'it was not fetched'))
  }

  // A verifier loads its issuers' documents as it starts, which is all that this one is for.
  await createVerifier({
    audience: location.href,
    issuers: [issuer],
    allowHttpLoopback: true,
    fetch: record,
    onEvent(event) {
      if (event.type === 'fetch' || event.type === 'fetch_failed') outcomes.push(event)
    },
  })
  return { issuer, outcomes: outcomes.sort((a, b) => a.document.localeCompare(b.document)), replay }
}
