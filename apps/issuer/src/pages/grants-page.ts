import { agentName, agentOrigin } from './agent.js'
import { grantFacts, headline } from './grant-facts.js'
import type { GrantView, Permission } from './grant-views.js'
import { html, type Html } from './html.js'
import { foreign, formToken, type Page, type Viewer } from './layout.js'
import { givenName } from './text.js'

/** One agent at one service. */
export interface Card {
  /** Its different permissions that are on this page, of `total`. */
  shown: [GrantView, ...GrantView[]]
  total: number
  isLive: boolean
}

export interface Revoked {
  ended: Permission
  /** The agent has another permission at the same service. */
  remainsHere: boolean
  /** The other services that it can use. */
  remainsAt: readonly string[]
  hasNamesake: boolean
  isWorkload: boolean
}

interface Content {
  cards: readonly Card[]
  number: number
  pages: number
  revoked?: Revoked
  isAdmin: boolean
}

function card({ shown, total, isLive }: Card, viewer: Viewer): Html {
  const [first] = shown
  const title = `agent-${first.id}`
  const button = (name: string, { id }: GrantView, words: string) =>
    html`<form method="post" action="/grants">
      ${formToken(viewer)}
      <button name="${name}" value="${id}" class="danger" aria-describedby="${title}">
        ${words}
      </button>
    </form>`
  const oneOfMany = (grant: GrantView) =>
    html`<div class="part">${grantFacts(grant)} ${button('only', grant, 'Revoke only this')}</div>`
  return html`<section>
    <h2 id="${title}">${headline(first, isLive)}</h2>
    <small>${agentOrigin(first.agent)}</small>
    <small
      ><code>${foreign(first.agent.id)}</code> at <code>${foreign(first.service.id)}</code></small
    >
    ${
      total > 1
        ? [button('revoke', first, `Revoke all ${total} permissions`), shown.map(oneOfMany)]
        : [grantFacts(first), button('revoke', first, 'Revoke')]
    }
  </section>`
}

function revokedNote({ ended, remainsHere, remainsAt, hasNamesake, isWorkload }: Revoked): Html {
  const [agent, service] = [agentName(ended.agent), ended.service.name]
  const what = givenName(ended.limits[0] ?? ended.rights.join(', '))
  const sentences = [
    remainsHere
      ? html`Revoked one permission: ${what}. ${agent}
          <strong>can still use ${service}</strong> with another.`
      : html`Revoked. ${agent} gets no more tokens for ${service}.`,
    'A service refuses the revoked tokens when it next checks for revocations, or when they expire.',
    remainsAt.length > 0 && html`The agent <strong>can still use ${remainsAt.join(', ')}</strong>.`,
    hasNamesake && html`<strong>Another app with the same name still has access.</strong>`,
    isWorkload &&
      'Your administrator set it up, so it gets access again with a newer sign-in of yours. Ask them if that must stop.',
  ]
  return html`<p class="note" role="status">${sentences.map((one) => [one, ' '])}</p>`
}

const pager = ({ number, pages }: Content) =>
  html`<nav class="row" aria-label="Pages">
    ${number > 1 && html`<a href="/grants?page=${number - 1}">Newer</a>`}
    <span>Page ${number} of ${pages}</span>
    ${number < pages && html`<a href="/grants?page=${number + 1}">Older</a>`}
  </nav>`

export function grantsPage(viewer: Viewer, content: Content): Page {
  const { cards, pages, revoked, isAdmin } = content
  const summary =
    cards.length > 0
      ? 'Revoke any that you do not know or no longer use. We see when an agent gets a token, and not when it uses one.'
      : 'No agent can act for you. One appears here when you allow it.'
  const body = html`<section>
      <h1>Your agents</h1>
      ${revoked && revokedNote(revoked)}
      <p>${summary}</p>
      ${isAdmin && html`<p><a href="/admin">Everybody’s agents and records</a></p>`}
    </section>
    ${cards.map((one) => card(one, viewer))} ${pages > 1 && pager(content)}`
  return { title: 'Your agents', body, viewer }
}
