// The part of a grant's card that /grants and /admin share.
import { detailsOf, partiesOf, type ShownParty } from '../store/record-words.js'
import type { AuditRecord } from '../store/record.js'
import { agentName } from './agent.js'
import type { GrantView, Permission } from './grant-views.js'
import { html, type Html } from './html.js'
import { foreign } from './layout.js'
import { givenName, time } from './text.js'

export const partyId = ({ sub, iss }: ShownParty): Html =>
  html`${foreign(sub)}${iss !== undefined && html` at ${foreign(iss)}`}`

export const arrows = (parties: readonly Html[]): Html =>
  html`${parties.map((party, index) => [index > 0 && ' → ', party])}`

export const timeOf = (record: AuditRecord): Html => time(Date.parse(record.time) / 1000)

export const headline = ({ agent, service }: Permission, isLive: boolean): Html =>
  html`${agentName(agent)} ${isLive ? 'can use' : 'gets no more tokens for'} ${service.name}`

const token = (record: AuditRecord) =>
  html`<li>
    <code>${arrows(partiesOf(record).map(partyId))}</code>
    <small>${timeOf(record)}, for ${foreign(record.audience ?? '')}</small>
  </li>`

/** `subagent:NAME:ID` is known to people by its name. */
const shortName = ({ sub }: ShownParty) => foreign(/^subagent:([^:]*)/.exec(sub)?.[1] ?? sub)

/** Its chain below the grant's own agent, and what its latest token allowed. */
function subagent(record: AuditRecord): Html {
  const { roles = [], limits = [] } = Object.fromEntries(detailsOf(record))
  return html`<li>
    ${arrows(partiesOf(record).slice(2).map(shortName))}
    <small><code>${foreign(record.agent ?? '')}</code></small>
    <small>Last token ${timeOf(record)}, as ${roles.join(', ')}. ${limits.map(givenName)}</small>
  </li>`
}

const subagents = ({ subagents: all, hasMoreSubagents }: GrantView) =>
  html`<dt>Sub-agents</dt>
    <dd>
      <ul class="subagents">
        ${all.map(subagent)} ${hasMoreSubagents && html`<li>There are more than these.</li>`}
      </ul>
    </dd>`

const recentTokens = ({ tokens }: GrantView) =>
  html`<details>
    <summary>Recent tokens (${tokens.length})</summary>
    <ul>
      ${tokens.map(token)}
    </ul>
  </details>`

/** The limits come first, since the roles alone would say more than is allowed. */
const limited = (roles: readonly string[], limits: readonly string[]) =>
  html`<ul class="limits">
      ${limits.map((line) => html`<li>${givenName(line)}</li>`)}
    </ul>
    <small>This is a part of: ${roles.join('; ')}.</small>`

const rights = ({ rights: all, limits, onward, service, outdated }: GrantView) =>
  html`<dt>${outdated ? 'Was allowed' : 'May'}</dt>
    <dd>
      ${
        limits.length > 0
          ? limited(all, limits)
          : html`<ul>
              ${all.map((words) => html`<li>${words}</li>`)}
            </ul>`
      }
      ${!outdated && onward.length > 0 && html`<small>${service.name} may pass these rights on to ${onward.join(', ')}.</small>`}
    </dd>`

/** `first` has more rows for the top of the list. */
export const grantFacts = (grant: GrantView, first?: Html): Html =>
  html`${grant.outdated && html`<p class="note">Out of date: ${grant.outdated}. Tokens from before work until they expire.</p>`}
    <dl>
      ${first} ${rights(grant)}
      <dt>Since</dt>
      <dd>
        ${time(grant.created)}
        ${grant.count > 1 && html`<small>You allowed this ${grant.count} times.</small>`}
      </dd>
      <dt>Last token</dt>
      <dd>${grant.lastToken === undefined ? 'None yet' : time(grant.lastToken)}</dd>
      <dt>Ends</dt>
      <dd>${time(grant.ends)}</dd>
      ${grant.subagents.length > 0 && subagents(grant)}
    </dl>
    ${grant.tokens.length > 0 && recentTokens(grant)}`
