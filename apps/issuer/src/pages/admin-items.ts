// One grant, record or block, in a list of /admin.
import type { Names } from '../store/names.js'
import { detailsOf, partiesOf } from '../store/record-words.js'
import type { AuditRecord } from '../store/record.js'
import type { Target } from '../store/revocations.js'
import { adminPath, targetFor } from './admin-query.js'
import { agentOrigin } from './agent.js'
import { arrows, grantFacts, headline, partyId } from './grant-facts.js'
import type { GrantView } from './grant-views.js'
import { html, type Html } from './html.js'
import { foreign, formToken, type Viewer } from './layout.js'
import { givenName, time } from './text.js'

/** A host may have given itself any name, so that is in quotes. The id is always beside it. */
export function named(sub: string, name?: string): Html {
  const id = html`<code>${foreign(sub)}</code>`
  if (name === undefined) return id
  return sub.startsWith('user:') ? html`${givenName(name)} ${id}` : html`“${givenName(name)}” ${id}`
}

export const partyLink = (sub: string, name?: string): Html =>
  html`<a href="${adminPath({ target: targetFor(sub) })}">${named(sub, name)}</a>`

const grantLink = (grant: string) =>
  html`<a href="${adminPath({ view: 'records', target: { grant } })}"><code>${grant}</code></a>`

export const actionForm = (viewer: Viewer, target: Target, button: Html): Html =>
  html`<form method="post" action="${viewer.path}">
    ${formToken(viewer)}
    ${Object.entries<string>(target).map(([kind, id]) => html`<input type="hidden" name="${kind}" value="${id}" />`)}
    ${button}
  </form>`

export function grantItem(grant: GrantView, names: Names, viewer: Viewer): Html {
  const title = `grant-${grant.id}`
  const parties = html`<dt>For</dt>
    <dd>${partyLink(grant.user, names.get(grant.user))}</dd>
    <dt>Agent</dt>
    <dd>${partyLink(grant.agent.id)}<small>${agentOrigin(grant.agent)}</small></dd>
    <dt>Service</dt>
    <dd><code>${foreign(grant.service.id)}</code></dd>
    <dt>Grant</dt>
    <dd>${grantLink(grant.id)}</dd>`
  const button = html`<button
    name="action"
    value="revoke"
    class="danger"
    aria-describedby="${title}"
  >
    Revoke
  </button>`
  return html`<section>
    <h2 id="${title}">${headline(grant, !grant.outdated)}</h2>
    ${grantFacts(grant, parties)} ${actionForm(viewer, { grant: grant.id }, button)}
  </section>`
}

export function recordItem(record: AuditRecord, names: Names): Html {
  const { user, userName, agent, agentName, grant, partner, by, byName } = record
  const nameOf = (sub: string) =>
    (sub === user ? userName : sub === agent ? agentName : undefined) ?? names.get(sub)
  const parties = partiesOf(record).map(({ sub, iss }) =>
    iss === undefined ? partyLink(sub, nameOf(sub)) : html`<code>${partyId({ sub, iss })}</code>`,
  )
  const linked: Record<string, Html | undefined> = {
    grant: grant === undefined ? undefined : grantLink(grant),
    partner: partner === undefined ? undefined : partyLink(partner),
    by: by?.startsWith('user:') ? partyLink(by, byName) : undefined,
  }
  const details = detailsOf(record)
    .filter(([name]) => !name.endsWith('Name'))
    .map(
      ([name, values]) =>
        html`<dt>${name}</dt>
          <dd>${linked[name] ?? foreign(values.join(', '))}</dd>`,
    )
  return html`<section class="record">
    <h2>${record.event} <time>${record.time}</time></h2>
    ${parties.length > 0 && html`<p>${arrows(parties)}</p>`}
    ${details.length > 0 && html`<dl>${details}</dl>`}
  </section>`
}

export const blockItem = ({ sub, since }: { sub: string; since: number }, names: Names): Html =>
  html`<section>
    ${partyLink(sub, names.get(sub))}<small>Blocked since ${time(since)}</small>
  </section>`
