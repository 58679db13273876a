// Where oidc-provider keeps the two things that it has: registered clients, and requests that wait
// for their user. Grants, codes, tokens and sessions are the issuer's own.
import { errors, type Adapter, type AdapterPayload } from 'oidc-provider'
import { LIFETIMES } from '../lifetimes.js'
import { digest } from '../secrets.js'
import type { Queries } from '../store/database/database.js'
import { createEntries, MAX_UNUSED } from '../store/entries.js'

const MAX_CLIENT_BYTES = 8192

const nothing = () => Promise.resolve(undefined)

const KEEPS_NOTHING: Adapter = {
  upsert: nothing,
  find: nothing,
  findByUid: nothing,
  findByUserCode: nothing,
  consume: nothing,
  destroy: nothing,
  revokeByGrantId: nothing,
}

export function createAdapter(db: Queries): (model: string) => Adapter {
  const clients = createEntries(db, 'Client', MAX_UNUSED)
  const requests = createEntries(db, 'Interaction', MAX_UNUSED)

  const models: Record<string, Partial<Adapter>> = {
    Client: {
      find: async (id) => (await clients.get(id))?.payload as AdapterPayload | undefined,
      upsert(id, { client_secret: secret, ...rest }) {
        const payload = { ...rest, client_secret: secret && digest(secret) }
        if (Buffer.byteLength(JSON.stringify(payload)) > MAX_CLIENT_BYTES) {
          throw new errors.InvalidClientMetadata(
            `a registration may have ${MAX_CLIENT_BYTES} bytes`,
          )
        }
        return clients.put(id, { payload, seconds: LIFETIMES.unusedClient })
      },
    },

    // The `jti` is the secret itself, so it is left out, and put back by whoever knows it.
    Interaction: {
      upsert: (id, payload, seconds = 0) =>
        requests.put(id, { payload: { ...payload, jti: undefined, returnTo: undefined }, seconds }),
      async find(id) {
        const found = await requests.get(id)
        return found && { ...(found.payload as AdapterPayload), jti: id }
      },
    },
  }

  return (model) => ({ ...KEEPS_NOTHING, ...models[model] })
}
