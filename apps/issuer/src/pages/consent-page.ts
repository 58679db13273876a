import { constraintsInWords } from '../tasks/limits.js'
import { agentName, agentOrigin, type Agent } from './agent.js'
import { durationField, rightsFields, type FormState } from './consent-fields.js'
import { fingerprint, untouchedForm, type Offer } from './consent-form.js'
import { html, type Html } from './html.js'
import { foreign, formToken, type Page, type Viewer } from './layout.js'

export interface Destination {
  /** A host, or an app's own scheme. */
  place: string
  onThisDevice: boolean
}

export interface ConsentRequest extends Offer {
  viewer: Viewer
  agent: Agent
  /** Where the answer goes. */
  destination: Destination
}

function destination({ place, onThisDevice }: Destination): Html {
  if (!onThisDevice) return html`<strong>${place}</strong>`
  return html`A program on this device, at <strong>${place}</strong>
    <small>Any program here could claim that address. Go on only if you just started this.</small>`
}

const hostLimits = ({ constraints: host }: Offer) =>
  host &&
  html`<p>The app also asks to be held to these limits:</p>
    <ul class="limits">
      ${constraintsInWords({ host }).map((sentence) => html`<li>${sentence}</li>`)}
    </ul>`

/**
 * Enter presses a form's first button, and neither answer may be given by a slip of the hand. Outside
 * a dialog this one does nothing. From a checkbox, Chromium would skip one that is disabled.
 */
const NO_ENTER = html`<button formmethod="dialog" hidden></button>`

export function consentPage(question: ConsentRequest, sent?: FormState): Page {
  const { viewer, agent, service, tasks, constraints } = question
  const state = sent ?? { values: untouchedForm(question), mistakes: {} }
  const { form: mistake, unchosen } = state.mistakes
  const alert = mistake ?? unchosen
  const isLimited = tasks.length > 0 || constraints !== undefined
  const onward =
    service.onward.length > 0 &&
    html`<small>It may pass these rights on to ${service.onward.join(', ')}.</small>`
  const body = html`<section>
    ${alert && html`<p class="error" role="alert">${alert}</p>`}
    <h1>${agentName(agent)} wants to use ${service.name} for you</h1>
    <p class="${agent.source === 'config' ? '' : 'note'}">${agentOrigin(agent)}</p>
    <dl>
      <dt>Service</dt>
      <dd>${service.name}<small>${foreign(service.id)}</small>${onward}</dd>
      <dt>Your answer goes to</dt>
      <dd>${destination(question.destination)}</dd>
    </dl>
    <form method="post" action="${viewer.path}">
      ${NO_ENTER} ${formToken(viewer)}
      <input type="hidden" name="terms" value="${fingerprint(question)}" />
      ${unchosen && html`<input type="hidden" name="warned" value="yes" />`}
      <fieldset>
        <legend>Let it</legend>
        ${rightsFields(question, state)} ${hostLimits(question)}
        ${isLimited && html`<small>A limit holds for each call. It is not a total.</small>`}
      </fieldset>
      ${durationField(question, state)}
      <div class="buttons">
        <button name="answer" value="deny">Deny</button>
        <button name="answer" value="allow" class="primary">Allow</button>
      </div>
    </form>
    <p>
      <small>You can end this at any time, under <a href="/grants">your agents</a>.</small>
    </p>
  </section>`
  return { title: sent ? 'Error: allow access?' : 'Allow access?', body, viewer }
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
