// Where oidc-provider keeps each of its models. Grants are the issuer's own, and sessions are ours.
import Provider, { errors, type Adapter, type AdapterPayload } from 'oidc-provider'
import type { Services } from '../services.js'
import { findResource, reachOf } from '../settings/resources.js'
import { nowSeconds } from '../time.js'
import { scopeOf } from '../token/sign.js'
import { clientOf, type Shown } from './clients.js'
import { LIFETIMES } from '../lifetimes.js'
import { digest } from '../secrets.js'
import { createEntries, type Store } from '../store/entries.js'

const nothing = () => Promise.resolve(undefined)

/** A single token is never destroyed: its grant is ended, in one transaction. */
const KEEPS_NOTHING: Adapter = {
  upsert: nothing,
  find: nothing,
  findByUid: nothing,
  findByUserCode: nothing,
  consume: nothing,
  destroy: nothing,
  revokeByGrantId: nothing,
}

/** The `jti` is the secret itself, so it is left out, and put back by whoever knows it. */
const stored = (store: Store, graceSeconds = 0) => ({
  upsert: (id: string, payload: AdapterPayload, seconds = 0) =>
    store.put(id, { payload: { ...payload, jti: undefined }, seconds, grant: payload.grantId }),
  async find(id: string): Promise<AdapterPayload | undefined> {
    const found = await store.get(id)
    if (!found) return undefined
    const { payload, spentAt = Infinity } = found
    const consumed = nowSeconds() >= spentAt + graceSeconds
    return { ...(payload as AdapterPayload), jti: id, consumed }
  },
})

export function createAdapter(services: Services): (model: string) => Adapter {
  const { settings, database, grants, revocations, mint } = services

  async function findGrant(id: string): Promise<AdapterPayload | undefined> {
    const grant = await grants.find(id)
    const resource = grant && findResource(settings, grant.resource)
    if (!resource) return undefined
    // Passing rights on to a service that the user was not shown takes a new consent.
    const { onward = [] } = (grant.details ?? {}) as Partial<Shown>
    if (!reachOf(settings, resource).every((next) => onward.includes(next))) return undefined
    return {
      jti: id,
      exp: grant.ends,
      accountId: grant.user,
      clientId: clientOf(grant.agent),
      resources: { [grant.resource]: scopeOf(grant.roles) },
    }
  }

  async function endGrant(grant: string): Promise<void> {
    const { route, params } = Provider.ctx?.oidc ?? {}
    const reused = params?.code ? 'its code' : 'a refresh token'
    const cause =
      route === 'revocation'
        ? { by: 'client' }
        : { by: 'issuer', reason: `${reused} was used twice` }
    await revocations.revoke({ grant }, cause)
  }

  const models: Record<string, (store: Store) => Partial<Adapter>> = {
    Grant: () => ({ find: findGrant, destroy: endGrant }),

    // It is looked for only to be revoked, and its own opaque value never leaves the process.
    AccessToken: () => ({
      async find(token) {
        const grantId = await mint.grantOf(token)
        const grant = grantId === undefined ? undefined : await findGrant(grantId)
        return grant && { ...grant, grantId }
      },
    }),

    AuthorizationCode: (store) => ({
      ...stored(store),
      // oidc-provider looks first and consumes later, and two requests may both have looked.
      async consume(id) {
        if (await store.spend(id)) return
        const grantId = (await stored(store).find(id))?.grantId
        if (grantId) await endGrant(grantId)
        throw new errors.InvalidGrant('authorization code already consumed')
      },
    }),

    RefreshToken: (store) => ({
      ...stored(store, LIFETIMES.refreshGrace),
      consume: (id) => store.spend(id).then(nothing),
    }),

    Interaction: (store) => ({ ...stored(store), destroy: (id) => store.remove(id) }),

    Client: (store) => ({
      find: async (id) => (await store.get(id))?.payload as AdapterPayload | undefined,
      upsert(id, { client_secret: secret, ...rest }) {
        const payload = { ...rest, client_secret: secret && digest(secret) }
        return store.put(id, { payload, seconds: LIFETIMES.unusedClient })
      },
    }),

    ReplayDetection: (store) => ({
      ...stored(store),
      // Two requests may both have found nothing.
      async upsert(id, _, seconds = 0) {
        if (await store.add(id, { payload: {}, seconds: Math.ceil(seconds) })) return
        throw new errors.InvalidRequest('the DPoP proof or client assertion was used before')
      },
    }),
  }

  return (model) => ({ ...KEEPS_NOTHING, ...models[model]?.(createEntries(database.db, model)) })
}
