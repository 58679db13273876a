import { word } from '@hwt/server/escape'
import type { Command } from 'commander'
import type { Settings } from '../settings/settings.js'
import { createAudit } from '../store/audit.js'
import { createGrants, hostNameOf, type ListedGrant } from '../store/grants.js'
import { createNames, type Names } from '../store/names.js'
import { detailsOf, partiesOf } from '../store/record-words.js'
import type { AuditRecord } from '../store/record.js'
import { limitsInWords } from '../tasks/limits.js'
import { isoTime } from '../time.js'
import { statusOf } from '../token/grant-status.js'
import { JSON_LINES, partyCommand, readSince, withDatabase } from './options.js'
import { print, tablePrinter } from './output.js'

interface Flags {
  config: string
  user?: string
  agent?: string
  since?: string
  json?: boolean
}

const GRANT_COLUMNS = [
  ...['GRANT', 'USER', 'AGENT', 'RESOURCE', 'ROLES', 'LAST TOKEN', 'ENDS'],
  ...['STATE', 'DETAILS'],
]

function shownGrant(settings: Settings, grant: ListedGrant, names: Names) {
  const { id, user, agent, resource, roles, provider, created, lastUsed, ends } = grant
  const { outdated } = statusOf(settings, grant)
  return {
    ...{ id, user, agent, resource, roles, provider },
    created: isoTime(created),
    lastUsed: lastUsed === undefined ? undefined : isoTime(lastUsed),
    ends: isoTime(ends),
    state: outdated ? 'outdated' : 'live',
    reason: outdated,
    userName: names.get(user),
    agentName: hostNameOf(grant),
    limits: grant.limits && limitsInWords(grant),
  }
}

const pair = (name: string, values: string | string[] | undefined) =>
  values === undefined ? [] : [`${name}=${[values].flat().map(word).join(',')}`]

function grantRow(grant: ReturnType<typeof shownGrant>): string[] {
  const { id, user, agent, resource, roles, lastUsed = 'never', ends, state } = grant
  const details = (['reason', 'userName', 'agentName', 'limits'] as const).flatMap((name) =>
    pair(name, grant[name]),
  )
  const ids = [id, user, agent, resource].map(word)
  return [...ids, roles.join(','), lastUsed, ends, state, details.join('  ')]
}

async function listGrants({ config, user, agent, since, json }: Flags): Promise<void> {
  const earliest = readSince(since) ?? 0
  await withDatabase(config, async (database, settings) => {
    const printRows = tablePrinter(GRANT_COLUMNS)
    let count = 0
    for await (const page of createGrants(database, settings).pages({ user, agent })) {
      const names = await createNames(database).of(page.map((grant) => grant.user))
      const grants = page
        .filter(({ created, lastUsed = created }) => lastUsed >= earliest)
        .map((grant) => shownGrant(settings, grant, names))
      count += grants.length
      if (json) for (const grant of grants) await print(JSON.stringify(grant))
      else await printRows(grants.map(grantRow))
    }
    if (!count && !json) await print('No grant is live.')
  })
}

/** A record that has no name of its own for a party gets the latest one. */
const withNames = (record: AuditRecord, names: Names): AuditRecord => ({
  ...record,
  userName: record.userName ?? names.get(record.user ?? ''),
  agentName: record.agentName ?? names.get(record.agent ?? ''),
})

function describe(record: AuditRecord): string {
  const parties = partiesOf(record).map(({ sub, iss }) =>
    iss === undefined ? word(sub) : `${word(sub)} at ${word(iss)}`,
  )
  const details = detailsOf(record).flatMap(([name, values]) => pair(name, values))
  return [record.time, record.event.padEnd(10), parties.join(' → '), ...details]
    .filter(Boolean)
    .join('  ')
}

async function listRecords({ config, user, agent, since, json }: Flags): Promise<void> {
  const filter = { user, agent, sinceMs: (readSince(since) ?? 0) * 1000 }
  await withDatabase(config, async (database) => {
    for await (const page of createAudit(database).pages(filter)) {
      const names = await createNames(database).of(page.flatMap((one) => [one.user, one.agent]))
      for (const record of page.map((one) => withNames(one, names))) {
        await print(json ? JSON.stringify(record) : describe(record))
      }
    }
  })
}

export function lists(program: Command): void {
  const add = (name: string, description: string, since: string) =>
    partyCommand(program, name, description)
      .option('--since <TIME>', `only those ${since} within this time, such as 24h`)
      .option(...JSON_LINES)
  add('grants', 'list the grants that have not ended', 'made or used').action(listGrants)
  add('audit', 'print the audit log, oldest first', 'made').action(listRecords)
}
