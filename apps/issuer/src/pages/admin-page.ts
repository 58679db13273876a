import type { Names } from '../store/names.js'
import { endedInWords } from '../store/record-words.js'
import { subOf, type Ended, type Subject, type Target } from '../store/revocations.js'
import { actionForm, named, partyLink } from './admin-items.js'
import type { List } from './admin-lists.js'
import { ADMIN, adminPath, type AdminQuery } from './admin-query.js'
import { html, type Html } from './html.js'
import { foreign, type Page, type Viewer } from './layout.js'

/** The one user, agent or grant that the page is about. */
export interface Focus {
  target: Target
  name?: string
  isBlocked?: boolean
  isSelf?: boolean
}

export interface Outcome extends Ended {
  action: string
}

interface Content {
  query: AdminQuery
  focus?: Focus
  list: List
  outcome?: Outcome
}

const TITLE = 'Administration'
const TABS = { grants: 'Grants', records: 'Records', blocks: 'Blocks' }
const EMPTY = { grants: 'No grant is live.', records: 'No record.', blocks: 'Nobody is blocked.' }

const OWN_RECORDS = html`<p>
  <small
    >These are the agent’s own. For tokens that others got from its tokens, open their grant.</small
  >
</p>`

const searchForm = (text = '') =>
  html`<form action="${ADMIN}" role="search">
    <label for="q">Find a user, agent or grant</label>
    <div class="row">
      <input
        type="text"
        id="q"
        name="q"
        value="${text}"
        placeholder="A name or an id"
        autocapitalize="off"
        spellcheck="false"
      />
      <button>Find</button>
    </div>
  </form>`

function outcomeNote({ action, grants, tokens }: Outcome): Html {
  const ended = grants + tokens > 0 ? endedInWords({ grants, tokens }) : 'Nothing was live.'
  const words =
    action === 'unblock'
      ? 'Unblocked. What the block ended stays ended.'
      : [action === 'block' && 'Blocked. ', ended]
  return html`<p class="note" role="status">${words}</p>`
}

/** Ending all takes two presses, since it cannot be undone. */
function actions(viewer: Viewer, subject: Subject, { isBlocked, isSelf }: Focus): Html {
  const button = (action: string, words: string) =>
    actionForm(
      viewer,
      subject,
      html`<button name="action" value="${action}" class="danger">${words}</button>`,
    )
  if (isBlocked)
    return html`<p><strong>Blocked.</strong></p>
      ${button('unblock', 'Unblock')}`
  const what =
    'user' in subject
      ? 'this user’s grants, tokens and sessions'
      : 'this agent’s grants and tokens, for every user'
  return html`<details>
    <summary>Revoke all, or block</summary>
    <p>
      Both end all of ${what}. Only a block also refuses new ones.
      ${isSelf && html`<strong>This is you. You cannot lift your own block.</strong>`}
    </p>
    <div class="row">${button('revoke', 'Revoke all')} ${button('block', 'Block')}</div>
  </details>`
}

function focusSection(viewer: Viewer, focus: Focus): Html {
  const { target, name } = focus
  return html`<section>
    ${
      'grant' in target
        ? html`<h2>Grant <code>${target.grant}</code></h2>`
        : [html`<h2>${named(subOf(target), name)}</h2>`, actions(viewer, target, focus)]
    }
    <p><a href="${ADMIN}">Show everybody</a></p>
  </section>`
}

function tabs({ view: current, target }: AdminQuery): Html {
  const views = target
    ? (['grants', 'records'] as const)
    : (['grants', 'records', 'blocks'] as const)
  const links = views.map(
    (view) =>
      html`<a href="${adminPath({ view, target })}" ${view === current && html`aria-current="page"`}
        >${TABS[view]}</a
      >`,
  )
  return html`<nav class="row" aria-label="Lists">${links}</nav>`
}

const pager = (query: AdminQuery, { next }: List) =>
  html`<nav class="row" aria-label="Pages">
    ${query.after && html`<a href="${adminPath({ ...query, after: undefined })}">First page</a>`}
    ${next && html`<a href="${adminPath({ ...query, after: next })}">Next page</a>`}
  </nav>`

export function adminPage(viewer: Viewer, { query, focus, list, outcome }: Content): Page {
  const body = html`<section>
      <h1>${TITLE}</h1>
      ${outcome && outcomeNote(outcome)} ${searchForm()}
    </section>
    ${focus && focusSection(viewer, focus)} ${tabs(query)}
    ${query.view === 'records' && query.target && 'agent' in query.target && OWN_RECORDS}
    ${list.items.length > 0 ? list.items : html`<section><p>${EMPTY[query.view]}</p></section>`}
    ${(query.after ?? list.next) && pager(query, list)}`
  return { title: `${TABS[query.view]} · ${TITLE}`, body, viewer }
}

interface Matches {
  text: string
  subs: readonly string[]
  names: Names
  isCut: boolean
  /** The user whose `sub` the text would be. One can be blocked before we have ever seen them. */
  asUser?: string
}

export function searchPage(viewer: Viewer, { text, subs, names, isCut, asUser }: Matches): Page {
  const body = html`<section>
      <h1>${TITLE}</h1>
      ${searchForm(text)}
    </section>
    <section>
      <h2>${subs.length > 0 ? 'Names' : 'No name'} with “${foreign(text)}”</h2>
      <ul class="matches">
        ${subs.map((sub) => html`<li>${partyLink(sub, names.get(sub))}</li>`)}
      </ul>
      ${isCut && html`<p>There may be more. Type more of the name.</p>`}
      ${asUser && html`<p>If that is a user’s id, open ${partyLink(asUser)}.</p>`}
      <p><a href="${ADMIN}">Show everybody</a></p>
    </section>`
  return { title: `Search · ${TITLE}`, body, viewer }
}
