// /grants: the agents that can act for the user, and the button that ends each.
import { rolesFor } from '../login/users.js'
import type { Agent } from './agent.js'
import { grantsPage, type GrantView } from './grants-page.js'
import type { Grant } from '../store/grants.js'
import { findResource, nameOf, reachOf } from '../settings/resources.js'
import type { PageServices } from './consent.js'
import { viewerOf } from '../login/sessions.js'
import { redirect, type Context } from './site.js'

const PATH = '/grants'
const RECENT_TOKENS = 10

export function createAgents({
  settings,
  grants,
  revocations,
  audit,
  site,
  sessions,
  signIn,
}: PageServices) {
  async function view(grant: Grant & { lastUsed?: number }): Promise<GrantView> {
    const { id, created, lastUsed, ends } = grant
    const resource = findResource(settings, grant.resource)
    // A workload's roles come with each JWT. A consent's are judged again by the present settings.
    const consented = grant.details as Agent | undefined
    const held = consented ? rolesFor(settings.login, grant.claims) : grant.roles
    const records = await audit.recentTokens(id, RECENT_TOKENS)
    return {
      ...{ id, created, lastUsed, ends },
      agent: consented ?? { source: 'config', name: grant.agent.replace(/^svc:/, '') },
      service: nameOf(settings, grant.resource),
      onward: resource ? reachOf(settings, resource).map((next) => nameOf(settings, next)) : [],
      rights: Object.entries(resource?.roles ?? {})
        .filter(([role]) => grant.roles.includes(role) && held.includes(role))
        .map(([, words]) => words),
      tokens: records.map(({ time, audience = '', chain = [] }) => ({
        issued: Date.parse(time) / 1000,
        audience,
        chain: chain.map(({ sub }) => sub),
      })),
    }
  }

  async function show(ctx: Context): Promise<void> {
    const session = await sessions.find(ctx)
    if (!session) return signIn.begin(ctx, PATH)
    const live = await grants.page({ user: session.user }, { limit: 1000, newestFirst: true })
    const views = []
    for (const grant of live) views.push(await view(grant))
    // By a cookie, since a link from anywhere could put the same in a query.
    const revoked = site.cookie(ctx, 'revoked') !== undefined
    if (revoked) site.setCookie(ctx, 'revoked', null)
    site.show(ctx, grantsPage(viewerOf(session, PATH), views, revoked))
  }

  async function revoke(ctx: Context): Promise<void> {
    const { session, form } = await sessions.readForm(ctx, PATH)
    const id = form.get('revoke') ?? ''
    const grant = /^[\w-]+$/.test(id) ? await grants.find(id) : undefined
    if (grant?.user === session.user) {
      await revocations.revoke({ grant: grant.id }, { by: 'user' })
      site.setCookie(ctx, 'revoked', 'yes')
    }
    redirect(ctx, PATH)
  }

  return { show, revoke }
}
