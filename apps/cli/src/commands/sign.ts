import { codecs, FORMAT_NAMES } from '@hwt/common'
import { HwtError, withConstraints, type ClaimsToIssue } from '@hwt/hwtr'
import { readPublicFile } from '@hwt/server/documents'
import { word } from '@hwt/server/escape'
import { isObject } from '@hwt/server/json'
import { during, Problem } from '@hwt/server/problem'
import { pathName } from '@hwt/server/secrets'
import type { Command } from 'commander'
import { alias, anyText, duration, inputPath, oneOf, option } from '../input/arguments.js'
import { origin, repeated, required, type Origin } from '../input/arguments.js'
import { CONSTRAINTS_HELP, constraintsOption, readConstraints } from '../input/constraints.js'
import { openIssuer } from '../input/documents.js'
import { printToken, report } from '../output/terminal.js'

const RBAC = 'RBAC/1.0.2'
const FORMATS = [...FORMAT_NAMES].map(([id, name]) => `${id} (${name})`).join(', ')

const HELP = `
--sub, --aud and --role override the claims file. With no --role and no authz in
the file, authz is "${RBAC}" alone, which grants no role.

${CONSTRAINTS_HELP}

Examples:
  hwt sign --keys keys.json --issuer https://auth.example.com --sub user:4503 \\
    --aud https://api.example.com --role editor --expires 1h
  echo '{ "plan": "pro" }' | hwt sign --keys keys.json \\
    --issuer https://auth.example.com --sub user:4503 --claims - --format cb`

interface Options {
  keys: string
  issuer: Origin
  sub?: string
  aud?: string[]
  role?: string[]
  onward?: string[]
  claims?: string
  constraints?: string
  expires?: number
  format?: string
  metadata?: string
}

export function sign(program: Command): void {
  const aud = option('--aud <A>', 'whom the token is for, or --audience (default: any)', repeated)
  program
    .command('sign')
    .description('sign a token and print it')
    .addOption(required('--keys <FILE>', 'the key file', inputPath))
    .addOption(required('--issuer <URL>', 'your origin', origin))
    .addOption(
      option('--sub <S>', 'whom the token is about (required unless in --claims)', anyText),
    )
    .addOption(alias(aud, '--audience'))
    .addOption(option('--role <R>', 'a role; repeat it for more', repeated))
    .addOption(constraintsOption())
    .addOption(option('--onward <URL>', 'a service that the audience may delegate to', repeated))
    .addOption(option('--claims <FILE>', 'JSON with more claims; - for standard input', inputPath))
    .addOption(option('--expires <TIME>', 'such as 90s, 15m, 1h30m or 7d (default: 15m)', duration))
    .addOption(option('--format <ID>', `${FORMATS} (default: j)`, oneOf([...FORMAT_NAMES.keys()])))
    .addOption(option('--metadata <FILE>', 'your hwt.json, to sign by its rules', inputPath))
    .addHelpText('after', HELP)
    .action(run)
}

/** The rest of the file's `authz` stays: to drop `capabilities` would lift a restriction. */
function withRoles(authz: unknown, roles: string[] | undefined): unknown {
  if (!roles) return authz
  if (authz === RBAC) return { scheme: RBAC, roles }
  if (isObject(authz) && authz.scheme === RBAC) return { ...authz, roles }
  throw new Problem(
    `--role sets the roles of one ${RBAC} object, and the claims have another authz`,
    'Put the roles in the claims file.',
  )
}

async function readClaims({ claims: path, sub, aud, role }: Options): Promise<ClaimsToIssue> {
  const file = path ? await readPublicFile(path) : {}
  if (path && 'exp' in file) {
    report('warning', `exp in ${pathName(path)} does not set the expiry; --expires does`)
  }
  const { authz = RBAC } = file
  const claims = {
    ...file,
    sub: sub ?? file.sub,
    aud: (aud?.length === 1 ? aud[0] : aud) ?? file.aud,
    authz: withRoles(authz, role),
  }
  if (claims.sub === undefined) throw new Problem('--sub is required, unless --claims has sub')
  return claims as ClaimsToIssue
}

/** These are signed as they are given, since either could be meant. */
function warnOfSlips({ aud }: ClaimsToIssue, { role = [], onward = [] }: Options): void {
  for (const url of [aud ?? [], onward].flat().filter((one) => one.endsWith('/'))) {
    const hint = `Audiences are compared exactly, so it does not match ${word(url.slice(0, -1))}.`
    report('warning', `the audience ${word(url)} has a trailing slash`, hint)
  }
  for (const name of role.filter((one) => one.includes(','))) {
    const hint = 'For several roles, repeat the option: --role a --role b'
    report('warning', `--role ${word(name)} is one role, with a comma in its name`, hint)
  }
}

const HINTS: Partial<Record<HwtError['code'], string>> = {
  audience_array_not_permitted: 'Publish "aud_array_permitted": true, and give it with --metadata.',
  audience_required: 'Add --aud.',
  too_large: 'Use fewer or shorter claims.',
}

async function run(options: Options): Promise<void> {
  if (options.expires === 0) throw new Problem('--expires must be 1s or more')
  const codec = codecs.find(({ id }) => id === options.format)
  const issuer = await openIssuer(options, { ...options.issuer, codec })
  const claims = await readClaims(options)
  const constraints = await readConstraints(options.constraints)
  const { expires: expiresInSeconds, onward } = options
  const issue = async () => {
    const authz = constraints ? withConstraints(claims.authz, constraints) : claims.authz
    return issuer.issue({ ...claims, authz }, { expiresInSeconds, ...(onward && { onward }) })
  }
  const token = await issue().catch((error: unknown) => {
    const doing = options.claims ? `cannot sign ${pathName(options.claims)}` : 'cannot sign'
    return during(doing, error instanceof HwtError ? HINTS[error.code] : undefined)(error)
  })
  warnOfSlips(claims, options)
  printToken(token)
}
