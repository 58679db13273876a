// Whom `verify` and `serve` trust: their flags, and the verifier made from them.
import { createVerifier, type VerifierOptions } from '@hwt/hwtr'
import { Problem } from '@hwt/server/problem'
import { loadTrust, type IssuerEntry, type Trust } from '@hwt/server/trust'
import type { Command } from 'commander'
import { inputPath, list, option, origin, type Origin } from './arguments.js'

export interface TrustFlags {
  issuer?: Origin[]
  jwks?: string[]
  metadata?: string[]
  root?: Origin[]
  allowUnknownIssuers?: boolean
}

/** Adds all of `TrustFlags` but `--issuer`, which only some commands require. */
export function addTrustFlags(command: Command): Command {
  const file = (flag: string, text: string) => option(`${flag} <FILE>`, text, list(inputPath))
  return command
    .addOption(file('--jwks', "the issuer's hwt-keys.json, so that nothing is fetched"))
    .addOption(file('--metadata', "the issuer's hwt.json, for its rules"))
    .addOption(option('--root <URL>', 'accept only chains proven from this origin', list(origin)))
    .option('--allow-unknown-issuers', 'with --root: let any issuer continue a proven chain')
}

/** The nth file belongs to the nth issuer. With one issuer the last file wins, as with any flag. */
function filesOf(flag: string, files: string[] | undefined, issuers: number): string[] {
  if (!files || files.length === issuers) return files ?? []
  if (issuers === 1) return files.slice(-1)
  throw new Problem(
    `there are ${files.length} of ${flag} and ${issuers} of --issuer`,
    `Give one ${flag} for each --issuer, in the same order.`,
  )
}

function issuerEntries({ issuer = [], ...flags }: TrustFlags): IssuerEntry[] {
  const jwks = filesOf('--jwks', flags.jwks, issuer.length)
  const metadata = filesOf('--metadata', flags.metadata, issuer.length)
  return issuer.map((one, i) => ({ issuer: one.issuer, jwks: jwks[i], metadata: metadata[i] }))
}

export const trustFromFlags = (flags: TrustFlags): Trust => ({
  issuers: issuerEntries(flags),
  roots: flags.root?.map(({ issuer }) => issuer),
  allowUnknownIssuers: flags.allowUnknownIssuers,
})

export const openVerifier = async (
  trust: Trust,
  options: Pick<VerifierOptions, 'audience' | 'fetch' | 'onEvent' | 'stateChecks'>,
) => createVerifier({ ...options, ...(await loadTrust(trust)) })
