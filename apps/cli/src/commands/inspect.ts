import { codecs } from '@hwt/common'
import { checkExpiry, toFailure, type TokenFields } from '@hwt/core'
import { inspectToken } from '@hwt/hwtr'
import { withSignedDigits } from '@hwt/server/digits'
import { EXIT, Problem } from '@hwt/server/problem'
import type { Command } from 'commander'
import { diagnose, MAX_TOKEN_BYTES, readToken, TOKEN_HELP } from '../input/token.js'
import { shortSignature } from '../output/escape.js'
import { print, printJson, report, styled } from '../output/terminal.js'
import { describeClaims, describeFields } from '../output/token.js'

const HELP = `
${TOKEN_HELP}

Examples:
  hwt inspect < token
  hwt inspect --json < token
  hwt inspect "Authorization: Bearer $TOKEN"`

export function inspect(program: Command): void {
  program
    .command('inspect')
    .description('show what a token says, without verifying it')
    .usage('[options] [TOKEN]')
    .argument('[TOKEN...]', 'the token (default: standard input)')
    .option('--json', 'print it as JSON')
    .addHelpText('after', HELP)
    .action(run)
}

/** An expiry in the wrong unit would look like a very long life. One that has passed shows itself. */
function warnOfExpiry(fields: TokenFields): void {
  try {
    checkExpiry(fields)
  } catch (error) {
    const failure = toFailure(error)
    if (failure.code !== 'expired') report('warning', failure.error)
  }
}

async function run(words: string[], { json }: { json?: boolean }): Promise<void> {
  const token = await readToken(words)
  const { fields, unverified, failure } = inspectToken(token, {
    codecs,
    maxTokenSizeBytes: MAX_TOKEN_BYTES,
  })
  if (json) {
    const { signature, kid, expires, format } = fields ?? {}
    const shown = signature && { signature: shortSignature(signature), kid, expires, format }
    printJson({
      verified: false,
      fields: shown,
      unverified: withSignedDigits(unverified, token),
      failure,
    })
  } else if (fields) {
    print(
      [styled('yellow', 'NOT VERIFIED'), '  Anyone can have written this. Check it: hwt verify'],
      ...describeFields(fields),
      ...(failure ? [] : describeClaims(unverified, token)),
    )
  }
  if (fields) warnOfExpiry(fields)
  if (failure) {
    const hint = diagnose(token, failure)
    throw new Problem(`${failure.code}: ${failure.error}`, hint, EXIT.refused)
  }
}
