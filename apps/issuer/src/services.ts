import type { Keyring } from './keys/keyring.js'
import type { Recheck } from './login/recheck.js'
import type { NamesOf } from './login/user-names.js'
import type { Settings } from './settings/settings.js'
import type { Audit } from './store/audit.js'
import type { Database } from './store/database/database.js'
import type { Grants } from './store/grants.js'
import type { Revocations } from './store/revocations.js'

/** What every endpoint and page works with. */
export interface Services {
  settings: Settings
  database: Database
  keyring: Keyring
  audit: Audit
  grants: Grants
  revocations: Revocations
  recheck: Recheck
  namesOf: NamesOf
}
