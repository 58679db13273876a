import type { AsymmetricSigningAlgorithm, ClientAuthMethod } from 'oidc-provider'
import type { Settings } from '../settings/settings.js'

export const GRANT_TYPES = ['authorization_code', 'refresh_token']

export const ROUTES = {
  authorization: '/authorize',
  registration: '/register',
  revocation: '/revoke',
}

export const AUTH_METHODS: ClientAuthMethod[] = [
  'none',
  'client_secret_basic',
  'client_secret_post',
  'private_key_jwt',
]

export const CLIENT_ALGORITHMS: AsymmetricSigningAlgorithm[] = [
  'ES256',
  'RS256',
  'PS256',
  'EdDSA',
  'Ed25519',
]

/** The flow's part of the RFC 8414 document. oidc-provider's own would promise OpenID Connect. */
export const flowMetadata = ({ issuer, limits, clientMetadataDocuments }: Settings) => ({
  authorization_endpoint: issuer + ROUTES.authorization,
  registration_endpoint: limits.registrationsPerHour ? issuer + ROUTES.registration : undefined,
  revocation_endpoint: issuer + ROUTES.revocation,
  grant_types_supported: GRANT_TYPES,
  response_types_supported: ['code'],
  response_modes_supported: ['query'],
  code_challenge_methods_supported: ['S256'],
  authorization_response_iss_parameter_supported: true,
  client_id_metadata_document_supported: clientMetadataDocuments,
  token_endpoint_auth_methods_supported: AUTH_METHODS,
  token_endpoint_auth_signing_alg_values_supported: CLIENT_ALGORITHMS,
  revocation_endpoint_auth_methods_supported: AUTH_METHODS,
  revocation_endpoint_auth_signing_alg_values_supported: CLIENT_ALGORITHMS,
})
