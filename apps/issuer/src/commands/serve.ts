import { exitOnSignal, listen } from '@hwt/server/listen'
import { log } from '@hwt/server/log'
import type { Command } from 'commander'
import type { CreateFlow } from '../services.js'
import { loadSettings, type Settings } from '../settings/settings.js'
import { CONFIG } from './options.js'

/** Listens until a signal comes, and prints the URL when it is ready. */
export async function start(settings: Settings, createFlow?: CreateFlow): Promise<void> {
  const { openIssuer } = await import('../issuer.js')
  const issuer = await openIssuer(settings, createFlow)
  const { metricsHost, metricsPort } = settings
  const metrics =
    metricsPort === undefined
      ? undefined
      : await listen(issuer.metricsListener, { host: metricsHost, port: metricsPort })
  const server = await listen(issuer.listener, settings)

  let stopping: Promise<void> | undefined
  async function stop() {
    log('stopping')
    await server.close()
    await issuer.close()
  }
  exitOnSignal(() => (stopping ??= stop()))
  log('listening', { url: server.url, issuer: settings.issuer, metrics: metrics?.url })
  console.log(server.url)
}

async function run({ config, ...flags }: { config: string }): Promise<void> {
  const settings = await loadSettings(config, flags)
  const { login } = settings
  if (!login?.clientId) return start(settings)
  const { companyFlow } = await import('../code-flow.js')
  await start(settings, companyFlow(login, login.clientId))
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
