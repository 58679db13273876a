// /admin: the commands grants, audit, revoke, block and unblock, for those whom `login.admins` names.
import { log } from '@hwt/server/log'
import { viewerOf, type Session } from '../login/sessions.js'
import { isAdmin } from '../login/users.js'
import { subOf, type Cause, type Target } from '../store/revocations.js'
import { agentNamed, userNamed } from '../subjects.js'
import { createAdminLists } from './admin-lists.js'
import { adminPage, searchPage, type Focus, type Outcome } from './admin-page.js'
import { ADMIN, adminPath, readQuery, readTarget } from './admin-query.js'
import type { PageServices } from './consent.js'
import { badAddress, NO_ADMINS, notAdmin, staleForm } from './notices.js'
import { redirect, Stop, type Context } from './site.js'

const MAX_MATCHES = 50
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

/** An outcome waits in a cookie for the page that follows the form. */
const packed = ({ action, grants, tokens }: Outcome) => [action, grants, tokens].join('.')

function unpacked(cookie = ''): Outcome | undefined {
  const [, action, grants, tokens] = /^(\w+)\.(\d+)\.(\d+)$/.exec(cookie) ?? []
  return action ? { action, grants: Number(grants), tokens: Number(tokens) } : undefined
}

export function createAdmin(services: PageServices) {
  const { settings, names, grants, revocations, site, sessions, signIn } = services
  const listOf = createAdminLists(services)

  function checkOpen(): void {
    if (!settings.login?.admins.length) throw new Stop(404, NO_ADMINS)
  }

  function checkAdmin({ user, claims }: Session): void {
    if (isAdmin(settings.login, claims)) return
    log('refusal', { user, path: ADMIN, reason: 'the user fits no rule of login.admins' })
    throw new Stop(403, notAdmin(ADMIN))
  }

  async function focusOn(target: Target, { user }: Session): Promise<Focus> {
    if ('grant' in target) return { target }
    const sub = subOf(target)
    const [name, isBlocked] = [(await names.of([sub])).get(sub), await revocations.isBlocked(sub)]
    return { target, name, isBlocked, isSelf: sub === user }
  }

  /** The one user, agent or grant that a search can only mean. */
  async function exactly(text: string): Promise<Target | undefined> {
    const grant = UUID.test(text) && (await grants.findEvenEnded(text.toLowerCase()))
    if (grant) return { grant: grant.id }
    const [agent, user] = [agentNamed(text), text.startsWith('user:') && userNamed(text)]
    if (agent) return { agent }
    return user ? { user } : undefined
  }

  async function search(ctx: Context, session: Session, text: string): Promise<void> {
    const target = await exactly(text)
    if (target) {
      redirect(ctx, adminPath({ target }))
      return
    }
    const configured = [
      ...settings.workloads.map(({ name }) => `svc:${name}`),
      ...settings.partners.map(({ name }) => `partner:${name}`),
    ].filter((sub) => sub.toLowerCase().includes(text.toLowerCase()))
    const found = await names.search(text, MAX_MATCHES)
    const matches = { subs: [...configured, ...found.keys()], names: found }
    const content = { text, ...matches, isCut: found.size === MAX_MATCHES, asUser: userNamed(text) }
    site.show(ctx, searchPage(viewerOf(session, ADMIN), content))
  }

  async function show(ctx: Context): Promise<void> {
    checkOpen()
    const query = readQuery(ctx.url.searchParams)
    const session = await sessions.rechecked(await sessions.find(ctx))
    if (!session) return signIn.begin(ctx, adminPath(query))
    checkAdmin(session)
    if (query.q) return search(ctx, session, query.q)

    const viewer = viewerOf(session, adminPath(query))
    const content = {
      query,
      focus: query.target && (await focusOn(query.target, session)),
      list: await listOf(query, viewer),
      outcome: unpacked(site.takeCookie(ctx, 'outcome')),
    }
    site.show(ctx, adminPage(viewer, content))
  }

  async function carryOut(action: string | null, target: Target | undefined, cause: Cause) {
    if (target && action === 'revoke')
      return { action, ...(await revocations.revoke(target, cause)) }
    if (target && !('grant' in target)) {
      if (action === 'block') return { action, ...(await revocations.block(target, cause)) }
      if (action === 'unblock') {
        await revocations.unblock(target, cause)
        return { action, grants: 0, tokens: 0 }
      }
    }
    throw new Stop(400, badAddress('the form does not say what to do, or to whom', ADMIN))
  }

  /** The form names its target, and the query the list to come back to. */
  async function act(ctx: Context): Promise<void> {
    checkOpen()
    const back = adminPath(readQuery(ctx.url.searchParams))
    const { session: signedIn, form } = await sessions.readForm(ctx, back)
    const session = await sessions.rechecked(signedIn)
    if (!session) throw new Stop(403, staleForm(back))
    checkAdmin(session)
    const cause = { by: session.user, byName: session.name }
    const outcome = await carryOut(form.get('action'), readTarget(form), cause)
    site.setCookie(ctx, 'outcome', packed(outcome))
    redirect(ctx, back)
  }

  return { show, act }
}
