import { word } from '@hwt/server/escape'
import { EXIT, Problem } from '@hwt/server/problem'
import type { Command } from 'commander'
import type { Database } from '../store/database/database.js'
import { endedInWords } from '../store/record-words.js'
import { createRevocations, subOf, type Subject, type Target } from '../store/revocations.js'
import { GRANT, partyCommand, withDatabase } from './options.js'
import { print } from './output.js'

type Flags = { config: string } & Record<string, string>

const CAUSE = { by: 'command' }

function onlyOne(flags: Record<string, string>, names: string): Target {
  if (Object.keys(flags).length !== 1) throw new Problem(`give exactly one of ${names}`)
  return flags as Target
}

/** A mistyped name must not look like a success. */
const nothingLive = (subject: Subject) =>
  `${word(subOf(subject))} had nothing live. If you expected more, check the name with hwt-issuer grants.`

async function checkExists({ db }: Database, id: string): Promise<void> {
  if (await db.selectFrom('grants').select('id').where('id', '=', id).executeTakeFirst()) return
  throw new Problem('there is no grant with that id', 'hwt-issuer grants lists them.', EXIT.refused)
}

async function revoke({ config, ...flags }: Flags): Promise<void> {
  const target = onlyOne(flags, '--grant, --user and --agent')
  await withDatabase(config, async (database) => {
    if ('grant' in target) await checkExists(database, target.grant)
    const ended = await createRevocations(database).revoke(target, CAUSE)
    if (ended.grants || ended.tokens) await print(endedInWords(ended))
    else await print('grant' in target ? 'It was revoked already.' : nothingLive(target))
  })
}

async function block({ config, ...flags }: Flags): Promise<void> {
  const subject = onlyOne(flags, '--user and --agent') as Subject
  await withDatabase(config, async (database) => {
    const ended = await createRevocations(database).block(subject, CAUSE)
    await print(`Blocked ${word(subOf(subject))}.`)
    await print(ended.grants || ended.tokens ? endedInWords(ended) : nothingLive(subject))
  })
}

async function unblock({ config, ...flags }: Flags): Promise<void> {
  const subject = onlyOne(flags, '--user and --agent') as Subject
  await withDatabase(config, async (database) => {
    const wasBlocked = await createRevocations(database).unblock(subject, CAUSE)
    const name = word(subOf(subject))
    await print(wasBlocked ? `Unblocked ${name}.` : `${name} was not blocked.`)
  })
}

export function revocations(program: Command): void {
  const add = (name: string, description: string) => partyCommand(program, name, description)
  add('revoke', 'end a grant, or all that a user or an agent has')
    .option(...GRANT)
    .action(revoke)
  add('block', 'revoke a user or an agent, and refuse it from then on').action(block)
  add('unblock', 'lift a block').action(unblock)
}
