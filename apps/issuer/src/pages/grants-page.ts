import { agentName, agentOrigin, type Agent } from './agent.js'
import { html, type Html } from './html.js'
import { foreign, formToken, type Page, type Viewer } from './layout.js'

export interface TokenView {
  issued: number
  audience: string
  /** Each party's `sub`, the user first. */
  chain: readonly string[]
}

export interface GrantView {
  id: string
  agent: Agent
  service: string
  /** The services to which that one may pass the rights on. */
  onward: readonly string[]
  rights: readonly string[]
  created: number
  lastUsed?: number
  ends: number
  tokens: readonly TokenView[]
}

// With no script, a page cannot know the reader's time zone.
const UTC = new Intl.DateTimeFormat('en-GB', {
  dateStyle: 'medium',
  timeStyle: 'short',
  timeZone: 'UTC',
})

function time(seconds: number): Html {
  const date = new Date(seconds * 1000)
  return html`<time datetime="${date.toISOString()}">${UTC.format(date)} UTC</time>`
}

const token = ({ issued, audience, chain }: TokenView) =>
  html`<li>
    <code>${chain.map((sub, index) => [index > 0 && ' → ', foreign(sub)])}</code>
    <small>${time(issued)}, for ${foreign(audience)}</small>
  </li>`

const recentTokens = (tokens: readonly TokenView[]) =>
  html`<details>
    <summary>Recent tokens (${tokens.length})</summary>
    <ul>
      ${tokens.map(token)}
    </ul>
  </details>`

const card = (grant: GrantView, index: number, viewer: Viewer) =>
  html`<section>
    <h2 id="agent-${index}">${agentName(grant.agent)} can use ${grant.service}</h2>
    <small>${agentOrigin(grant.agent)}</small>
    <dl>
      <dt>May</dt>
      <dd>
        <ul>
          ${grant.rights.map((words) => html`<li>${words}</li>`)}
          ${grant.rights.length === 0 && html`<li>Nothing at present</li>`}
        </ul>
        ${grant.onward.length > 0 && html`<small>${grant.service} may pass these rights on to ${grant.onward.join(', ')}.</small>`}
      </dd>
      <dt>Since</dt>
      <dd>${time(grant.created)}</dd>
      <dt>Last used</dt>
      <dd>${grant.lastUsed === undefined ? 'Not yet' : time(grant.lastUsed)}</dd>
      <dt>Ends</dt>
      <dd>${time(grant.ends)}</dd>
    </dl>
    ${grant.tokens.length > 0 && recentTokens(grant.tokens)}
    <form method="post" action="/grants">
      ${formToken(viewer)}
      <button name="revoke" value="${grant.id}" class="danger" aria-describedby="agent-${index}">
        Revoke
      </button>
    </form>
  </section>`

const REVOKED = html`<p class="note" role="status">
  Revoked. The agent gets no more tokens, and services will shortly refuse those that it has.
</p>`

export function grantsPage(viewer: Viewer, grants: readonly GrantView[], revoked: boolean): Page {
  const summary =
    grants.length > 0
      ? 'These can act for you. Revoke any that you do not know or no longer use.'
      : 'No agent can act for you. One appears here when you allow it.'
  const body = html`<section>
      <h1>Your agents</h1>
      ${revoked && REVOKED}
      <p>${summary}</p>
    </section>
    ${grants.map((grant, index) => card(grant, index, viewer))}`
  return { title: 'Your agents', body, viewer }
}
