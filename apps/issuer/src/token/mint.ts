import { chainOf } from '@hwt/hwtr'
import { Refusal, TooMany, Unavailable } from '../errors.js'
import { createLimiter } from '../http/limiter.js'
import type { Services } from '../services.js'
import { Overtaken, type Party } from '../store/premises.js'
import { recordOf } from '../store/record.js'
import { MINUTE, nowSeconds } from '../time.js'
import { rootOf, scopeOf, type Plan } from './plan.js'
import { sign } from './sign.js'

const MAX_ATTEMPTS = 4

/** The function that it gives signs a token, and gives RFC 6749's answer once its record is stored. */
export function createMint({ settings, keyring, audit }: Services) {
  const take = createLimiter(settings.limits.tokensPerMinute, MINUTE)

  /** An agent has one rate for itself, and one for each user, workload or partner that it acts for. */
  function limit({ agent, subject, partner, rate }: Plan): string {
    const actsFor = partner ?? (subject && chainOf(subject.claims)[0])
    const key = rate ?? `${agent} ${actsFor?.sub ?? ''}`
    const wait = take(key)
    if (wait) throw new TooMany(`${rate ?? agent} is over limits.tokensPerMinute`, wait)
    return key
  }

  async function carryOut(plan: Plan, keysVersion: number, isAbandoned: () => boolean) {
    const { agent, resource, roles, jkt, vouched = [], partner, change, facts } = plan
    const { token, expires, data } = await sign(keyring.issuer, plan)

    const { authz, tid } = data
    const [chain, root] = [chainOf(data), rootOf(settings.issuer, data)]
    const about = { ...root, partner: partner?.sub, agent, audience: resource.id, ...facts }
    const record = recordOf('token', { ...about, chain, authz, tid, expires })
    const issued = vouched.flatMap(({ since }) => since ?? [])
    const jwtIat = issued.length ? Math.max(...issued) : undefined
    // The names and ids of another issuer's links mean nothing in our tables.
    const ours = chain.filter(({ iss }) => iss === settings.issuer)
    const parties = ours.map(
      ({ sub }): Party =>
        vouched.find((party) => party.sub === sub) ?? { sub, blame: 'invalid_subject_token' },
    )
    if (partner) parties.push(partner)
    const tids = ours.slice(0, -1).flatMap((link) => link.tid ?? [])
    await audit.write(
      { ...change, records: [...(change?.records ?? []), { record, jwtIat }] },
      { parties, tids, grant: plan.isNewGrant ? undefined : root.grant, keysVersion, isAbandoned },
    )
    return {
      access_token: token,
      token_type: jkt === undefined ? 'Bearer' : 'DPoP',
      expires_in: Math.max(expires - nowSeconds(), 0),
      scope: scopeOf(roles),
      ...plan.answer,
    }
  }

  return async (makePlan: () => Plan | Promise<Plan>, isAbandoned: () => boolean) => {
    let counted: string | undefined
    for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
      // Taken first, since the plan may check a token with these keys.
      const keysVersion = keyring.version()
      try {
        const plan = await makePlan()
        counted ??= limit(plan)
        return await carryOut(plan, keysVersion, isAbandoned)
      } catch (error) {
        // A thief's revoked credential must not use up its owner's rate.
        if (counted && error instanceof Refusal) take.giveBack(counted)
        if (!(error instanceof Overtaken)) throw error
        await keyring.refresh()
      }
    }
    throw new Unavailable('the keys or the grant changed at every attempt')
  }
}
