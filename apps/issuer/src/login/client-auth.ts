import * as oidc from 'openid-client'
import type { Login } from '../settings/settings.js'

/**
 * RFC 6749 has both parts form-encoded, but not every provider decodes them. So we escape only what
 * one that does would misread. The first colon ends the id.
 */
function basic(clientId: string, secret: string): string {
  const escape = (text: string) => text.replace(/[%+]|[^ -~]/gu, encodeURIComponent)
  return `Basic ${btoa(`${escape(clientId).replaceAll(':', '%3A')}:${escape(secret)}`)}`
}

/** How we prove ourselves to the provider. Basic is RFC 8414's default, if it names no method. */
export function clientAuthOf({ clientSecret, clientAuth }: Login): oidc.ClientAuth {
  if (clientSecret === undefined) return oidc.None()
  return (server, client, body, headers) => {
    const hasBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic')
    const method = clientAuth ?? (hasBasic === false ? 'post' : 'basic')
    if (method === 'post') oidc.ClientSecretPost(clientSecret)(server, client, body, headers)
    else headers.set('authorization', basic(client.client_id, clientSecret))
  }
}
