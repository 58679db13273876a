import { Argument, type Command } from 'commander'
import { createKeyStore } from '../keys/store.js'
import { CONFIG, JSON_LINES, withDatabase } from './options.js'
import { print, tablePrinter } from './output.js'

async function run(
  action: string | undefined,
  { config, json }: { config: string; json?: boolean },
) {
  await withDatabase(config, async (database, settings) => {
    const store = createKeyStore(database, settings)
    if (action) await store.compromise()
    const { current, keys } = (await store.read()).keys
    const rows = keys.map(({ id, created, staged, activated, deactivated }) => ({
      id,
      state: id === current ? 'signing' : deactivated ? 'retiring' : 'staged',
      since: deactivated ?? activated ?? staged ?? created ?? '',
    }))
    if (json) for (const row of rows) await print(JSON.stringify(row))
    else
      await tablePrinter(['KEY', 'STATE', 'SINCE'])(
        rows.map(({ id, state, since }) => [id, state, since]),
      )
  })
}

export function keys(program: Command): void {
  const action = new Argument(
    '[action]',
    'compromise: replace every key at once, which ends all tokens',
  )
  program
    .command('keys')
    .description('list the signing keys, or replace them after a leak')
    .addArgument(action.choices(['compromise']))
    .requiredOption(...CONFIG)
    .option(...JSON_LINES)
    .action(run)
}
