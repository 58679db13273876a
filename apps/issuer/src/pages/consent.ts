// Puts a client's request to the user, and turns Allow into a grant.
import { log } from '@hwt/server/log'
import type { Interaction, InteractionResults, Provider } from 'oidc-provider'
import { Refusal } from '../errors.js'
import { missedRules, rolesFor } from '../login/users.js'
import { consentPage, noRolePage, type ConsentRequest } from './consent-page.js'
import type { Services } from '../services.js'
import { findResource, nameOf, reachOf } from '../settings/resources.js'
import { DAY, HOUR, nowSeconds } from '../time.js'
import { agentOf, describeClient, destinationOf, type Shown } from '../oauth/clients.js'
import { LIFETIMES } from '../lifetimes.js'
import { AGENT_BLOCKED, EXPIRED, staleForm } from './notices.js'
import { rolesIn } from '../oauth/parameters.js'
import { viewerOf, type Session, type Sessions } from '../login/sessions.js'
import type { SignIn } from '../login/sign-in.js'
import { redirect, Stop, type Context, type Site } from './site.js'
import { createEntries } from '../store/entries.js'

const DURATIONS = [HOUR, DAY, 7 * DAY, 30 * DAY]

/** oidc-provider has checked these. */
type Asked = Record<'client_id' | 'redirect_uri' | 'resource' | 'scope', string>

export interface PageServices extends Services {
  site: Site
  sessions: Sessions
  signIn: SignIn
}

export function createConsent(services: PageServices, provider: Provider) {
  const { settings, database, grants, revocations, audit, site, sessions, signIn } = services
  const { login, grantLifetime } = settings
  const durations = [...DURATIONS.filter((seconds) => seconds < grantLifetime), grantLifetime]
  const registered = createEntries(database.db, 'Client')
  const named = (id: string) => nameOf(settings, id)

  /** The request of this page, if this browser made it. */
  async function interactionOf(ctx: Context): Promise<Interaction> {
    const uid = ctx.cookies.get(provider.cookieName('interaction'), { signed: true })
    const found = ctx.path === `/consent/${uid}` && (await provider.Interaction.find(uid ?? ''))
    if (!found) throw new Stop(400, EXPIRED)
    return found
  }

  async function questionOf({ params }: Interaction, session: Session, path: string) {
    const asked = params as Asked
    const client = await provider.Client.find(asked.client_id)
    const resource = findResource(settings, asked.resource)
    if (!client?.redirectUriAllowed(asked.redirect_uri) || !resource) throw new Stop(400, EXPIRED)
    const agent = agentOf(client.clientId)
    if (await revocations.isBlocked(agent)) throw new Stop(403, AGENT_BLOCKED)

    const [wanted, held] = [rolesIn(asked.scope), rolesFor(login, session.claims)]
    const onward = reachOf(settings, resource)
    const question: ConsentRequest = {
      viewer: viewerOf(session, path),
      agent: describeClient(settings, client),
      destination: destinationOf(new URL(asked.redirect_uri)),
      service: { id: resource.id, name: named(resource.id), onward: onward.map(named) },
      roles: Object.entries(resource.roles)
        .filter(([name]) => wanted?.includes(name) && held.includes(name))
        .map(([name, words]) => ({ name, words })),
      durations,
    }
    const shown: Shown = { ...question.agent, onward }
    return { question, shown, parties: { user: session.user, agent, audience: resource.id } }
  }

  const whyNoRole = ({ claims }: Session) =>
    ['the user has none of the roles', ...(login ? missedRules(login, claims) : [])].join('; ')

  async function finish(ctx: Context, interaction: Interaction, result: InteractionResults) {
    interaction.result = result
    await interaction.persist()
    redirect(ctx, interaction.returnTo)
  }

  async function show(ctx: Context): Promise<void> {
    const interaction = await interactionOf(ctx)
    const session = await sessions.find(ctx)
    if (!session) return signIn.begin(ctx, ctx.path)
    const { question, parties } = await questionOf(interaction, session, ctx.path)
    if (question.roles.length) {
      site.show(ctx, consentPage(question))
      return
    }
    log('no_role', { ...parties, reason: whyNoRole(session) })
    site.show(ctx, noRolePage(question), 403)
  }

  async function answer(ctx: Context): Promise<void> {
    const interaction = await interactionOf(ctx)
    const { session, form } = await sessions.readForm(ctx, ctx.path)
    if (interaction.result) {
      redirect(ctx, interaction.returnTo)
      return
    }
    const { question, shown, parties } = await questionOf(interaction, session, ctx.path)

    if (form.get('answer') !== 'allow') {
      const reason = question.roles.length ? 'the user denied the request' : whyNoRole(session)
      await audit.refusal({ ...parties, error: 'access_denied', reason })
      return finish(ctx, interaction, {
        error: 'access_denied',
        error_description: 'the user did not allow it',
      })
    }

    const roles = question.roles
      .map(({ name }) => name)
      .filter((name) => form.getAll('role').includes(name))
    const seconds = durations.find((choice) => String(choice) === form.get('seconds'))
    if (!roles.length || !seconds) {
      const message = roles.length
        ? 'Choose for how long.'
        : 'Tick at least one right, or press Deny.'
      site.show(ctx, consentPage(question, { message, ticked: roles, seconds }), 400)
      return
    }

    const { user, claims, signedInAt } = session
    const terms = {
      user,
      agent: parties.agent,
      resource: parties.audience,
      roles,
      claims,
      signedInAt,
    }
    await registered.keepFor(
      (interaction.params as Asked).client_id,
      grantLifetime + LIFETIMES.usedClient,
    )
    const grant = await grants
      .create({ ...terms, ends: nowSeconds() + seconds, details: shown })
      .catch(async (error: unknown) => {
        if (!(error instanceof Refusal)) throw error
        await audit.refusal({ ...parties, error: 'access_denied', reason: error.message })
        await sessions.end(ctx)
        throw new Stop(403, staleForm(ctx.path))
      })
    await finish(ctx, interaction, { login: { accountId: user }, consent: { grantId: grant.id } })
  }

  return { show, answer }
}
