import { codecs } from '@hwt/common'
import { requestExchange } from '@hwt/http'
import type { ExchangeRequest } from '@hwt/hwtr'
import { readPublicFile } from '@hwt/server/documents'
import { proxiedFetch, proxyHint } from '@hwt/server/https-proxy'
import { EXIT } from '@hwt/server/problem'
import type { Command } from 'commander'
import { alias, anyText, inputPath, option, origin } from '../input/arguments.js'
import { repeated, required, type Origin } from '../input/arguments.js'
import { CONSTRAINTS_HELP, constraintsOption, readConstraints } from '../input/constraints.js'
import { readTokenFrom } from '../input/token.js'
import { printJson, printRefusal, printToken, warn } from '../output/terminal.js'

const HELP = `
Each TOKEN is the path of a file, - for standard input, or the token itself.
Prefer the first two: other users of a machine can see arguments.
Give --actor or --subagent, unless the subject is from a partner of the issuer.

${CONSTRAINTS_HELP}

Examples:
  hwt exchange --issuer https://auth.example.com --subject user.token \\
    --actor agent.token --audience https://api.example.com --scope roles:editor
  hwt exchange --issuer https://auth.example.com --subject agent.token \\
    --subagent search --audience https://api.example.com --scope roles:reader`

interface Options {
  issuer: Origin
  subject: string
  actor?: string
  subagent?: string
  audience: string
  scope?: string[]
  authz?: string
  constraints?: string
  onward?: string[]
  json?: boolean
}

export function exchange(program: Command): void {
  const subject = required('--subject <TOKEN>', 'the token of the party to act for', anyText)
  const actor = option('--actor <TOKEN>', 'the token or JWT of the party that will act', anyText)
  const subagent = option('--subagent <NAME>', "get a token for the subject's sub-agent", anyText)
  const audience = required('--audience <URL>', 'whom the new token is for, or --aud', anyText)
  program
    .command('exchange')
    .description('ask an issuer for a delegated token, and print it')
    .addOption(required('--issuer <URL>', 'the origin that gets the tokens', origin))
    .addOption(alias(subject, '--subject-token'))
    .addOption(alias(actor, '--actor-token'))
    .addOption(subagent.conflicts('actor'))
    .addOption(alias(audience, '--aud'))
    .addOption(option('--scope <S>', 'a right to keep, such as roles:editor', repeated))
    .addOption(option('--authz <FILE>', 'the rights to keep, as a JSON object', inputPath))
    .addOption(constraintsOption())
    .addOption(option('--onward <URL>', 'a service that the audience may delegate to', repeated))
    .option('--json', 'print the result as JSON')
    .addHelpText('after', HELP)
    .action(run)
}

function hintFor(code: string, { scope, actor, subagent }: Options): string | undefined {
  if (code === 'issuer_unreachable') return `Check the issuer with hwt doctor.${proxyHint()}`
  if (!actor && !subagent && ['invalid_request', 'exchange_denied'].includes(code))
    return "Without --actor or --subagent, the subject must be from one of the issuer's partners."
  if (code === 'invalid_request' && scope) return 'Each --scope is FIELD:VALUE, as in roles:editor.'
  return undefined
}

async function run(options: Options): Promise<void> {
  const { issuer, actor, subagent, audience, scope, authz, onward } = options
  const result = await requestExchange({
    ...issuer,
    subjectToken: await readTokenFrom(options.subject, '--subject'),
    ...(actor
      ? { actorToken: await readTokenFrom(actor, '--actor', { orJwt: true }) }
      : { subagent }),
    audience,
    scope: scope?.join(' '),
    authz: authz ? ((await readPublicFile(authz)) as ExchangeRequest['authz']) : undefined,
    constraints: await readConstraints(options.constraints),
    codecs,
    onward,
    fetch: await proxiedFetch(warn),
  })
  if (!result.ok) process.exitCode = EXIT.refused
  if (options.json) printJson(result)
  else if (result.ok) printToken(result.token)
  else printRefusal(result, hintFor(result.code, options))
}
