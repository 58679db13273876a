import { createVerifier, revocationListCheck } from '@hwt/hwtr'
import { onTestFinished, vi } from 'vitest'
import { openIssuer } from '../../apps/issuer/dist/issuer.js'
import { readSettings } from '../../apps/issuer/dist/settings/settings.js'
import { ISSUER, issuerClient } from './issuer.js'
import { listen } from './servers.js'

/** Gives the lines that are logged during this test, as objects. */
export function captureLog() {
  const lines = []
  const spy = vi.spyOn(process.stderr, 'write').mockImplementation((line) => lines.push(line))
  onTestFinished(() => spy.mockRestore())
  return () => lines.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line))
}

/** Moves the clock on for the rest of this test. It keeps running. */
export function travel(seconds) {
  if (!vi.isFakeTimers()) {
    vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true })
    onTestFinished(() => vi.useRealTimers())
  }
  vi.setSystemTime(Date.now() + seconds * 1000)
}

async function flowFor(login) {
  if (!login?.clientId) return undefined
  const { companyFlow } = await import('../../apps/issuer/dist/code-flow.js')
  return companyFlow(login, login.clientId)
}

/** One replica, which lives until the end of the test. */
export async function openReplica(content, createFlow, options) {
  const settings = readSettings({ database: ':memory:', ...content })
  const issuer = await openIssuer(settings, {
    createFlow: createFlow ?? (await flowFor(settings.login)),
    // `travel` moves our clock, and not the database's.
    maxClockSkewMs: Infinity,
    ...options,
  })
  const server = await listen(issuer.listener)
  let closed
  const close = () => (closed ??= server.close().then(issuer.close))
  onTestFinished(close)
  const viaReplica = (url, init) => fetch(String(url).replace(ISSUER, server.origin), init)

  return {
    ...issuer.services,
    ...issuerClient(server.origin),
    close,
    fetch: viaReplica,
    /** With a new verifier each time, so that nothing is cached. */
    async verify(token, audience, options) {
      const trust = { issuers: [ISSUER], stateChecks: [revocationListCheck()], fetch: viaReplica }
      return (await createVerifier({ audience, ...trust, ...options })).verify(token)
    },
    liveGrants: (filter = {}) => issuer.services.grants.page(filter, { limit: 1000 }),
    async records(filter) {
      const records = []
      for await (const page of issuer.services.audit.pages(filter)) records.push(...page)
      return records
    },
  }
}
