import type { Command } from 'commander'
import { checkHeaders } from '../doctor/headers.js'
import { checkKeySet } from '../doctor/key-set.js'
import { checkMetadata } from '../doctor/metadata.js'
import { warning, type Finding } from '../doctor/finding.js'
import { visit } from '../doctor/visit.js'
import { origin } from '../input/arguments.js'
import { print, styled, type Line, type Style } from '../output/terminal.js'
import { EXIT } from '../problem.js'

const HELP = `
Fetches both documents as a verifier does. The exit status is 1 if a check
fails; warnings leave it at 0. For a private certificate authority, set
NODE_EXTRA_CA_CERTS.

Examples:
  hwt doctor https://auth.example.com
  hwt doctor http://localhost:8080`

export function doctor(program: Command): void {
  program
    .command('doctor')
    .description("check a live issuer's documents and cache headers")
    .argument('<ORIGIN>', 'the issuer, such as https://auth.example.com')
    .addHelpText('after', HELP)
    .action(run)
}

const STYLES: Record<Finding['level'], Style> = { ok: 'green', warn: 'yellow', FAIL: 'red' }

const describe = ({ level, text, fix }: Finding): Line[] => [
  ['  ', styled(STYLES[level], level.padEnd(4)), `  ${text}`],
  ...(fix ? [['        ', styled('dim', 'Fix:'), ` ${fix}`]] : []),
]

const PLAIN_HTTP = warning(
  'Plain HTTP works only for verifiers with allowHttpLoopback.',
  'Use HTTPS outside development.',
)

async function run(given: string): Promise<void> {
  const seen = await visit(origin(given, 'ORIGIN'))
  const { keys, metadata } = seen
  const ofKeys = [...(await checkKeySet(seen)), ...checkHeaders(keys)]
  if (seen.origin.allowHttpLoopback) ofKeys.push(PLAIN_HTTP)
  const ofMetadata = [...(await checkMetadata(seen)), ...checkHeaders(metadata)]

  const count = (level: Finding['level'], noun: string) => {
    const { length } = [...ofKeys, ...ofMetadata].filter((finding) => finding.level === level)
    return { length, text: `${length} ${noun}${length === 1 ? '' : 's'}` }
  }
  const [failures, warnings] = [count('FAIL', 'failure'), count('warn', 'warning')]
  if (failures.length) process.exitCode = EXIT.refused
  print(
    ...[styled('bold', keys.url), ...ofKeys.flatMap(describe), ''],
    ...[styled('bold', metadata.url), ...ofMetadata.flatMap(describe), ''],
    styled(failures.length ? 'red' : 'green', `${failures.text}, ${warnings.text}`),
  )
}
