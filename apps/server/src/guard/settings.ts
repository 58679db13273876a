// The settings of every server that checks tokens: whom it trusts, and where it keeps state.
import { dirname, resolve } from 'node:path'
import * as z from 'zod/mini'
import { isObject } from '../json.js'
import { Problem } from '../problem.js'
import { HOST, listOf, ORIGIN, section, SWITCH, url, wholeNumber } from '../settings.js'
import type { IssuerEntry } from '../trust.js'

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
const asEntry = z.transform((entry) => (typeof entry === 'string' ? { issuer: entry } : entry))

export const GUARD_SETTINGS = {
  issuers: z._default(z.array(z.pipe(asEntry, ISSUER), 'a list of issuers'), []),
  roots: z.optional(listOf(ORIGIN, 'a list of one or more origins')),
  allowUnknownIssuers: SWITCH,
  revocationLists: SWITCH,
  maxRevocationListBytes: z.optional(wholeNumber(1, 2 ** 31)),
  staleIfErrorSeconds: z.optional(wholeNumber(0, 86_400)),
  redis: z.optional(url(REDIS, /^rediss?:\/\/[^/]+(\/\d*)?$/i).check(z.refine(decodes, REDIS))),
  redisPrefix: z.optional(z.string('text')),
  host: z._default(HOST, '127.0.0.1'),
}

/** The members that hold an issuer's own text. */
export const DOCUMENTS = ['jwks', 'metadata']

export interface GuardSettings extends z.infer<z.ZodMiniObject<typeof GUARD_SETTINGS>> {
  audience: string[]
  singleUse?: boolean
  port: number
}

/** A path in the config file starts at that file's folder, wherever the command is run. */
export function withFilesLocated<Settings extends GuardSettings>(
  settings: Settings,
  config: string,
): Settings {
  const locate = <T>(value: T) =>
    typeof value === 'string' ? resolve(dirname(config), value) : value
  const issuers = settings.issuers.map((entry) => ({
    ...entry,
    jwks: locate(entry.jwks),
    metadata: locate(entry.metadata),
  }))
  return { ...settings, issuers }
}

/** Nothing is fetched for pinned keys, so the issuer's revoked tokens would pass in silence. */
function checkListsCanBeFound(issuers: GuardSettings['issuers']): void {
  const at = issuers.findIndex(({ jwks, metadata }) => jwks && !metadata)
  if (at < 0) return
  throw new Problem(
    `issuers[${at}] has jwks and no metadata, so its revocation list cannot be found`,
    'Give its hwt.json as "metadata" in the config file, or to hwt serve with --metadata.',
  )
}

/** The library refuses this too, but in the words of its own options. */
function checkNoListIsRequired(issuers: GuardSettings['issuers']): void {
  const at = issuers.findIndex(({ requireRevocationList }) => requireRevocationList)
  if (at >= 0) throw new Problem(`issuers[${at}].requireRevocationList needs revocationLists`)
}

export function checkLists({ revocationLists, staleIfErrorSeconds, issuers }: GuardSettings): void {
  if (revocationLists) return checkListsCanBeFound(issuers)
  checkNoListIsRequired(issuers)
  if (staleIfErrorSeconds) throw new Problem('staleIfErrorSeconds needs revocationLists')
}
