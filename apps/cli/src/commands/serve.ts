import { runServer } from '@hwt/server/listen'
import type { Command } from 'commander'
import { readSettings, type ServeFlags } from '../gateway/settings.js'
import { alias, anyText, inputPath, list, option, origin, repeated } from '../input/arguments.js'
import { addTrustFlags } from '../input/trust.js'

const HELP = `
Your proxy asks GET /auth about each request. /healthz and /metrics are for
monitoring. A flag replaces the same setting in the config file. SIGHUP
reloads that file and the key files.

Examples:
  hwt serve --audience https://api.example.com --issuer https://auth.example.com
  hwt serve --config gateway.json --port 9000`

export function serve(program: Command): void {
  const audience = option('--audience <URL>', 'the service that you protect (or --aud)', repeated)
  const command = program
    .command('serve')
    .description('check tokens for nginx, Caddy or another proxy')
    .addOption(alias(audience, '--aud'))
    .addOption(option('--issuer <URL>', 'an origin that you trust; repeat for more', list(origin)))
  addTrustFlags(command)
    .option('--revocation-lists', "refuse the tokens on each issuer's revocation list")
    .option('--single-use', 'accept each token once')
    .addOption(option('--redis <URL>', 'share revocations, single use and DPoP state', anyText))
    .addOption(option('--public-origin <URL>', "for DPoP (default: the audience's)", origin))
    .addOption(option('--public-path-prefix <PATH>', 'what a proxy strips from paths', anyText))
    .option('--allow-preflight', 'let CORS preflights through without a token')
    .option('--access-log', 'log accepted requests too')
    .addOption(option('--port <N>', '0 picks a free one (default: 8787)', anyText))
    .addOption(option('--host <H>', 'the address to listen on (default: 127.0.0.1)', anyText))
    .addOption(option('--config <FILE>', 'JSON with any of these settings', inputPath))
    .addHelpText('after', HELP)
    .action(run)
}

function run(flags: ServeFlags): Promise<void> {
  return runServer(async () => {
    // Loaded here, so that the help starts without it.
    const { startGateway } = await import('../gateway/gateway.js')
    return startGateway(() => readSettings(flags))
  })
}
