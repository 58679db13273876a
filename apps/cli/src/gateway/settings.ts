// The gateway's settings, from its flags and its config file.
import { dirname, resolve } from 'node:path'
import { isLoopbackHost } from '@hwt/core'
import { canonicalResource } from '@hwt/http'
import { isObject } from '@hwt/server/json'
import { Problem } from '@hwt/server/problem'
import {
  HOST,
  listOf,
  ORIGIN,
  parseSettings,
  PORT,
  section,
  SWITCH,
  text,
  url,
  wholeNumber,
} from '@hwt/server/settings'
import * as z from 'zod/mini'
import type { Origin } from '../input/arguments.js'
import { readPublicFile } from '../input/documents.js'
import { trustFromFlags, type IssuerEntry, type TrustFlags } from '../input/trust.js'

export interface ServeFlags extends TrustFlags {
  audience?: string[]
  revocationLists?: boolean
  singleUse?: boolean
  redis?: string
  publicOrigin?: Origin
  publicPathPrefix?: string
  allowPreflight?: boolean
  accessLog?: boolean
  port?: string
  host?: string
  config?: string
}

const document = <T>(name: string) =>
  z.custom<T>(
    (value) => isObject(value) || (typeof value === 'string' && value !== ''),
    `the path of ${name}, or its content`,
  )

function decodes(value: string): boolean {
  try {
    return Boolean(decodeURIComponent(value))
  } catch {
    return false
  }
}

const REDIS = 'a URL such as redis://127.0.0.1:6379, with any password percent-encoded'
const NAME = "your service's identifier, such as https://api.example.com"

const ISSUER = section(
  {
    issuer: ORIGIN,
    jwks: z.optional(document<IssuerEntry['jwks']>('hwt-keys.json')),
    metadata: z.optional(document<IssuerEntry['metadata']>('hwt.json')),
    delegatesFor: z.optional(z.array(ORIGIN, 'a list of origins')),
    requireRevocationList: SWITCH,
  },
  'an origin, or an object such as { "issuer": "https://auth.example.com" }',
)
const RESOURCE = section({
  resource: url('the URL that clients call, such as https://api.example.com/mcp', /^https?:/i),
  authorizationServers: listOf(ORIGIN, 'a list of one or more issuers'),
  requiredScopes: z.optional(z.array(text('a scope such as roles:editor'), 'a list of scopes')),
})
const asEntry = z.transform((entry) => (typeof entry === 'string' ? { issuer: entry } : entry))
const asList = z.transform((value) => (typeof value === 'string' ? [value] : value))

const SETTINGS = section({
  audience: z.pipe(asList, listOf(text(NAME), NAME)),
  issuers: z._default(z.array(z.pipe(asEntry, ISSUER), 'a list of issuers'), []),
  roots: z.optional(listOf(ORIGIN, 'a list of one or more origins')),
  allowUnknownIssuers: SWITCH,
  revocationLists: SWITCH,
  maxRevocationListBytes: z.optional(wholeNumber(1, 2 ** 31)),
  singleUse: SWITCH,
  redis: z.optional(url(REDIS, /^rediss?:\/\/[^/]+(\/\d*)?$/i).check(z.refine(decodes, REDIS))),
  redisPrefix: z.optional(z.string('text')),
  publicOrigin: z.optional(ORIGIN),
  publicPathPrefix: z.optional(text('a path such as /orders', /^\//)),
  allowPreflight: SWITCH,
  accessLog: SWITCH,
  protectedResource: z.optional(RESOURCE),
  port: z._default(PORT, 8787),
  host: z._default(HOST, '127.0.0.1'),
})

export type Settings = z.infer<typeof SETTINGS>

/** The flags, under the names that the file uses. */
function fromFlags(flags: ServeFlags): Record<string, unknown> {
  const { issuers, ...trust } = trustFromFlags(flags)
  return {
    ...Object.fromEntries(Object.entries(flags).filter(([name]) => name in SETTINGS.shape)),
    ...trust,
    issuers: issuers.length ? issuers : undefined,
    publicOrigin: flags.publicOrigin?.issuer,
  }
}

/** The origin of the first audience that clients could call: HTTPS, or HTTP on loopback. */
function originOfAudience(audience: string[]): string | undefined {
  return audience
    .filter((one) => /^https?:\/\//i.test(one) && URL.canParse(one))
    .map((one) => new URL(one))
    .find(({ protocol, hostname }) => protocol === 'https:' || isLoopbackHost(hostname))?.origin
}

/** A path in the config file starts at that file's folder, wherever the command is run. */
function locateFiles(entry: IssuerEntry, config: string): IssuerEntry {
  const locate = <T>(value: T) =>
    typeof value === 'string' ? resolve(dirname(config), value) : value
  return { ...entry, jwks: locate(entry.jwks), metadata: locate(entry.metadata) }
}

/** Nothing is fetched for pinned keys, so the issuer's revoked tokens would pass in silence. */
function checkListsCanBeFound(issuers: Settings['issuers']): void {
  const at = issuers.findIndex(({ jwks, metadata }) => jwks && !metadata)
  if (at < 0) return
  throw new Problem(
    `issuers[${at}] has jwks and no metadata, so its revocation list cannot be found`,
    'Give its hwt.json with --metadata, or as "metadata" in the config file.',
  )
}

/** The library refuses this too, but in the words of its own options. */
function checkNoListIsRequired(issuers: Settings['issuers']): void {
  const at = issuers.findIndex(({ requireRevocationList }) => requireRevocationList)
  if (at >= 0) throw new Problem(`issuers[${at}].requireRevocationList needs revocationLists`)
}

/** Clients get their tokens for the resource, and the verifier would refuse every one. */
function checkIsAudience(resource: string, audience: string[]): void {
  if (audience.some((one) => canonicalResource(one) === canonicalResource(resource))) return
  throw new Problem('protectedResource.resource must be in audience too')
}

export async function readSettings(flags: ServeFlags): Promise<Settings> {
  const { config } = flags
  const content = config ? await readPublicFile(config) : {}
  const data = parseSettings(SETTINGS, content, {
    file: config,
    flags: fromFlags(flags),
    documents: ['jwks', 'metadata'],
  })
  const resource = data.protectedResource?.resource
  if (resource) checkIsAudience(resource, data.audience)
  data.publicOrigin ??= originOfAudience(resource ? [resource] : data.audience)
  if (!data.issuers.length && !data.roots) {
    throw new Problem('no issuer is trusted', 'Give --issuer, or "issuers" in the config file.')
  }
  if (data.revocationLists) checkListsCanBeFound(data.issuers)
  else checkNoListIsRequired(data.issuers)
  if (!config || flags.issuer) return data
  return { ...data, issuers: data.issuers.map((entry) => locateFiles(entry, config)) }
}
