import { log } from '@hwt/server/log'
import { messageOf, outageIn } from '../errors.js'
import { keptClaims, userOf } from './users.js'
import type { Services } from '../services.js'
import { LIFETIMES } from '../lifetimes.js'
import { BLOCKED, LOGIN_LOST, loginFailed, signedOut } from '../pages/notices.js'
import { newSecret } from '../secrets.js'
import type { Sessions } from './sessions.js'
import { redirect, Stop, type Context, type Site } from '../pages/site.js'
import { createEntries, MAX_UNUSED } from '../store/entries.js'

export const CALLBACK = '/login/callback'

type Claims = Record<string, unknown>

export interface Attempt {
  callback: string
  state: string
  nonce: string
  verifier: string
  /** The user wants another account, so the provider must not reuse its own session. */
  afresh: boolean
  /** The page to go on to. */
  next: string
}

/** A way to learn who the user is. `begin` leads the browser to `callback`, with the `state`. */
export interface LoginMethod {
  begin(ctx: Context, attempt: Attempt): void | Promise<void>
  finish(answer: URL, attempt: Attempt): Claims | Promise<Claims>
}

/** Only our own two pages, so that we redirect nobody elsewhere. */
const ownPage = (path: unknown) =>
  typeof path === 'string' && /^\/consent\/[\w-]{1,64}$/.test(path) ? path : '/grants'

/** An attempt is found only by the browser that began it, so nobody can be signed in as another. */
const attemptId = (browser: string, state: string | null) => JSON.stringify([browser, state])

export type SignIn = ReturnType<typeof createSignIn>

export function createSignIn(
  services: Services,
  site: Site,
  sessions: Sessions,
  method: LoginMethod,
) {
  const { settings, database, revocations, audit } = services
  const attempts = createEntries(database.db, 'SignIn', MAX_UNUSED)

  async function begin(ctx: Context, next: string, afresh = false): Promise<void> {
    const browser = /^[\w-]{43}$/.exec(site.cookie(ctx, 'browser') ?? '')?.[0] ?? newSecret()
    const secrets = { state: newSecret(), nonce: newSecret(), verifier: newSecret() }
    const attempt = { ...secrets, callback: site.origin + CALLBACK, afresh, next }
    await attempts.put(attemptId(browser, attempt.state), {
      payload: attempt,
      seconds: LIFETIMES.request,
    })
    site.setCookie(ctx, 'browser', browser)
    await method.begin(ctx, attempt)
  }

  async function identify(answer: URL, attempt: Attempt) {
    try {
      const all = await method.finish(answer, attempt)
      const user = userOf(settings.login, all)
      const name = [all.name, all.preferred_username, all.email].find(
        (one) => typeof one === 'string',
      )
      const account = { user, name: name ?? user, claims: keptClaims(settings.login, all) }
      return { account, names: services.namesOf(all) }
    } catch (error) {
      const outage = outageIn(error)
      if (outage) throw outage
      log('sign_in_failed', { reason: messageOf(error) })
      throw new Stop(400, loginFailed(attempt.next))
    }
  }

  return {
    begin,

    again: (ctx: Context) => begin(ctx, ownPage(ctx.url.searchParams.get('next')), true),

    async callback(ctx: Context): Promise<void> {
      const answer = ctx.url
      const browser = site.cookie(ctx, 'browser')
      if (!browser) throw new Stop(400, LOGIN_LOST)
      const id = attemptId(browser, answer.searchParams.get('state'))
      const attempt = (await attempts.get(id))?.payload as Attempt | undefined
      if (!attempt) throw new Stop(400, LOGIN_LOST)
      const { account, names } = await identify(answer, attempt)
      await attempts.remove(id)
      for (const name of names) {
        if (!(await revocations.isBlocked(name))) continue
        await audit.refusal({
          user: account.user,
          error: 'access_denied',
          reason: `${name} is blocked`,
        })
        throw new Stop(403, BLOCKED)
      }
      await sessions.start(ctx, account)
      redirect(ctx, attempt.next)
    },

    async signOut(ctx: Context): Promise<void> {
      const { form } = await sessions.readForm(ctx, '/grants')
      await sessions.end(ctx)
      site.setCookie(ctx, 'session', null)
      site.notify(ctx, 200, signedOut(ownPage(form.get('next'))))
    },
  }
}
