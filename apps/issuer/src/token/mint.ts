import { chainOf, createVerifier, type Claims } from '@hwt/hwtr'
import { refusal, Refusal, TooMany, Unavailable } from '../errors.js'
import { createLimiter } from '../http/limiter.js'
import { rolesFor } from '../login/users.js'
import type { Keyring } from '../keys/keyring.js'
import type { Audit } from '../store/audit.js'
import type { Grant } from '../store/grants.js'
import { recordOf, type Facts } from '../store/record.js'
import { Overtaken, type Party } from '../store/premises.js'
import type { Change } from '../store/writer.js'
import { findResource } from '../settings/resources.js'
import type { Settings } from '../settings/settings.js'
import { nowSeconds } from '../time.js'
import { chooseRoles } from './roles.js'
import { rbac, scopeOf, signDelegated, signOwn, type Order } from './sign.js'

export interface Minted {
  token: string
  expires: number
  roles: string[]
}

/** RFC 6749 §5.1: what every way in answers with. */
export const tokenAnswer = ({ token, expires, roles }: Minted, isBound: boolean) => ({
  access_token: token,
  token_type: isBound ? 'DPoP' : 'Bearer',
  expires_in: Math.max(expires - nowSeconds(), 0),
  scope: scopeOf(roles),
})

/** All that one token needs. */
export interface Plan extends Order {
  /** Whose rights it carries, unless they are the agent's own. */
  subject?: Claims
  /** Those who came with a JWT. The rest of the chain is checked for blocks too. */
  vouched?: Party[]
  /** The grant, if it is new. */
  opens?: Change
  facts: Pick<Facts, 'provider' | 'workload'>
}

const MAX_ATTEMPTS = 4

/** A user's link comes first, and its `tid` is the grant's id. */
export function rootOf(claims: Claims): { user?: string; grant?: string } {
  const [{ sub, tid }] = chainOf(claims)
  return sub.startsWith('user:') ? { user: sub, grant: tid } : {}
}

export type Mint = Awaited<ReturnType<typeof createMint>>

export async function createMint(
  settings: Settings,
  keyring: Keyring,
  audit: Audit,
  onToken: () => void,
) {
  const { issuer } = keyring
  const { origin, allowHttpLoopback } = issuer.settings
  const audience = settings.resources.map(({ id }) => id)
  // Only our own tokens: whoever continues a chain under another key is that chain's issuer from there.
  const verifier = await createVerifier({
    audience,
    issuers: [issuer],
    allowHttpLoopback,
    signatureCache: 0,
  })
  const take = createLimiter(settings.limits.tokensPerMinute, 60)

  async function attempt(plan: Plan, keysVersion: number): Promise<Minted> {
    const { subject, agent, resource, roles, vouched = [], opens, facts } = plan
    const signing = subject ? signDelegated(issuer, subject, plan) : signOwn(issuer, plan)
    const { token, expires, data } = await signing

    const [chain, root] = [chainOf(data), rootOf(data)]
    const { authz, tid } = data
    const record = recordOf('token', {
      ...root,
      agent,
      audience: resource.id,
      ...facts,
      chain,
      authz,
      tid,
      expires,
    })
    const issued = vouched.flatMap(({ since }) => since ?? [])
    const parties = chain.map(
      ({ sub }): Party =>
        vouched.find((party) => party.sub === sub) ?? { sub, blame: 'invalid_subject_token' },
    )
    const tids = data.del?.flatMap((link) => link.tid ?? [])
    const entry = { record, jwtIat: issued.length ? Math.max(...issued) : undefined }
    await audit.write(
      { entries: [...(opens?.entries ?? []), entry], grant: opens?.grant },
      { parties, tids, grant: opens ? undefined : root.grant, keysVersion },
    )
    onToken()
    return { token, expires, roles }
  }

  /** Signs a token, and gives it only once its record is stored. `prepare` may be called again. */
  async function mint(prepare: () => Plan | Promise<Plan>): Promise<Minted> {
    for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
      // Taken first, since `prepare` may check a token with these keys.
      const keysVersion = keyring.version()
      try {
        const plan = await prepare()
        if (!attempts) limit(plan)
        return await attempt(plan, keysVersion)
      } catch (error) {
        if (!(error instanceof Overtaken)) throw error
        await keyring.refresh()
      }
    }
    throw new Unavailable('the keys or the grant changed at every attempt')
  }

  /** An agent has one rate for itself, and one for each party that it acts for. */
  function limit({ agent, subject }: Plan): void {
    const wait = take(`${agent} ${subject ? chainOf(subject)[0].sub : ''}`)
    if (wait) throw new TooMany(`${agent} is over limits.tokensPerMinute`, wait)
  }

  const userLink = (user: string, grant: string, roles: string[]): Claims => ({
    iss: origin,
    sub: user,
    tid: grant,
    authz: rbac(roles),
  })

  function planFor(grant: Grant, asked: readonly string[] | undefined, jkt?: string): Plan {
    const resource = findResource(settings, grant.resource)
    if (!resource) throw refusal('exchange_denied', `${grant.resource} is not one of resources`)
    const user = rolesFor(settings.login, grant.claims)
    const roles = chooseRoles(resource, {
      'the grant': grant.roles,
      'the user': user,
      'the request': asked,
    })
    const subject = userLink(grant.user, grant.id, roles)
    const facts = { provider: grant.provider }
    return { subject, agent: grant.agent, resource, roles, jkt, notAfter: grant.ends, facts }
  }

  return {
    mint,
    userLink,
    verify: verifier.verify,

    /** A token for a consent, with what is left of its roles under the present settings. */
    async forGrant(grant: Grant, { roles, jkt }: { roles?: readonly string[]; jkt?: string } = {}) {
      return mint(() => planFor(grant, roles, jkt)).catch((error: unknown) => {
        if (!(error instanceof Refusal) || error instanceof TooMany) throw error
        throw new Refusal('invalid_grant', error.description, error.message)
      })
    },

    /** The grant of a live token that we gave to the grant's own agent. */
    async grantOf(token: string): Promise<string | undefined> {
      const result = await verifier.verify(token)
      return result.ok && result.data.del?.length === 1 ? rootOf(result.data).grant : undefined
    },
  }
}
