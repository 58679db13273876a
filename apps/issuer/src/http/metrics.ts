import { createRegistry } from '@hwt/server/metrics'
import { Counter, Gauge, Histogram } from 'prom-client'
import type { KeyConfig } from '@hwt/hwtr'

export type Metrics = ReturnType<typeof createMetrics>

export function createMetrics() {
  let keys: (() => KeyConfig) | undefined
  const { registers, serve } = createRegistry()
  new Gauge({
    name: 'hwt_issuer_signing_key_age_seconds',
    help: 'How long the signing key has signed. Far above keys.rotateEvery, rotation is stuck.',
    registers,
    collect() {
      const config = keys?.()
      const signer = config?.keys.find(({ id }) => id === config.current)
      this.set((Date.now() - Date.parse(signer?.activated ?? signer?.created ?? '')) / 1000)
    },
  })
  return {
    serve,
    watchKeys(current: () => KeyConfig): void {
      keys = current
    },
    tokens: new Counter({ name: 'hwt_issuer_tokens_total', help: 'Tokens handed out.', registers }),
    refusals: new Counter({
      name: 'hwt_issuer_refusals_total',
      help: "Requests that got no token, by OAuth's error.",
      labelNames: ['error'],
      registers,
    }),
    seconds: new Histogram({
      name: 'hwt_issuer_token_request_seconds',
      help: 'How long the token endpoint took to answer.',
      buckets: [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
      registers,
    }),
  }
}
