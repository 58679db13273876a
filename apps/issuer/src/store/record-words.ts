// What a record says, and what a revocation did, as the commands and /admin show it.
import { withoutConstraints } from '@hwt/delegation'
import { rolesOf } from '@hwt/hwtr'
import { counted } from '../plural.js'
import { authzInWords } from '../tasks/limits.js'
import { isoTime } from '../time.js'
import type { AuditRecord } from './record.js'
import type { Ended } from './revocations.js'

/** `iss` is set for another issuer's party, which is none of our users or agents. */
export interface ShownParty {
  sub: string
  iss?: string
}

/** Who acts for whom, the user first. */
export function partiesOf({ user, agent, chain = [] }: AuditRecord): ShownParty[] {
  const ours = chain.at(-1)?.iss
  const links = chain.map(({ iss, sub }) => (iss === ours ? { sub } : { sub, iss }))
  const unlinked = (sub?: string) =>
    sub === undefined || links.some((link) => link.sub === sub && !link.iss) ? [] : [{ sub }]
  return [...unlinked(user), ...links, ...unlinked(agent)]
}

const SHOWN_APART = ['time', 'event', 'user', 'agent', 'chain', 'authz']

/** All but its time, event and parties. */
export function detailsOf(record: AuditRecord): [name: string, values: string[]][] {
  const { authz, workload, expires } = record
  const details: Record<string, unknown> = {
    roles: authz && rolesOf(withoutConstraints({ authz })),
    limits: authz && authzInWords(authz).join(' '),
    ...record,
    workload: workload?.sub,
    expires: expires && isoTime(expires),
  }
  return Object.entries(details)
    .filter(([name, value]) => !SHOWN_APART.includes(name) && value !== undefined && value !== '')
    .map(([name, value]) => [name, [value].flat().map(String)])
}

export const endedInWords = ({ grants, tokens }: Ended): string =>
  `Revoked ${counted(grants, 'grant')}${tokens ? ` and ${counted(tokens, 'other token')}` : ''}.`
