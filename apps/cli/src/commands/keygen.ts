import { generateKeys, Hwtr, type KeyType } from '@hwt/hwtr'
import type { Command } from 'commander'
import { createPrivateFile } from '../files/write.js'
import { oneOf, option, outputPath, required } from '../input/arguments.js'
import { pathName } from '../input/secrets.js'
import { shellWord } from '../output/escape.js'
import { toJson } from '../output/json.js'
import { print } from '../output/terminal.js'
import { during, Problem, systemCode } from '../problem.js'

const TYPES = Object.keys(Hwtr.ALGORITHMS)

const HELP = `
Only you can read the file, and an existing file is never replaced.

Examples:
  hwt keygen --out keys.json
  hwt keygen --out keys.json --type ECDSA-P256`

export function keygen(program: Command): void {
  program
    .command('keygen')
    .description('make a key file with one signing key')
    .addOption(required('--out <FILE>', 'the key file to create', outputPath))
    .addOption(option('--type <TYPE>', `${TYPES.join(', ')} (default: Ed25519)`, oneOf(TYPES)))
    .addHelpText('after', HELP)
    .action(run)
}

async function run({ out, type }: { out: string; type?: KeyType }): Promise<void> {
  const keys = await generateKeys({ type })
  await createPrivateFile(out, toJson(keys)).catch((error: unknown) => {
    if (systemCode(error) !== 'EEXIST') during(`cannot write ${pathName(out)}`)(error)
    throw new Problem(
      `${out} already exists, and is left as it is`,
      `To add a key to a key file, use: hwt rotate stage --keys ${shellWord(out)}`,
    )
  })
  print(
    `Wrote ${out} with the ${keys.type} key ${keys.current}. Keep this file secret.`,
    keys.type === 'HMAC'
      ? "An HMAC key is for the library's Hwtr class: it cannot be published or sign for an issuer."
      : `Next: hwt publish --keys ${shellWord(out)} --issuer URL --out DIR`,
  )
}
