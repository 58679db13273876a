import { isObject, readObject, type JsonObject } from '@hwt/server/json'
import { Problem } from '@hwt/server/problem'
import { readText } from '@hwt/server/text'
import { createLocalJWKSet, createRemoteJWKSet, customFetch, type JWTVerifyGetKey } from 'jose'
import { messageOf, Unavailable } from '../errors.js'
import { hasScheme, isSecureUrl } from '../settings/fields.js'
import { shown } from './conditions.js'
import { ALGORITHMS } from './jwt.js'
import { askProvider, withoutNulls } from './provider-fetch.js'

export interface Provider {
  issuer: string
  jwks?: string
  jwksTokenFile?: string
}

/** How long a provider's keys are kept, and so how long one that it has withdrawn still counts. */
const KEEP_MS = 5 * 60_000
/** How often a JWT with an unknown `kid` can make us ask again. */
const COOL_DOWN_MS = 5000
/** How long a failure answers for the next requests. */
const BACK_OFF_MS = 1000
const MIN_RSA_BITS = 2048

/** Read at each use, since the kubelet replaces a pod's token before it expires. */
async function readToken(file: string): Promise<string> {
  const token = (await readText(file)).trim()
  if (/^[!-~]+$/.test(token)) return token
  throw new Error(`${file} must hold one token and nothing else`)
}

async function download(url: string, { jwksTokenFile }: Provider): Promise<JsonObject> {
  const token = jwksTokenFile && (await readToken(jwksTokenFile))
  const { status, json } = await askProvider(url, {
    headers: token ? { authorization: `Bearer ${token}` } : {},
  })
  const wantsToken = (status === 401 || status === 403) && !token
  const hint = wantsToken ? '; a cluster wants a token, which jwksTokenFile gives' : ''
  if (status !== 200) throw new Error(`${url} answered ${status}${hint}`)
  if (!json) throw new Error(`${url} is not a JSON object`)
  return json
}

/** Its OpenID metadata. `isSame` judges the issuer that is named there. */
export async function readMetadata(
  provider: Provider,
  isSame = (named: unknown) => named === provider.issuer,
): Promise<JsonObject> {
  const url = `${provider.issuer.replace(/\/$/, '')}/.well-known/openid-configuration`
  const metadata = await download(url, provider)
  if (isSame(metadata.issuer)) return metadata
  throw new Error(
    `${url} has the issuer ${shown(metadata.issuer)}, and the setting is ${shown(provider.issuer)}`,
  )
}

/** A URL that a provider declares. One on the network may not send us to plain HTTP on our loopback. */
export function declaredUrl(metadata: JsonObject, member: string): string {
  const url = metadata[member]
  const isLocal = String(metadata.issuer).startsWith('http:')
  if (isSecureUrl(url) && (isLocal || url.startsWith('https:'))) return url
  throw new Error(`the ${member} of its metadata is ${shown(url)}, where an https:// URL is needed`)
}

/** SPIFFE marks the keys of its JWTs in its own way. Its `x509-svid` keys stay unusable. */
const asJwk = (key: JsonObject) =>
  withoutNulls(key.use === 'jwt-svid' ? { ...key, use: 'sig' } : key)

async function hasUsableKey(keys: JsonObject[]): Promise<boolean> {
  for (const key of keys) {
    const pick = createLocalJWKSet({ keys: [key] })
    const found = await Promise.any(ALGORITHMS.map((alg) => pick({ alg }))).catch(() => undefined)
    if (!found) continue
    const { modulusLength = MIN_RSA_BITS } = found.algorithm as { modulusLength?: number }
    if (modulusLength >= MIN_RSA_BITS) return true
  }
  return false
}

export async function loadKeySet(provider: Provider): Promise<{ keys: JsonObject[] }> {
  const place = provider.jwks ?? declaredUrl(await readMetadata(provider), 'jwks_uri')
  const set = await (hasScheme(place) ? download(place, provider) : readObject(place))
  if (!Array.isArray(set.keys) || !set.keys.every(isObject)) {
    throw new Error(`${place} is not a key set, as in { "keys": [{ "kty": … }] }`)
  }
  const keys = set.keys.map(asJwk)
  if (keys.some((key) => 'd' in key)) throw new Error(`${place} has a private key`)
  if (await hasUsableKey(keys)) return { keys }
  throw new Error(
    `${place} has no usable key: one for signatures, of ECDSA, Ed25519 or RSA with ${MIN_RSA_BITS} bits or more`,
  )
}

/** A file that is wrong stops the start. A provider that is down does not. */
export async function checkFiles(provider: Provider, field: string): Promise<void> {
  const { jwks, jwksTokenFile } = provider
  const blame = (setting: string) => (error: unknown) => {
    throw new Problem(`${field}.${setting}: ${messageOf(error)}`)
  }
  if (jwks && !hasScheme(jwks)) await loadKeySet(provider).catch(blame('jwks'))
  if (jwksTokenFile) await readToken(jwksTokenFile).catch(blame('jwksTokenFile'))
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
  const pick = createRemoteJWKSet(new URL(provider.issuer), { ...times, [customFetch]: load })
  return ({ alg, kid }) => pick({ alg, kid: kid ?? undefined })
}
