// Each user's latest sign-in at the provider, in the database that all replicas share.
import { seal, unseal } from '../keys/seal.js'
import { LIFETIMES } from '../lifetimes.js'
import type { Services } from '../services.js'
import { createEntries } from '../store/entries.js'
import type { Answer } from './claims.js'
import { namespaceOf } from './users.js'

export interface StoredLogin extends Answer {
  /** The provider's refresh token, sealed. */
  token: string
  checkedMs: number
  /** Nobody may ask the provider before this time. */
  nextTurnMs: number
  isAsking?: boolean
  /** The provider may have replaced the token in an answer that was lost. */
  mayBeSpent?: boolean
  /** Why the provider has refused the token for good. */
  refused?: string
}

export type Logins = ReturnType<typeof createLogins>

export function createLogins(
  { settings, database, keyring }: Pick<Services, 'settings' | 'database' | 'keyring'>,
  clientId: string,
) {
  // Another client would be told `invalid_grant` for these tokens.
  const entries = createEntries(database.db, `Login ${clientId} ${namespaceOf(settings.login)}`)
  const secrets = [Buffer.from(keyring.keyFor("providers' refresh tokens")).toString('hex')]
  const seconds = LIFETIMES.session + settings.grantLifetime
  const get = async (user: string) => (await entries.get(user))?.payload as StoredLogin | undefined

  return {
    get,
    swap: (user: string, old: StoredLogin, next: StoredLogin) => entries.swap(user, old, next),
    seal: (token: string) => seal(token, secrets),
    unseal: async (sealed: string) => (await unseal(sealed, secrets)).value as string,

    /** It lasts as long as any grant that can come of it. */
    async put(user: string, login: StoredLogin): Promise<void> {
      await entries.put(user, { payload: login, seconds, user })
      await entries.keepFor(user, seconds)
    },

    /** Does nothing once `token` is no longer the stored one, as after a newer sign-in. */
    async change(user: string, token: string, changes: Partial<StoredLogin>): Promise<void> {
      for (let last = await get(user); last?.token === token; last = await get(user)) {
        if (await entries.swap(user, last, { ...last, ...changes })) return
      }
    },

    /** Deletes the user's sessions with this entry. It gives whether any was left. */
    async endSessions(user: string): Promise<boolean> {
      const sessions = database.db
        .deleteFrom('entries')
        .where('user_sub', '=', user)
        .where('grant_id', 'is', null)
      return (await sessions.executeTakeFirstOrThrow()).numDeletedRows > 0
    },
  }
}
