import { EXIT, Problem, Problems } from '@hwt/server/problem'
import type { Command } from 'commander'
import { counted } from '../plural.js'
import { loadSettings } from '../settings/settings.js'
import { warningsOf } from '../settings/warnings.js'
import { failure, type Finding } from './check/finding.js'
import { CONFIG } from './options.js'
import { print } from './output.js'

async function report(about: string, findings: Finding[]): Promise<number> {
  if (!findings.some(({ level }) => level === 'error')) await print(`ok       ${about}`)
  for (const { level, text } of findings) await print(`${level.padEnd(8)} ${about}: ${text}`)
  return findings.filter(({ level }) => level === 'error').length
}

async function run({ config }: { config: string }): Promise<void> {
  const settings = await loadSettings(config).catch(async (error: unknown) => {
    const faults = await report(
      'config',
      (error instanceof Problems ? error.all : [error]).map(failure),
    )
    throw new Problem(`the config has ${counted(faults, 'fault')}, so nothing else was tried`)
  })
  const [{ checkDatabase }, { providerChecks }] = await Promise.all([
    import('./check/database.js'),
    import('./check/providers.js'),
  ])
  const warnings = [...warningsOf(settings)].map((text): Finding => ({ level: 'warning', text }))
  // All have begun, so that many providers that do not answer take no longer than one.
  const checks: [string, Finding[] | Promise<Finding[]>][] = [
    ['config', warnings],
    ['database', checkDatabase(settings)],
    ...providerChecks(settings),
  ]
  let faults = 0
  for (const [about, findings] of checks) faults += await report(about, await findings)
  if (faults) throw new Problem(`found ${counted(faults, 'fault')}`, undefined, EXIT.refused)
}

export function check(program: Command): void {
  program
    .command('check')
    .description('try the config, the database and each provider, and change nothing')
    .requiredOption(...CONFIG)
    .action(run)
}
