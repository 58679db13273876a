import { codecs } from '@hwt/common'
import { chainOf, hasConstraints, inspectToken } from '@hwt/hwtr'
import type { DiscoveryEvent, Failure, VerifyResult } from '@hwt/hwtr'
import { withSignedDigits } from '@hwt/server/digits'
import { word } from '@hwt/server/escape'
import { proxiedFetch, proxyHint } from '@hwt/server/https-proxy'
import { isObject } from '@hwt/server/json'
import { EXIT } from '@hwt/server/problem'
import type { Command } from 'commander'
import { alias, list, origin, repeated, required, type Origin } from '../input/arguments.js'
import { diagnose, readToken, TOKEN_HELP } from '../input/token.js'
import { addTrustFlags, openVerifier, trustFromFlags, type TrustFlags } from '../input/trust.js'
import {
  print,
  printError,
  printJson,
  printRefusal,
  report,
  styled,
  warn,
} from '../output/terminal.js'
import { timeInWords } from '../output/time.js'
import { describeClaims } from '../output/token.js'

const HELP = `
${TOKEN_HELP}
Revocation and single use are not checked, and constraints are not enforced.

Examples:
  hwt verify --issuer https://auth.example.com \\
    --audience https://api.example.com < token
  hwt verify "$TOKEN" --issuer https://auth.example.com \\
    --audience https://api.example.com --jwks hwt-keys.json --json
  hwt verify --root https://auth.example.com --issuer https://agent.example.com \\
    --audience https://api.example.com < token`

interface Options extends TrustFlags {
  issuer: Origin[]
  audience: string[]
  json?: boolean
}

export function verify(program: Command): void {
  const audience = required('--audience <URL>', 'whom the token must be for, or --aud', repeated)
  const command = program
    .command('verify')
    .description("check a token against its issuer's keys")
    .usage('[options] [TOKEN]')
    .argument('[TOKEN...]', 'the token (default: standard input)')
    .addOption(required('--issuer <URL>', 'an origin that you trust', list(origin)))
    .addOption(alias(audience, '--aud'))
  addTrustFlags(command)
    .option('--json', "print the verifier's result as JSON")
    .addHelpText('after', HELP)
    .action(run)
}

function hintFor(failure: Failure, token: string, options: Options): string | undefined {
  const { unverified } = inspectToken(token, { codecs })
  const claims = isObject(unverified) ? unverified : {}
  const named = [...options.issuer, ...(options.root ?? [])].map(({ issuer }) => new URL(issuer))
  const faulty = named.find(({ origin }) => failure.error.includes(origin)) ?? named[0]
  const doctor = `To see why, run: hwt doctor ${faulty?.origin ?? ''}`
  switch (failure.code) {
    case 'audience_mismatch':
      return `The token is for ${JSON.stringify(claims.aud)}.`
    case 'audience_array_not_permitted':
      return options.jwks && "Offline, give the issuer's hwt.json with --metadata."
    case 'unknown_key':
      return 'The key is not published yet, or has been removed.'
    case 'untrusted_issuer':
      return (
        options.root &&
        'Name each issuer in the chain with --issuer, or add --allow-unknown-issuers.'
      )
    case 'issuer_unreachable':
      return doctor + proxyHint()
    case 'invalid_metadata':
      return doctor
    default:
      return diagnose(token, failure)
  }
}

function warningFor(event: DiscoveryEvent): string[] {
  if (event.type === 'key_skipped') return [`key "${event.kid}" is skipped: ${event.reason}`]
  if (event.type !== 'fetch_failed' || event.document !== 'metadata') return []
  return [`the default rules apply, as ${event.url} cannot be had: ${event.error}`]
}

type Valid = Extract<VerifyResult, { ok: true }>

function printValid({ kid, expires, data }: Valid, token: string, proven: boolean) {
  const [root] = chainOf(data)
  print(
    [styled('green', 'VALID'), `  Signed by ${data.iss} with key ${word(kid)}.`],
    `       Expires ${timeInWords(expires)}.`,
    ...(proven ? [`       Proven from the root ${root.iss}.`] : []),
    ...describeClaims(data, token, { proven }),
  )
}

async function run(words: string[], options: Options): Promise<void> {
  const token = await readToken(words)
  const events: DiscoveryEvent[] = []
  const verifier = await openVerifier(trustFromFlags(options), {
    audience: options.audience,
    fetch: await proxiedFetch(warn),
    onEvent: (event) => events.push(event),
  })
  const result = await verifier.verify(token)
  if (options.json) {
    printJson(result.ok ? { ...result, data: withSignedDigits(result.data, token) } : result)
  }

  if (!result.ok) {
    process.exitCode = EXIT.refused
    const hint = hintFor(result, token, options)
    if (!options.json) printRefusal(result, hint)
    else if (hint) printError(hint)
  } else if (!options.json) printValid(result, token, Boolean(options.root))

  if (result.ok || result.code === 'unknown_key') {
    for (const warning of new Set(events.flatMap(warningFor))) report('warning', warning)
  }
  if (result.ok && 'cnf' in result.data) {
    report('warning', 'the token is bound to a key (cnf), and no proof of that key was checked')
  }
  if (result.ok && hasConstraints(result.data)) {
    const hint = 'They hold for each call, so the service that takes the call must check them.'
    report('warning', 'the token has constraints, and they were not enforced', hint)
  }
}
