// Where an issuer takes a grant type: the `token_endpoint` of its OAuth metadata (RFC 8414).
import { msBetween, recentlyUsed, secureUrl, withDeadline } from '@hwt/core/internal/network'
import { HwtError } from '@hwt/core'
import { fail, isList, isRecord, isString } from '@hwt/core/internal/values'
import type { IssuerEndpoints } from '@hwt/keys'
import { OAUTH_METADATA_PATH } from '../transport/oauth-names.js'

const FRESH_MS = 300_000
/** How soon to ask again after a failure, or after an answer with no endpoint. */
const RETRY_MS = 1000
/** Where requests are isolated, as on Workers, a lookup can die with its request and never end. */
const LOOKUP_TIMEOUT_MS = 10_000

interface Lookup {
  at: number
  keepMs: number
  url: Promise<string | undefined>
  /** The last endpoint that was found, which outlasts an outage or a 404. */
  known?: string
}

/** By `fetch`, and then by issuer and grant type. An agent may have a source for each of thousands of users. */
const lookups = new WeakMap<object, ReturnType<typeof recentlyUsed<{ latest?: Lookup }>>>()
const MAX_ISSUERS = 256
const DEFAULT_FETCH = {}

async function download(
  origin: string,
  grantType: string,
  endpoints: IssuerEndpoints,
): Promise<string | undefined> {
  const init = { headers: { accept: 'application/json' } }
  const { response, json } = await endpoints.request(origin + OAUTH_METADATA_PATH, init)
  const { status } = response
  if (status === 404 || status === 410) return undefined
  if (status !== 200)
    fail('issuer_unreachable', `the OAuth metadata of ${origin} answered ${status}`)
  const document = isRecord(json) ? json : {}
  const url = document.token_endpoint ?? ''
  const grantTypes = document.grant_types_supported ?? [grantType]
  if (document.issuer !== origin || !isString(url) || !isList(grantTypes)) {
    fail(
      'issuer_unreachable',
      `the OAuth metadata of ${origin} is invalid, or names another issuer`,
    )
  }
  return url && grantTypes.includes(grantType) ? url : undefined
}

function startLookup(find: () => Promise<string | undefined>, at: number, known?: string): Lookup {
  async function settle() {
    try {
      const url = await find()
      lookup.keepMs = url ? FRESH_MS : RETRY_MS
      return (lookup.known = url ?? known)
    } catch (error) {
      lookup.keepMs = RETRY_MS
      if (known) return known
      throw error
    }
  }
  const lookup: Lookup = { at, keepMs: LOOKUP_TIMEOUT_MS, known, url: settle() }
  return lookup
}

/** Gives a function that finds the URL, or `undefined` if the issuer has none for it on HTTPS. */
export function tokenEndpointFinder(
  origin: string,
  endpoints: IssuerEndpoints,
  options: { fetch?: object; allowHttpLoopback: boolean; now: () => number },
): (grantType: string) => Promise<string | undefined> {
  const { fetch = DEFAULT_FETCH, allowHttpLoopback, now } = options
  const late = () => new HwtError('issuer_unreachable', 'the OAuth metadata took too long')
  return async (grantType) => {
    const byIssuer = lookups.get(fetch) ?? recentlyUsed(MAX_ISSUERS)
    lookups.set(fetch, byIssuer)
    const held = byIssuer(`${origin} ${grantType}`, () => ({}))
    if (!held.latest || msBetween(held.latest.at, now()) >= held.latest.keepMs) {
      held.latest = startLookup(
        () => download(origin, grantType, endpoints),
        now(),
        held.latest?.known,
      )
    }
    const { url } = held.latest
    return secureUrl(await withDeadline(LOOKUP_TIMEOUT_MS, late, () => url), allowHttpLoopback)
      ?.href
  }
}
