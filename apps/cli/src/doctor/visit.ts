import { recordFetch } from '@hwt/common'
import { createIssuer, createVerifier, generateKeys } from '@hwt/hwtr'
import type { DiscoveryEvent, Issuer, KeyConfig, VerifierOptions } from '@hwt/hwtr'
import { proxiedFetch } from '@hwt/server/https-proxy'
import type { Origin } from '../input/arguments.js'
import { warn } from '../output/terminal.js'

/** What the server sent for one document, and what a verifier made of it. */
export interface Seen {
  document: 'keys' | 'metadata'
  url: string
  /** Absent if no answer came. */
  response?: Response
  /** As much as the verifier read. */
  body: Uint8Array<ArrayBuffer>
  /** `undefined` if the body is not JSON. */
  json: unknown
  error?: string
  freshSeconds?: number
  /** The answer to a second request, made for a key that the verifier does not know. */
  again?: Response
}

export interface Visit {
  origin: Origin
  keys: Seen
  metadata: Seen
  skipped: Extract<DiscoveryEvent, { type: 'key_skipped' }>[]
  /** A throw-away issuer for the same origin, whose tokens put questions to a verifier. */
  probe: { keys: KeyConfig; issuer: Issuer; token: string; kid: string }
}

function parse(body: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body))
  } catch {
    return undefined
  }
}

export async function visit(given: Origin): Promise<Visit> {
  const keys = await generateKeys()
  const issuer = await createIssuer({ ...given, keys })
  const origin = { ...given, issuer: issuer.metadata().issuer }
  const token = await issuer.issue({ sub: 'doctor', aud: origin.issuer, authz: '/doctor' })

  const { answers, fetch: observed } = recordFetch((await proxiedFetch(warn)) ?? fetch)
  const events: DiscoveryEvent[] = []
  const verifier = await verifierOf(origin, { fetch: observed, onEvent: (e) => events.push(e) })
  const first = [...events]
  if (first.some((event) => event.type === 'fetch' && event.document === 'keys')) {
    await verifier.verify(token)
  }

  function seen(document: Seen['document']): Seen {
    const event = first.find((one) => 'document' in one && one.document === document)
    const url = event && 'url' in event ? event.url : ''
    const [answer, again] = answers.filter((one) => one.url === url)
    const body = new Uint8Array(Buffer.concat(answer?.chunks ?? []))
    return {
      document,
      url,
      response: answer?.response,
      body,
      json: parse(body),
      error: event?.type === 'fetch_failed' ? event.error : undefined,
      freshSeconds: event?.type === 'fetch' ? event.freshSeconds : undefined,
      again: again?.response,
    }
  }

  return {
    origin,
    keys: seen('keys'),
    metadata: seen('metadata'),
    skipped: first.filter((event) => event.type === 'key_skipped'),
    probe: { keys, issuer, token, kid: keys.current },
  }
}

const verifierOf = (
  { issuer, allowHttpLoopback }: Origin,
  options: Pick<VerifierOptions, 'fetch' | 'onEvent'>,
) => createVerifier({ audience: issuer, issuers: [issuer], allowHttpLoopback, ...options })

/** A verifier that is served these bodies, with no network. */
export const replay = ({ origin, keys }: Visit, bodies: { keys: BodyInit; metadata: BodyInit }) =>
  verifierOf(origin, {
    fetch: (url) => Promise.resolve(new Response(url === keys.url ? bodies.keys : bodies.metadata)),
  })
