import { DAY, HOUR, MINUTE } from '../time.js'
import { agentName, agentOrigin, type Agent } from './agent.js'
import { html, type Html } from './html.js'
import { foreign, formToken, type Page, type Viewer } from './layout.js'

const USUAL_DURATION = 7 * DAY
const UNITS = { day: DAY, hour: HOUR, minute: MINUTE }

function inWords(seconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, size]) => seconds % size === 0) ?? [
    'second',
    1,
  ]
  return `${seconds / size} ${unit}${seconds === size ? '' : 's'}`
}

export interface Destination {
  /** A host, or an app's own scheme. */
  place: string
  onThisDevice: boolean
}

export interface ConsentRequest {
  viewer: Viewer
  agent: Agent
  /** Where the answer goes. */
  destination: Destination
  service: { id: string; name: string; onward: readonly string[] }
  roles: readonly { name: string; words: string }[]
  /** The choices of how long, in seconds, shortest first. */
  durations: readonly number[]
}

/** The form as it was sent, if it has to be shown again. */
export interface Mistake {
  message: string
  ticked: readonly string[]
  seconds?: number
}

function destination({ place, onThisDevice }: Destination): Html {
  if (!onThisDevice) return html`<strong>${place}</strong>`
  return html`A program on this device, at <strong>${place}</strong>
    <small>Any program here could claim that address. Go on only if you just started this.</small>`
}

export function consentPage(question: ConsentRequest, mistake?: Mistake): Page {
  const { viewer, agent, service, roles, durations } = question
  const chosen = mistake?.seconds ?? durations.findLast((seconds) => seconds <= USUAL_DURATION)
  const checkboxes = roles.map(({ name, words }) => {
    const checked = (mistake?.ticked.includes(name) ?? true) && 'checked'
    return html`<label
      ><input type="checkbox" name="role" value="${name}" ${checked} />${words}</label
    >`
  })
  const options = durations.map(
    (seconds) =>
      html`<option value="${seconds}" ${seconds === chosen && 'selected'}>
        ${inWords(seconds)}
      </option>`,
  )
  const onward =
    service.onward.length > 0 &&
    html`<small>It may pass these rights on to ${service.onward.join(', ')}.</small>`
  const body = html`<section>
    ${mistake && html`<p class="error" role="alert">${mistake.message}</p>`}
    <h1>${agentName(agent)} wants to use ${service.name} for you</h1>
    <p class="${agent.source === 'config' ? '' : 'note'}">${agentOrigin(agent)}</p>
    <dl>
      <dt>Service</dt>
      <dd>${service.name}<small>${foreign(service.id)}</small>${onward}</dd>
      <dt>Your answer goes to</dt>
      <dd>${destination(question.destination)}</dd>
    </dl>
    <form method="post" action="${viewer.path}">
      ${formToken(viewer)}
      <fieldset>
        <legend>Let it</legend>
        ${checkboxes}
      </fieldset>
      <label for="seconds">For how long</label>
      <select id="seconds" name="seconds">
        ${options}
      </select>
      <div class="buttons">
        <button name="answer" value="deny">Deny</button>
        <button name="answer" value="allow" class="primary">Allow</button>
      </div>
    </form>
    <p>
      <small>You can end this at any time, under <a href="/grants">your agents</a>.</small>
    </p>
  </section>`
  return { title: mistake ? 'Error: allow access?' : 'Allow access?', body, viewer }
}

export function noRolePage({ viewer, agent, service, destination: to }: ConsentRequest): Page {
  const body = html`<section>
    <h1>You have no role that this needs</h1>
    <p>
      ${agentName(agent)} asked to use ${service.name} for you, but your account has none of the
      roles that it asked for. Ask your administrator for one, or sign out and use another account.
    </p>
    <dl>
      <dt>Going back takes you to</dt>
      <dd>${destination(to)}</dd>
    </dl>
    <form method="post" action="${viewer.path}">
      ${formToken(viewer)}
      <button name="answer" value="deny">Go back to the app</button>
    </form>
  </section>`
  return { title: 'No role', body, viewer }
}
