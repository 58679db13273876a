// Puts a client's request to the user, and turns Allow into a grant.
import { log } from '@hwt/server/log'
import { Refusal } from '../errors.js'
import { isSentBy, viewerOf, type Session, type Sessions } from '../login/sessions.js'
import type { SignIn } from '../login/sign-in.js'
import { missedRules, rolesFor } from '../login/users.js'
import { agentOf, describeClient, destinationOf, type Shown } from '../oauth/clients.js'
import type { AuthorizationRequest, Requests } from '../oauth/requests.js'
import type { Services } from '../services.js'
import { findResource, nameOf, reachOf } from '../settings/resources.js'
import { maxLimitsBytes } from '../tasks/limits.js'
import { DAY, HOUR, nowSeconds } from '../time.js'
import { createCodes } from '../token/codes.js'
import type { FormState } from './consent-fields.js'
import { readChoice } from './consent-form.js'
import { consentPage, noRolePage, type ConsentRequest } from './consent-page.js'
import { AGENT_BLOCKED, ALLOWED, EXPIRED, STALE, staleForm } from './notices.js'
import { redirect, Stop, type Context, type Site } from './site.js'

const DURATIONS = [HOUR, DAY, 7 * DAY, 30 * DAY]

const offersAny = ({ roles, tasks }: ConsentRequest) => roles.length + tasks.length > 0

export interface PageServices extends Services {
  site: Site
  sessions: Sessions
  signIn: SignIn
  requests: Requests
}

export function createConsent(services: PageServices) {
  const { settings, revocations, audit, site, sessions, signIn, requests } = services
  const { login, grantLifetime } = settings
  const durations = [...DURATIONS.filter((seconds) => seconds < grantLifetime), grantLifetime]
  const codes = createCodes(services)
  const named = (id: string) => nameOf(settings, id)

  async function requestOf(ctx: Context): Promise<AuthorizationRequest> {
    const asked = await requests.find(ctx)
    if (!asked) throw new Stop(400, EXPIRED)
    return asked
  }

  /** What the user is asked, and what their answer would be about. */
  async function offerOf(ctx: Context, asked: AuthorizationRequest, session: Session) {
    const resource = findResource(settings, asked.resource)
    if (!resource) throw new Stop(400, EXPIRED)
    const agent = agentOf(asked.client.clientId)
    if (await revocations.isBlocked(agent)) throw new Stop(403, AGENT_BLOCKED)

    const [held, onward] = [rolesFor(login, session.claims), reachOf(settings, resource)]
    const mayGive = (role: string) => asked.roles.includes(role) && held.includes(role)
    const offer: ConsentRequest = {
      viewer: viewerOf(session, ctx.url.pathname),
      agent: describeClient(settings, asked.client),
      destination: destinationOf(new URL(asked.redirectUri)),
      service: { id: resource.id, name: named(resource.id), onward: onward.map(named) },
      roles: Object.entries(resource.roles)
        .filter(([name]) => mayGive(name) && !resource.tasksOnly)
        .map(([name, words]) => ({ name, words })),
      tasks: Object.entries(resource.tasks ?? {})
        .filter(([, { roles }]) => roles.every(mayGive))
        .map(([name, task]) => ({ name, ...task })),
      constraints: asked.constraints,
      maxLimitsBytes: maxLimitsBytes(resource),
      durations,
    }
    const shown: Shown = { ...offer.agent, onward }
    return { offer, shown, parties: { user: session.user, agent, audience: resource.id } }
  }

  const whyNoRole = ({ claims }: Session) =>
    ['the user has none of the roles', ...(login ? missedRules(login, claims) : [])].join('; ')

  async function settle(asked: AuthorizationRequest, answer: unknown): Promise<string> {
    const id = await requests.settle(asked, answer)
    if (!id) throw new Stop(400, EXPIRED)
    return id
  }

  function showAgain(ctx: Context, offer: ConsentRequest, state: FormState): void {
    if (offersAny(offer)) site.show(ctx, consentPage(offer, state), 400)
    else site.show(ctx, noRolePage(offer), 403)
  }

  async function show(ctx: Context): Promise<void> {
    const asked = await requestOf(ctx)
    const session = await sessions.rechecked(await sessions.find(ctx))
    if (!session) return signIn.begin(ctx, ctx.url.pathname)
    const { offer, parties } = await offerOf(ctx, asked, session)
    if (offersAny(offer)) site.show(ctx, consentPage(offer))
    else {
      log('no_role', { ...parties, reason: whyNoRole(session) })
      site.show(ctx, noRolePage(offer), 403)
    }
  }

  async function answer(ctx: Context): Promise<void> {
    const asked = await requestOf(ctx)
    const { session: signedIn, form } = await sessions.receiveForm(ctx, ctx.url.pathname)
    const session = await sessions.rechecked(signedIn)
    if (!session) throw new Stop(403, staleForm(ctx.url.pathname))
    const { offer, shown, parties } = await offerOf(ctx, asked, session)
    if (!isSentBy(session, form)) {
      const mistakes = { form: `Nothing was changed. ${STALE.otherUser} Check your choices.` }
      showAgain(ctx, offer, { values: form, mistakes })
      return
    }

    if (form.get('answer') !== 'allow') {
      await settle(asked, 'deny')
      const reason = offersAny(offer) ? 'the user denied the request' : whyNoRole(session)
      await audit.refusal({ ...parties, error: 'access_denied', reason })
      const error = { error: 'access_denied', error_description: 'the user did not allow it' }
      redirect(ctx, requests.answerUrl(asked, error))
      return
    }

    const choice = readChoice(offer, form)
    if ('mistakes' in choice) {
      showAgain(ctx, offer, { values: form, ...choice })
      return
    }

    const { roles, limits, seconds } = choice
    const { user, name: userName, claims, signedInAt } = session
    const terms = {
      user,
      agent: parties.agent,
      resource: parties.audience,
      roles,
      limits,
      details: shown,
    }
    const id = await settle(asked, [terms, seconds])
    await requests.keepClient(asked)
    const code = await codes
      .issue({ ...terms, id, claims, userName, ends: nowSeconds() + seconds }, asked, signedInAt)
      .catch(async (error: unknown) => {
        if (!(error instanceof Refusal)) throw error
        await audit.refusal({ ...parties, error: 'access_denied', reason: error.message })
        await sessions.end(ctx)
        throw new Stop(403, staleForm(ctx.url.pathname))
      })
    if (code) redirect(ctx, requests.answerUrl(asked, { code }))
    else site.notify(ctx, 200, ALLOWED)
  }

  return { show, answer }
}
