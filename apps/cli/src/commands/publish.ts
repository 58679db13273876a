import { existsSync } from 'node:fs'
import { mkdir, realpath } from 'node:fs/promises'
import { join, sep } from 'node:path'
import { createVerifier, type Issuer } from '@hwt/hwtr'
import { holdsSecrets, readMetadata } from '@hwt/server/documents'
import { word } from '@hwt/server/escape'
import { readObject } from '@hwt/server/json'
import { during, Problem } from '@hwt/server/problem'
import { pathName } from '@hwt/server/secrets'
import type { Command } from 'commander'
import { replacePublicFile } from '../files/write.js'
import { inputPath, option, origin, outputPath, required, type Origin } from '../input/arguments.js'
import { openIssuer } from '../input/documents.js'
import { shellWord } from '../output/escape.js'
import { toJson } from '../output/json.js'
import { print, report } from '../output/terminal.js'

const HELP = `
Writes hwt-keys.json and hwt.json to DIR/.well-known/. They hold no secret.
Without --metadata, an hwt.json that is already there stays as it is.

Examples:
  hwt publish --keys keys.json --issuer https://auth.example.com --out site
  echo '{ "aud_required": true }' | hwt publish --keys keys.json \\
    --issuer https://auth.example.com --out site --metadata -`

interface Options {
  keys: string
  issuer: Origin
  out: string
  metadata?: string
}

export function publish(program: Command): void {
  program
    .command('publish')
    .description('write the public documents that make a static host an issuer')
    .addOption(required('--keys <FILE>', 'the key file', inputPath))
    .addOption(required('--issuer <URL>', 'the origin that will serve DIR', origin))
    .addOption(required('--out <DIR>', "the site's root folder", outputPath))
    .addOption(option('--metadata <FILE>', 'JSON with fields for hwt.json', inputPath))
    .addHelpText('after', HELP)
    .action(run)
}

async function checkKeptMetadata(path: string, issuer: Issuer, given: Origin): Promise<void> {
  await createVerifier({
    audience: given.issuer,
    issuers: [{ issuer: given.issuer, jwks: issuer.jwks(), metadata: await readMetadata(path) }],
    allowHttpLoopback: given.allowHttpLoopback,
  }).catch(during(path, 'Mend or delete that file, or replace it with --metadata FILE.'))
}

async function isInside(path: string, folder: string): Promise<boolean> {
  const file = await realpath(path).catch(() => '')
  return file.startsWith(join(await realpath(folder), sep))
}

async function run(options: Options): Promise<void> {
  const issuer = await openIssuer(options, options.issuer)
  const folder = join(options.out, '.well-known')
  const [keysPath, metadataPath] = [join(folder, 'hwt-keys.json'), join(folder, 'hwt.json')]
  for (const path of [keysPath, metadataPath]) {
    if (holdsSecrets(await readObject(path).catch(() => undefined))) {
      throw new Problem(`${path} holds private keys`, 'Move it out of the folder that is served.')
    }
  }
  // Publishing after a rotation must not switch a policy such as `aud_required` off.
  const keepsMetadata = !options.metadata && existsSync(metadataPath)
  if (keepsMetadata) await checkKeptMetadata(metadataPath, issuer, options.issuer)

  const [jwks, metadata] = [issuer.jwks(), issuer.metadata()]
  const write = (path: string, document: object) =>
    replacePublicFile(path, toJson(document)).catch(during(`cannot write ${path}`))
  await mkdir(folder, { recursive: true }).catch(during(`cannot write to ${pathName(options.out)}`))
  if (!keepsMetadata) await write(metadataPath, metadata)
  await write(keysPath, jwks)

  print(
    `Wrote ${keysPath} with ${jwks.keys.map(({ kid }) => word(kid)).join(', ')}`,
    `${keepsMetadata ? 'Kept' : 'Wrote'} ${metadataPath}`,
    `Next: deploy ${shellWord(options.out)}, then run: hwt doctor ${metadata.issuer}`,
  )
  if (await isInside(options.keys, options.out)) {
    const hint = 'Move it elsewhere before you serve that folder.'
    report('warning', `the private key file ${options.keys} is inside ${options.out}`, hint)
  }
}
