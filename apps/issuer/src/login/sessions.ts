import type { Viewer } from '../pages/layout.js'
import type { Services } from '../services.js'
import { nowSeconds } from '../time.js'
import { LIFETIMES } from '../lifetimes.js'
import { staleForm } from '../pages/notices.js'
import { digest, newSecret, sameSecret } from '../secrets.js'
import { Stop, type Context, type Site } from '../pages/site.js'
import { createEntries } from '../store/entries.js'
import { namespaceOf } from './users.js'

interface Account {
  user: string
  name: string
  /** Those that `login.roles` names. */
  claims: Record<string, unknown>
}

export interface Session extends Account {
  signedInAt: number
  formToken: string
}

export const viewerOf = ({ name, formToken }: Session, path: string): Viewer => ({
  name,
  formToken,
  path,
})

export type Sessions = ReturnType<typeof createSessions>

export function createSessions({ database, settings }: Services, site: Site) {
  const store = createEntries(database.db, `SignedIn ${namespaceOf(settings.login)}`)

  async function find(ctx: Context): Promise<Session | undefined> {
    const id = site.cookie(ctx, 'session')
    const found = id === undefined ? undefined : await store.get(id)
    return found && { ...(found.payload as Session), formToken: digest(`form ${id}`) }
  }

  async function end(ctx: Context): Promise<void> {
    const id = site.cookie(ctx, 'session')
    if (id !== undefined) await store.remove(id)
  }

  return {
    find,
    end,

    async start(ctx: Context, account: Account): Promise<void> {
      await end(ctx)
      const id = newSecret()
      const payload = { ...account, signedInAt: nowSeconds() }
      await store.put(id, { payload, seconds: LIFETIMES.session, user: account.user })
      site.setCookie(ctx, 'session', id)
    },

    /** A form that the user sent from a page of ours. Any other is sent back to `page`. */
    async readForm(
      ctx: Context,
      page: string,
    ): Promise<{ session: Session; form: URLSearchParams }> {
      const form = await site.form(ctx)
      const session = await find(ctx)
      if (form && session && sameSecret(form.get('form_token') ?? '', session.formToken))
        return { session, form }
      throw new Stop(403, staleForm(page))
    },
  }
}
