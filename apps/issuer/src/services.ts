import type { JsonObject } from '@hwt/server/json'
import type { Keyring } from './keys/keyring.js'
import type { Answer } from './login/claims.js'
import type { NamesOf } from './login/user-names.js'
import type { Settings } from './settings/settings.js'
import type { Activity } from './store/activity.js'
import type { Audit } from './store/audit.js'
import type { Database } from './store/database/database.js'
import type { Grants } from './store/grants.js'
import type { NameStore } from './store/names.js'
import type { Revocations } from './store/revocations.js'

/** Asks the provider about a user again, if `login.recheckEvery` is set. */
export interface Recheck {
  /** Keeps what is needed to ask about a user who has just signed in. */
  remember(user: string, answer: Answer, refreshToken: string | undefined): Promise<void>
  /**
   * The claims to judge a user by, or `undefined` if they must sign in again. `known` are those of
   * their sign-in. It rejects with `Unavailable` once the provider has failed for too long.
   */
  claimsOf(user: string, known: JsonObject): Promise<JsonObject | undefined>
}

/** What every endpoint and page works with. */
export interface Services {
  settings: Settings
  database: Database
  keyring: Keyring
  audit: Audit
  activity: Activity
  names: NameStore
  grants: Grants
  revocations: Revocations
  recheck: Recheck
  namesOf: NamesOf
}
