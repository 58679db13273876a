import { listen, runServer } from '@hwt/server/listen'
import { log } from '@hwt/server/log'
import { toProblem } from '@hwt/server/problem'
import type { Command } from 'commander'
import type { CreateFlow } from '../http/routes.js'
import { loadSettings, type Settings } from '../settings/settings.js'
import { warningsOf } from '../settings/warnings.js'
import { coalesced } from '../time.js'
import { CONFIG } from './options.js'

export interface Setup {
  settings: Settings
  createFlow?: CreateFlow
}

const ADDRESSES = ['host', 'port', 'metricsHost', 'metricsPort'] as const

/** Listens, and calls `read` again at each reload. */
export async function start(read: () => Promise<Setup>) {
  const { settings, createFlow } = await read()
  const [{ openIssuer }, { createMetrics }, { createRouter }] = await Promise.all([
    import('../issuer.js'),
    import('../http/metrics.js'),
    import('../http/router.js'),
  ])
  const metrics = createMetrics()
  let issuer = await openIssuer(settings, { createFlow, metrics })
  const { metricsHost: host, metricsPort: port } = settings
  const { listener } = createRouter({ '/metrics': (_, response) => metrics.serve(response) })
  const metricsServer = port === undefined ? undefined : await listen(listener, { host, port })
  const server = await listen((request, response) => issuer.listener(request, response), settings)

  /** The old issuer serves until the new one is whole, and for ever if that is refused. */
  async function reload(): Promise<void> {
    const old = issuer
    try {
      const next = await read()
      issuer = await openIssuer(next.settings, { createFlow: next.createFlow, metrics })
      if (ADDRESSES.some((name) => next.settings[name] !== settings[name]))
        log('restart_needed', { error: 'hosts and ports change only at a restart' })
      log('reloaded', { trigger: 'signal' })
      await old.close()
    } catch (error) {
      log('reload_failed', { trigger: 'signal', error: toProblem(error).message })
    }
  }
  const reloadInTurn = coalesced(reload)

  let stopping: Promise<void> | undefined
  async function stop() {
    log('stopping')
    await server.close()
    await issuer.close()
  }
  log('listening', { url: server.url, issuer: settings.issuer, metrics: metricsServer?.url })
  return { url: server.url, reload: () => void reloadInTurn(), close: () => (stopping ??= stop()) }
}

async function run({ config, ...flags }: { config: string }): Promise<void> {
  async function read(): Promise<Setup> {
    const settings = await loadSettings(config, flags)
    for (const reason of warningsOf(settings)) log('warning', { reason })
    const { login } = settings
    if (!login?.clientId) return { settings }
    const { companyFlow } = await import('../code-flow.js')
    return { settings, createFlow: companyFlow(login, login.clientId) }
  }
  await runServer(() => start(read))
}

export function serve(program: Command): void {
  program
    .command('serve')
    .description('run the issuer, and print its URL when it is ready')
    .requiredOption(...CONFIG)
    .option('--host <ADDRESS>', 'listen here, whatever the config says')
    .option('--port <PORT>', 'listen on this port; 0 takes any that is free')
    .option('--metrics-port <PORT>', 'serve /metrics on this port')
    .action(run)
}
