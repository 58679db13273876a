// What the commands share: their flags, and the database that the config names.
import { Problem } from '@hwt/server/problem'
import type { Command } from 'commander'
import { openDatabase, type Database } from '../store/database/database.js'
import { loadSettings, type Settings } from '../settings/settings.js'
import { agentNamed, userNamed } from '../subjects.js'
import { nowSeconds, parseDuration } from '../time.js'

/** Of two values, commander would keep the last, and so revoke only one of two users. */
const once = (flag: string, read: (text: string) => string) => (text: string, earlier?: string) => {
  if (earlier !== undefined) throw new Problem(`${flag} can be given only once`)
  return read(text)
}

function readUser(text: string): string {
  const user = userNamed(text)
  if (!user) throw new Problem("--user must be a user's sub, such as user:4503")
  return user
}

function readAgent(text: string): string {
  const agent = agentNamed(text)
  if (agent) return agent
  throw new Problem(
    '--agent must be svc:NAME for a workload, client:ID for an OAuth client, partner:NAME or subagent:NAME:ID',
  )
}

export const CONFIG = ['--config <FILE>', "the issuer's settings"] as const
export const JSON_LINES = ['--json', 'print one line of JSON for each'] as const
const USER = ['--user <SUB>', 'a user, as user:SUB or SUB', once('--user', readUser)] as const
const AGENT = [
  '--agent <SUB>',
  'an agent, as svc:NAME, client:ID, partner:NAME or subagent:NAME:ID',
  once('--agent', readAgent),
] as const
export const GRANT = [
  '--grant <ID>',
  'one grant',
  once('--grant', (id) => id.trim().toLowerCase()),
] as const

/** A command that can be about one user or agent. */
export const partyCommand = (program: Command, name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .requiredOption(...CONFIG)
    .option(...USER)
    .option(...AGENT)

/** UNIX seconds. */
export function readSince(text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  const seconds = parseDuration(text)
  if (Number.isNaN(seconds))
    throw new Problem('--since must be a time with its unit, such as 30m, 24h or 7d')
  return Math.max(nowSeconds() - seconds, 0)
}

export async function withDatabase(
  config: string,
  work: (database: Database, settings: Settings) => Promise<void>,
): Promise<void> {
  const settings = await loadSettings(config)
  const database = await openDatabase(settings.database, { migrate: false })
  await work(database, settings).finally(() => database.close())
}
