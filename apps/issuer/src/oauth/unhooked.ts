// The one place where we reach past oidc-provider's documented hooks.
import type Provider from 'oidc-provider'

/** Its cookies must be `Secure` behind a proxy, and its only switch for that trusts the request's headers. */
export function followConfiguredOrigin(provider: Provider): void {
  const { protocol, host } = new URL(provider.issuer)
  Object.defineProperties(provider.request, {
    protocol: { value: protocol.slice(0, -1) },
    host: { value: host },
  })
}
