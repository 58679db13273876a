import { withoutConstraints } from '@hwt/delegation'
import { describeConstraints, rolesOf } from '@hwt/hwtr'
import { word } from '@hwt/server/escape'
import type { Command } from 'commander'
import { createAudit } from '../store/audit.js'
import { createGrants, type ListedGrant } from '../store/grants.js'
import type { AuditRecord } from '../store/record.js'
import { isoTime } from '../time.js'
import { JSON_LINES, partyCommand, readSince, withDatabase } from './options.js'
import { print, tablePrinter } from './output.js'

interface Flags {
  config: string
  user?: string
  agent?: string
  since?: string
  json?: boolean
}

const GRANT_COLUMNS = ['GRANT', 'USER', 'AGENT', 'RESOURCE', 'ROLES', 'LAST USED', 'ENDS']

const shownGrant = (grant: ListedGrant) => {
  const { id, user, agent, resource, roles, provider, created, lastUsed, ends } = grant
  return {
    ...{ id, user, agent, resource, roles, provider },
    created: isoTime(created),
    lastUsed: lastUsed === undefined ? undefined : isoTime(lastUsed),
    ends: isoTime(ends),
  }
}

async function listGrants({ config, user, agent, since, json }: Flags): Promise<void> {
  const earliest = readSince(since) ?? 0
  await withDatabase(config, async (database, settings) => {
    const printRows = tablePrinter(GRANT_COLUMNS)
    let count = 0
    for await (const page of createGrants(database, settings).pages({ user, agent })) {
      const grants = page
        .filter(({ created, lastUsed = created }) => lastUsed >= earliest)
        .map(shownGrant)
      count += grants.length
      if (json) for (const grant of grants) await print(JSON.stringify(grant))
      else {
        await printRows(
          grants.map(({ id, user, agent, resource, roles, lastUsed = 'never', ends }) => [
            ...[id, user, agent, resource].map(word),
            ...[roles.join(','), lastUsed, ends],
          ]),
        )
      }
    }
    if (!count && !json) await print('No grant is live.')
  })
}

function describe({
  time,
  event,
  user,
  agent,
  chain,
  authz,
  workload,
  expires,
  ...rest
}: AuditRecord) {
  const subs = new Set(
    [user, ...(chain ?? []).map(({ sub }) => sub), agent].filter((sub) => sub !== undefined),
  )
  const details = {
    roles: authz && rolesOf(withoutConstraints({ authz })),
    limits: authz && describeConstraints(authz).flat().join('; '),
    ...rest,
    workload: workload?.sub,
    expires: expires && isoTime(expires),
  }
  const pairs = Object.entries(details)
    .filter(([, value]) => value !== undefined && value !== '')
    .map(([name, value]) => `${name}=${[value].flat().map(String).map(word).join(',')}`)
  return [time, event.padEnd(10), [...subs].map(word).join(' → '), ...pairs]
    .filter(Boolean)
    .join('  ')
}

async function listRecords({ config, user, agent, since, json }: Flags): Promise<void> {
  const filter = { user, agent, sinceMs: (readSince(since) ?? 0) * 1000 }
  await withDatabase(config, async (database) => {
    for await (const record of createAudit(database).read(filter)) {
      await print(json ? JSON.stringify(record) : describe(record))
    }
  })
}

export function lists(program: Command): void {
  const add = (name: string, description: string, since: string) =>
    partyCommand(program, name, description)
      .option('--since <TIME>', `only those ${since} within this time, such as 24h`)
      .option(...JSON_LINES)
  add('grants', 'list the live grants', 'made or used').action(listGrants)
  add('audit', 'print the audit log, oldest first', 'made').action(listRecords)
}
