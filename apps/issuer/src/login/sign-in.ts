import { log } from '@hwt/server/log'
import { messageOf, outageIn } from '../errors.js'
import { logFailureAt } from '../http/router.js'
import { LIFETIMES } from '../lifetimes.js'
import { noticePage } from '../pages/notice.js'
import * as notices from '../pages/notices.js'
import { redirect, Stop, type Context, type Site } from '../pages/site.js'
import { digest, newSecret } from '../secrets.js'
import type { Services } from '../services.js'
import { createEntries, MAX_UNUSED } from '../store/entries.js'
import { nowSeconds } from '../time.js'
import { isSentBy, viewerOf, type Sessions } from './sessions.js'
import { keptClaims, nameIn, userOf } from './users.js'

export const CALLBACK = '/login/callback'

type Claims = Record<string, unknown>

export interface Attempt {
  callback: string
  state: string
  nonce: string
  verifier: string
  /** If set, the provider must not reuse a login from before this time. */
  freshSince?: number
  /** The page to go on to. */
  next: string
  /** The digest of the browser that may finish it, so that nobody can be signed in as another. */
  browser?: string
}

/** A way to learn who the user is. `begin` leads the browser to `callback`, with the `state`. */
export interface LoginMethod {
  begin(ctx: Context, attempt: Attempt): void | Promise<void>
  finish(answer: URL, attempt: Attempt): Claims | Promise<Claims>
  /** Its answer holds no code, so a double click may send it twice. */
  isRepeatable?: boolean
}

/** The provider was asked for a fresh login, and answered from its old session. */
export class StaleLogin extends Error {}

/** Only our own pages, so that we redirect nobody elsewhere. */
const ownPage = (path: string | null) =>
  path && /^\/(consent\/[\w-]{1,64}|admin(\?[\w%&*+.=-]{1,3000})?)$/.test(path) ? path : '/grants'

export type SignIn = ReturnType<typeof createSignIn>

export function createSignIn(
  services: Services,
  site: Site,
  sessions: Sessions,
  method: LoginMethod,
) {
  const { settings, database, revocations, audit } = services
  const attempts = createEntries(database.db, 'SignIn', MAX_UNUSED)
  const keep = (attempt: Attempt) =>
    attempts.put(attempt.state, { payload: attempt, seconds: LIFETIMES.request })

  /** Until somebody has signed in afresh, the provider's own session must let nobody in here. */
  const askAfresh = (ctx: Context) => site.setCookie(ctx, 'afresh', 'yes', LIFETIMES.signedOut)

  async function begin(ctx: Context, next: string, afresh = !!site.cookie(ctx, 'afresh')) {
    const browser = sessions.browserOf(ctx) ?? newSecret()
    const attempt: Attempt = {
      ...{ state: newSecret(), nonce: newSecret(), verifier: newSecret() },
      callback: site.origin + CALLBACK,
      freshSince: afresh ? nowSeconds() : undefined,
      next,
      browser: digest(browser),
    }
    await keep(attempt)
    site.setCookie(ctx, 'browser', browser)
    await method.begin(ctx, attempt)
  }

  async function identify(ctx: Context, attempt: Attempt) {
    try {
      const all = await method.finish(ctx.url, attempt)
      const [user, claims] = [userOf(settings.login, all), keptClaims(settings.login, all)]
      return { account: { user, name: nameIn(all), claims }, names: services.namesOf(all) }
    } catch (error) {
      const outage = outageIn(error)
      if (outage) {
        logFailureAt(CALLBACK, outage)
        throw new Stop(503, notices.loginDown(attempt.next))
      }
      log('sign_in_failed', { reason: messageOf(error) })
      askAfresh(ctx)
      const notice = error instanceof StaleLogin ? notices.loginNotFresh : notices.loginFailed
      throw new Stop(400, notice(attempt.next))
    }
  }

  async function finish(ctx: Context, attempt: Attempt): Promise<void> {
    // A provider takes a second use of its code for theft.
    if (!method.isRepeatable) await keep({ ...attempt, browser: undefined })
    const { account, names } = await identify(ctx, attempt)
    for (const name of names) {
      if (!(await revocations.isBlocked(name))) continue
      const who = { user: account.user, userName: account.name }
      await audit.refusal({ ...who, error: 'access_denied', reason: `${name} is blocked` })
      askAfresh(ctx)
      throw new Stop(403, notices.blocked(attempt.next))
    }
    await sessions.start(ctx, account)
    if (attempt.freshSince) site.setCookie(ctx, 'afresh', null)
  }

  return {
    begin,

    again: (ctx: Context) => begin(ctx, ownPage(ctx.url.searchParams.get('next')), true),

    /** An answer that is spent, or is another browser's, leads to a page that will ask anew. */
    async callback(ctx: Context): Promise<void> {
      const found = await attempts.get(ctx.url.searchParams.get('state') ?? '')
      const [attempt, browser] = [found?.payload as Attempt | undefined, sessions.browserOf(ctx)]
      if (!attempt || !browser) throw new Stop(400, notices.LOGIN_LOST)
      if (attempt.browser === digest(browser)) await finish(ctx, attempt)
      redirect(ctx, attempt.next)
    },

    async signOut(ctx: Context): Promise<void> {
      const form = await site.form(ctx)
      if (!form) throw new Stop(403, notices.staleForm('/grants', 'otherSite'))
      const [session, next] = [await sessions.find(ctx), ownPage(form.get('next'))]
      if (session && !isSentBy(session, form)) {
        const page = noticePage(notices.STILL_SIGNED_IN)
        site.show(ctx, { ...page, viewer: viewerOf(session, next) }, 403)
        return
      }
      await sessions.end(ctx)
      site.setCookie(ctx, 'session', null)
      // This ends the forms and the sign-ins that other tabs have open.
      site.setCookie(ctx, 'browser', newSecret())
      askAfresh(ctx)
      site.notify(ctx, 200, notices.signedOut(next))
    },
  }
}
