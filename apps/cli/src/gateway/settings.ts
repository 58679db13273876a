// The gateway's settings, from its flags and its config file.
import { isLoopbackHost } from '@hwt/core'
import { canonicalResource } from '@hwt/http'
import { readPublicFile } from '@hwt/server/documents'
import { checkLists, DOCUMENTS, GUARD_SETTINGS, withFilesLocated } from '@hwt/server/guard/settings'
import { Problem } from '@hwt/server/problem'
import {
  listOf,
  ORIGIN,
  parseSettings,
  PORT,
  section,
  SWITCH,
  text,
  url,
} from '@hwt/server/settings'
import * as z from 'zod/mini'
import type { Origin } from '../input/arguments.js'
import { trustFromFlags, type TrustFlags } from '../input/trust.js'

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

const NAME = "your service's identifier, such as https://api.example.com"

const SCOPES = z.optional(z.array(text('a scope such as roles:editor'), 'a list of scopes'))
const RESOURCE = section({
  resource: url('the URL that clients call, such as https://api.example.com/mcp', /^https?:/i),
  authorizationServers: listOf(ORIGIN, 'a list of one or more issuers'),
  requiredScopes: SCOPES,
  supportedScopes: SCOPES,
})
const asList = z.transform((value) => (typeof value === 'string' ? [value] : value))

export const SETTINGS = section({
  audience: z.pipe(asList, listOf(text(NAME), NAME)),
  ...GUARD_SETTINGS,
  singleUse: SWITCH,
  publicOrigin: z.optional(ORIGIN),
  publicPathPrefix: z.optional(text('a path such as /orders', /^\//)),
  allowPreflight: SWITCH,
  accessLog: SWITCH,
  protectedResource: z.optional(RESOURCE),
  port: z._default(PORT, 8787),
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
    documents: DOCUMENTS,
  })
  const resource = data.protectedResource?.resource
  if (resource) checkIsAudience(resource, data.audience)
  data.publicOrigin ??= originOfAudience(resource ? [resource] : data.audience)
  if (!data.issuers.length && !data.roots) {
    throw new Problem('no issuer is trusted', 'Give --issuer, or "issuers" in the config file.')
  }
  checkLists(data)
  return config && !flags.issuer ? withFilesLocated(data, config) : data
}
