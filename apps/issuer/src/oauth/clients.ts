import { isLoopbackHost } from '@hwt/core'
import type { Client } from 'oidc-provider'
import type { Agent } from '../pages/agent.js'
import type { Destination } from '../pages/consent-page.js'
import type { Settings } from '../settings/settings.js'

/** A grant's `details`: what its consent page said, beside the roles. */
export type Shown = Agent & { onward?: string[] }

const PREFIX = 'client:'
const MAX_PLACE_LENGTH = 60

export const agentOf = (clientId: string): string => PREFIX + clientId
export const clientOf = (agent: string): string => agent.slice(PREFIX.length)

/** Who a client is, and on whose word. */
export function describeClient({ clients }: Settings, { clientId, clientName }: Client): Agent {
  const listed = clients.find(({ id }) => id === clientId)
  if (listed) return { source: 'config', name: listed.name ?? listed.id }
  // The id that a registration gets is never a URL.
  if (!URL.canParse(clientId)) return { source: 'registration', name: clientName }
  return { source: 'document', name: clientName, host: new URL(clientId).host }
}

export const isLoopback = ({ protocol, hostname }: URL): boolean =>
  protocol === 'http:' && isLoopbackHost(hostname)

/** Where a redirect URI leads. A host is in its ASCII form, so that it cannot pose as another. */
export function destinationOf(url: URL): Destination {
  const { protocol, host, pathname } = url
  if (protocol === 'https:') return { place: host, onThisDevice: false }
  const place = isLoopback(url) ? host : protocol + (host ? `//${host}` : pathname)
  return { place: place.slice(0, MAX_PLACE_LENGTH), onThisDevice: true }
}
