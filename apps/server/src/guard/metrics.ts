import type { DiscoveryEvent } from '@hwt/hwtr'
import { createRegistry } from '../metrics.js'
import { Counter, Histogram } from 'prom-client'

/** From a cached signature to an issuer that does not answer. */
const SECONDS = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.5, 2.5, 10]

export type Metrics = ReturnType<typeof createMetrics>

/** Every label's value is one of our own constants, so no request can add a series. */
export function createMetrics() {
  const { registers, serve } = createRegistry()
  const requests = new Counter({
    name: 'hwt_auth_requests_total',
    help: "Checks of a request's token, by result code.",
    labelNames: ['code'],
    registers,
  })
  const duration = new Histogram({
    name: 'hwt_auth_duration_seconds',
    help: "The time taken to check a request's token.",
    buckets: SECONDS,
    registers,
  })
  const discovery = new Counter({
    name: 'hwt_discovery_events_total',
    help: "Fetches of issuers' documents, their failures, uses of a stale copy, and skipped keys.",
    labelNames: ['type', 'document'],
    registers,
  })
  const reloads = new Counter({
    name: 'hwt_reloads_total',
    help: 'Reloads of the settings or key files, by result.',
    labelNames: ['result'],
    registers,
  })
  // An alert on an increase misses a series' first value.
  requests.inc({ code: 'ok' }, 0)
  reloads.inc({ result: 'failed' }, 0)

  return {
    registers,
    serve,
    countAnswer(code: string, seconds?: number) {
      requests.inc({ code })
      if (seconds !== undefined) duration.observe(seconds)
    },
    countReload: (result: 'ok' | 'failed') => reloads.inc({ result }),
    countEvent(event: DiscoveryEvent) {
      const about = event.type === 'key_skipped' ? 'keys' : 'revocations'
      discovery.inc({ type: event.type, document: 'document' in event ? event.document : about })
    },
  }
}
