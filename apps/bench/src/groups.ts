import { QUICK } from './measure.js'

/** The benchmark's groups, which docs/reference/performance.md reports. Each prints its own tables. */
export const GROUPS = new Map<string, () => Promise<void>>([
  ['middleware', async () => (await import('./middleware.js')).middleware()],
  ['http', async () => (await import('./http.js')).http()],
  ['gateway', async () => (await import('./gateway.js')).gateway(QUICK ? { rounds: 1 } : {})],
  ['mcp', async () => (await import('./mcp.js')).mcp()],
  ['issuer', async () => (await import('./issuer/issuer.js')).issuer()],
  ['refreshes', async () => (await import('./issuer/refreshes.js')).refreshes()],
  ['revoking', async () => (await import('./issuer/refreshes.js')).revoking()],
  ['cold', async () => (await import('./cold.js')).cold()],
  ['speed', async () => (await import('./speed.js')).speed()],
  ['proofs', async () => (await import('./proofs.js')).proofs()],
  ['revocations', async () => (await import('./revocations.js')).revocations()],
  ['memory', async () => (await import('./memory.js')).memory()],
  ['sizes', async () => (await import('./sizes.js')).sizes()],
])
