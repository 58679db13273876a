// /grants: the agents that can act for the user, and the buttons that end that.
import { viewerOf } from '../login/sessions.js'
import { isAdmin } from '../login/users.js'
import { hostNameOf, type Grant, type ListedGrant } from '../store/grants.js'
import { statusOf } from '../token/grant-status.js'
import type { PageServices } from './consent.js'
import { createGrantViews, permissionOf, type Alike } from './grant-views.js'
import { grantsPage, type Card, type Revoked } from './grants-page.js'
import { redirect, type Context } from './site.js'

const PATH = '/grants'
const PER_PAGE = 20

const cardOf = ({ agent, resource }: Grant) => JSON.stringify([agent, resource])

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return [...groups.values()]
}

export function createAgents(services: PageServices) {
  const { settings, grants, revocations, site, sessions, signIn } = services
  const viewsOf = createGrantViews(services)

  function termsOf(grant: Grant): string {
    const { roles, outdated } = statusOf(settings, grant)
    return JSON.stringify([cardOf(grant), roles.toSorted(), outdated, grant.limits])
  }

  /** Newest first. */
  async function liveGrants(user: string): Promise<ListedGrant[]> {
    const all = []
    for await (const page of grants.pages({ user })) all.push(...page)
    return all.reverse()
  }

  /** It may have ended, as after a double click, while others on its card have not. */
  async function ownGrant(user: string, id: string | null | undefined) {
    const grant = id && /^[\w-]+$/.test(id) ? await grants.findEvenEnded(id) : undefined
    return grant?.user === user ? grant : undefined
  }

  /** What remains is read from the grants that are live now, so it cannot claim too much. */
  function outcome(ended: Grant, live: readonly Grant[]): Revoked {
    const usable = live.filter((grant) => !statusOf(settings, grant).outdated)
    const own = usable.filter(({ agent }) => agent === ended.agent)
    const elsewhere = own.filter(({ resource }) => resource !== ended.resource)
    const isNamesake = (grant: Grant) =>
      grant.agent !== ended.agent && grant.details && hostNameOf(grant) === hostNameOf(ended)
    return {
      ended: permissionOf(settings, ended),
      remainsHere: own.length > elsewhere.length,
      remainsAt: grouped(elsewhere, cardOf).map(
        ([one]) => permissionOf(settings, one).service.name,
      ),
      hasNamesake: usable.some(isNamesake),
      isWorkload: ended.details === undefined,
    }
  }

  /** One page of the different permissions. Those of one agent at one service share a card. */
  async function cardsOn(page: number, live: readonly ListedGrant[]) {
    const cards = grouped(live, cardOf).map((card) => grouped(card, termsOf))
    const all: Alike[] = cards.flat()
    const pages = Math.max(Math.ceil(all.length / PER_PAGE), 1)
    const number = Math.min(page, pages)
    const shown = all.slice((number - 1) * PER_PAGE, number * PER_PAGE)
    const views = new Map((await viewsOf(shown)).map((view) => [view.id, view]))
    const visible = cards.flatMap((card): Card[] => {
      const [first, ...more] = card.flatMap(([{ id }]) => views.get(id) ?? [])
      const isLive = () => card.some(([grant]) => !statusOf(settings, grant).outdated)
      return first ? [{ shown: [first, ...more], total: card.length, isLive: isLive() }] : []
    })
    return { cards: visible, number, pages }
  }

  async function show(ctx: Context): Promise<void> {
    const session = await sessions.find(ctx)
    if (!session) return signIn.begin(ctx, PATH)
    const live = await liveGrants(session.user)
    const page = Number(/^[1-9]\d{0,5}$/.exec(ctx.url.searchParams.get('page') ?? '') ?? 1)
    const ended = await ownGrant(session.user, site.takeCookie(ctx, 'revoked'))
    const content = {
      ...(await cardsOn(page, live)),
      revoked: ended && outcome(ended, live),
      isAdmin: isAdmin(settings.login, session.claims),
    }
    site.show(ctx, grantsPage(viewerOf(session, PATH), content))
  }

  /** `revoke` ends all on a grant's card, and `only` those that allow the same as it does. */
  async function revoke(ctx: Context): Promise<void> {
    const { session, form } = await sessions.readForm(ctx, PATH)
    const chosen = await ownGrant(session.user, form.get('revoke') ?? form.get('only'))
    if (chosen) {
      const keyOf = form.has('revoke') ? cardOf : termsOf
      const key = keyOf(chosen)
      const ending = (await liveGrants(session.user)).filter((grant) => keyOf(grant) === key)
      await revocations.revokeGrants(
        ending.map(({ id }) => id),
        { by: 'user' },
      )
      site.setCookie(ctx, 'revoked', chosen.id)
    }
    redirect(ctx, PATH)
  }

  return { show, revoke }
}
