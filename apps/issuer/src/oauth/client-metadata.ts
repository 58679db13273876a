import { errors, type ClientMetadata } from 'oidc-provider'
import { GRANT_TYPES } from './metadata.js'

const MAX_NAME_LENGTH = 80
const MAX_REDIRECT_URIS = 20

/** White space could pose as our words. The rest are no app's own scheme, and leave the device. */
const MISLEADING_URI = /[\s\p{Cc}]|^(wss?|ftp):|^[^:]*:[^/:]+:\//iu

/** What a client may say of itself. The rest is for features that we do not have. */
export const HONOURED = new Set([
  'client_id',
  'client_id_issued_at',
  'client_name',
  'client_secret',
  'client_secret_expires_at',
  'dpop_bound_access_tokens',
  'grant_types',
  'jwks',
  'jwks_uri',
  'redirect_uris',
  'response_types',
  'token_endpoint_auth_method',
  'token_endpoint_auth_methods_supported',
  'token_endpoint_auth_signing_alg',
])

/**
 * Cuts a client's metadata down to what we honour, before oidc-provider checks it. So every client
 * has the default type, `native`: it may mix its own scheme, HTTPS and loopback, and use no other HTTP.
 */
export function trimMetadata(metadata: Partial<ClientMetadata>): void {
  for (const name of Object.keys(metadata)) {
    if (!HONOURED.has(name)) Reflect.deleteProperty(metadata, name)
  }
  const { client_name: name, grant_types: grantTypes, redirect_uris: uris } = metadata
  if (typeof name === 'string') {
    metadata.client_name = Array.from(name.trim()).slice(0, MAX_NAME_LENGTH).join('') || undefined
  }
  if (Array.isArray(grantTypes)) {
    metadata.grant_types = GRANT_TYPES.filter((type) => grantTypes.includes(type))
  }
  if (Array.isArray(uris) && uris.some((uri: string) => MISLEADING_URI.test(uri))) {
    throw new errors.InvalidClientMetadata(
      "redirect_uris must be web addresses or in an app's own scheme, with no white space",
    )
  }
  if (Array.isArray(uris) && uris.length > MAX_REDIRECT_URIS) {
    throw new errors.InvalidClientMetadata(`redirect_uris may have ${MAX_REDIRECT_URIS} members`)
  }
}
