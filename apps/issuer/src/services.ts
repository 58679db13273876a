import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Database } from './store/database/database.js'
import type { Audit } from './store/audit.js'
import type { Grants } from './store/grants.js'
import type { Revocations } from './store/revocations.js'
import type { Settings } from './settings/settings.js'
import type { Mint } from './token/mint.js'

/** What every way in works with. */
export interface Services {
  settings: Settings
  database: Database
  audit: Audit
  grants: Grants
  revocations: Revocations
  mint: Mint
}

/** The code flow and its pages. */
export interface Flow {
  /** What it adds to the OAuth metadata. */
  metadata: { grant_types_supported?: string[] } & Record<string, unknown>
  /** Answers any path that the rest of the issuer does not. */
  handle(request: IncomingMessage, response: ServerResponse): unknown
  /** Answers the token endpoint for its own grant types. The body has been read. */
  token(request: IncomingMessage, response: ServerResponse, form: URLSearchParams): unknown
}

export type CreateFlow = (services: Services) => Flow | Promise<Flow>
