import { isObject, readObject, type JsonObject } from '@hwt/server/json'
import { Problem, systemCause } from '@hwt/server/problem'
import { createRemoteJWKSet, customFetch, type JWTVerifyGetKey } from 'jose'
import { messageOf, Unavailable } from '../errors.js'
import { hasScheme, isSecureUrl } from '../settings/fields.js'
import { shown } from './conditions.js'

export interface Provider {
  issuer: string
  jwks?: string
}

const TIMEOUT_MS = 5000
const MAX_BYTES = 2 ** 20
/** How long a provider's keys are kept, and so how long one that it has withdrawn still counts. */
const KEEP_MS = 5 * 60_000
/** How often a JWT with an unknown `kid` can make us ask again. */
const COOL_DOWN_MS = 5000
/** How long a failure answers for the next requests. */
const BACK_OFF_MS = 1000

async function download(url: string, signal: AbortSignal): Promise<JsonObject> {
  const response = await fetch(url, { signal, redirect: 'manual' }).catch((error: unknown) => {
    throw new Error(`${url} gave no answer (${systemCause((error as Error).cause ?? error)})`)
  })
  const chunks = []
  let size = 0
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > MAX_BYTES) throw new Error(`${url} is over 1 MiB`)
    chunks.push(chunk)
  }
  if (response.status !== 200) throw new Error(`${url} answered ${response.status}`)
  const body: unknown = await new Response(Buffer.concat(chunks)).json().catch(() => undefined)
  if (!isObject(body)) throw new Error(`${url} is not a JSON object`)
  return body
}

async function discover(issuer: string, signal: AbortSignal): Promise<string> {
  const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`
  const { issuer: named, jwks_uri: keys } = await download(url, signal)
  if (named !== issuer) throw new Error(`${url} has the issuer ${shown(named)}`)
  // A provider on the network may not send us to our own loopback.
  if (isSecureUrl(keys) && (keys.startsWith('https:') || issuer.startsWith('http:'))) return keys
  throw new Error(`${url} has the jwks_uri ${shown(keys)}, where an https:// URL is needed`)
}

async function loadKeySet({ issuer, jwks }: Provider): Promise<JsonObject> {
  const signal = AbortSignal.timeout(TIMEOUT_MS)
  const place = jwks ?? (await discover(issuer, signal))
  const set = await (hasScheme(place) ? download(place, signal) : readObject(place))
  const { keys } = set
  if (!Array.isArray(keys) || !keys.length || !keys.every(isObject)) {
    throw new Error(`${place} is not a key set, as in { "keys": [{ "kty": … }] }`)
  }
  if (keys.some((key) => 'd' in key)) throw new Error(`${place} has a private key`)
  return set
}

/** A file that is wrong stops the start. A provider that is down does not. */
export async function checkKeyFile(provider: Provider, field: string): Promise<void> {
  if (!provider.jwks || hasScheme(provider.jwks)) return
  await loadKeySet(provider).catch((error: unknown) => {
    throw new Problem(`${field}.jwks: ${messageOf(error)}`)
  })
}

/** jose keeps the set and picks the key. We tell it where the set comes from, even if that is a file. */
export function providerKeys(provider: Provider): JWTVerifyGetKey {
  let failure: { error: Unavailable; until: number } | undefined

  async function load(): Promise<Response> {
    if (failure && Date.now() < failure.until) throw failure.error
    try {
      return Response.json(await loadKeySet(provider))
    } catch (cause) {
      const error = new Unavailable(
        `the keys of ${provider.issuer} are not to be had: ${messageOf(cause)}`,
      )
      failure = { error, until: Date.now() + BACK_OFF_MS }
      throw error
    }
  }

  const times = { cacheMaxAge: KEEP_MS, cooldownDuration: COOL_DOWN_MS }
  return createRemoteJWKSet(new URL(provider.issuer), { ...times, [customFetch]: load })
}
