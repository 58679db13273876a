import { createHmac } from 'node:crypto'
import { LIFETIMES } from '../lifetimes.js'
import type { Viewer } from '../pages/layout.js'
import { staleForm } from '../pages/notices.js'
import { Stop, type Context, type Site } from '../pages/site.js'
import { newSecret, sameSecret } from '../secrets.js'
import type { Services } from '../services.js'
import { createEntries } from '../store/entries.js'
import { nowSeconds } from '../time.js'
import { namespaceOf } from './users.js'

interface Account {
  user: string
  name?: string
  /** Those that `login.roles` and `login.admins` name. */
  claims: Record<string, unknown>
}

export interface Session extends Account {
  signedInAt: number
  formToken: string
}

export const viewerOf = ({ user, name = user, formToken }: Session, path: string): Viewer => ({
  name,
  formToken,
  path,
})

export const isSentBy = ({ formToken }: Session, form: URLSearchParams): boolean =>
  sameSecret(form.get('form_token') ?? '', formToken)

export type Sessions = ReturnType<typeof createSessions>

export function createSessions({ database, settings, keyring, recheck }: Services, site: Site) {
  const store = createEntries(database.db, `SignedIn ${namespaceOf(settings.login)}`)
  const formKey = keyring.keyFor('form tokens')

  /** The secret that tells this browser from others. It lasts until a sign-out. */
  const browserOf = (ctx: Context) => /^[\w-]{43}$/.exec(site.cookie(ctx, 'browser') ?? '')?.[0]

  async function find(ctx: Context): Promise<Session | undefined> {
    const id = site.cookie(ctx, 'session')
    const found = id === undefined ? undefined : await store.get(id)
    if (!found) return undefined
    const session = found.payload as Session
    // Not of the session, so that a form outlives the same user's sign-in in another tab.
    const owner = `${browserOf(ctx) ?? id} ${session.user}`
    return { ...session, formToken: createHmac('sha256', formKey).update(owner).digest('hex') }
  }

  async function end(ctx: Context): Promise<void> {
    const id = site.cookie(ctx, 'session')
    if (id !== undefined) await store.remove(id)
  }

  /** It may be from an earlier sign-in, so nothing must be changed for it unless `isSentBy` holds. */
  async function receiveForm(ctx: Context, page: string) {
    const form = await site.form(ctx)
    if (!form) throw new Stop(403, staleForm(page, 'otherSite'))
    const session = await find(ctx)
    if (!session) throw new Stop(403, staleForm(page))
    return { session, form }
  }

  return {
    browserOf,
    find,
    end,

    /** The session with the provider's latest claims, unless the user must sign in again. */
    async rechecked(session: Session | undefined): Promise<Session | undefined> {
      const claims = session && (await recheck.claimsOf(session.user, session.claims))
      return claims && { ...session, claims }
    },

    async start(ctx: Context, account: Account): Promise<void> {
      await end(ctx)
      const id = newSecret()
      const payload = { ...account, signedInAt: nowSeconds() }
      await store.put(id, { payload, seconds: LIFETIMES.session, user: account.user })
      site.setCookie(ctx, 'session', id)
    },

    receiveForm,

    /** A form that the user sent from a page of ours. Any other is sent back to `page`. */
    async readForm(ctx: Context, page: string) {
      const { session, form } = await receiveForm(ctx, page)
      if (!isSentBy(session, form)) throw new Stop(403, staleForm(page, 'otherUser'))
      return { session, form }
    },
  }
}
