import { isDeepStrictEqual } from 'node:util'
import { isObject } from '@hwt/server/json'
import { refusal } from '../errors.js'
import type { Blame } from '../store/premises.js'
import type { Settings, Workload } from '../settings/settings.js'
import { misfit, shown } from './conditions.js'
import { BadJwt, claimedIssuer, verifyJwt, type Jwt } from './jwt.js'
import { checkKeyFile, providerKeys, type Provider } from './provider-keys.js'
import { userOf } from './users.js'

export interface Identity {
  /** Our name for it: `user:SUB` or `svc:NAME`. */
  sub: string
  jwt: Jwt
}

export interface Actor extends Identity {
  workload: Workload
}

const blaming = <T>(code: Blame, whose: string, check: Promise<T>) =>
  check.catch((error: unknown) => {
    throw error instanceof BadJwt ? refusal(code, `${whose} JWT: ${error.message}`) : error
  })

/** Two clusters can have one `iss` and different keys, so a workload is known only by its own. */
function groupByKeys(workloads: Workload[]) {
  const groups = new Map<string, { provider: Provider; members: Workload[] }>()
  for (const workload of workloads) {
    const id = JSON.stringify([workload.issuer, workload.jwks])
    groups.set(id, { provider: workload, members: [...(groups.get(id)?.members ?? []), workload] })
  }
  return [...groups.values()].map((group) => ({ ...group, keys: providerKeys(group.provider) }))
}

/** RFC 8693 §4.4. It names the actor either as we do, or by the claims of the actor's own JWT. */
export function checkMayAct({ jwt }: Identity, actor: Actor, origin: string): void {
  const wanted = jwt.may_act
  if (wanted === undefined) return
  const names = (claims: Record<string, unknown>) =>
    isObject(wanted) &&
    Object.keys(wanted).some((name) => name !== 'iss') &&
    Object.entries(wanted).every(([name, value]) => isDeepStrictEqual(claims[name], value))
  // No provider can give a workload another one's name here.
  const isOurName =
    isObject(wanted) &&
    !wanted.iss &&
    typeof wanted.sub === 'string' &&
    wanted.sub.startsWith('svc:')
  if (names({ iss: origin, sub: actor.sub }) || (!isOurName && names(actor.jwt))) return
  throw refusal(
    'exchange_denied',
    `the user's JWT: the claim may_act is ${shown(wanted)}, and the actor is ${actor.sub}, whose sub is ${shown(actor.jwt.sub)}`,
  )
}

export type Identities = Awaited<ReturnType<typeof openIdentities>>

/** Turns a provider's JWT into one of our names, or throws a refusal that says which claim is wrong. */
export async function openIdentities({ issuer: origin, login, workloads }: Settings) {
  if (login) await checkKeyFile(login, 'login')
  for (const [i, workload] of workloads.entries()) await checkKeyFile(workload, `workloads[${i}]`)
  const loginKeys = login && providerKeys(login)
  const groups = groupByKeys(workloads)

  async function findWorkload(text: string): Promise<Actor> {
    const issuer = claimedIssuer(text)
    const fitting: Actor[] = []
    const reasons: string[] = []
    for (const { provider, members, keys } of groups) {
      if (provider.issuer !== issuer) continue
      try {
        const jwt = await verifyJwt(text, keys, { issuer: provider.issuer, audiences: [origin] })
        for (const workload of members) {
          const why = misfit(workload.when, jwt)
          if (why) reasons.push(`for ${workload.name}, ${why}`)
          else fitting.push({ sub: `svc:${workload.name}`, jwt, workload })
        }
      } catch (error) {
        if (!(error instanceof BadJwt)) throw error
        reasons.push(error.message)
      }
    }
    const [actor, other] = fitting
    if (actor && other)
      throw new BadJwt(`it fits both ${actor.workload.name} and ${other.workload.name}`)
    if (actor) return actor
    throw new BadJwt(
      reasons.join('; ') || `the claim iss is ${shown(issuer)}, which is no workload's issuer`,
    )
  }

  async function findUser(text: string): Promise<Identity> {
    const issuer = claimedIssuer(text)
    if (!login || !loginKeys || issuer !== login.issuer) {
      throw new BadJwt(
        `the claim iss is ${shown(issuer)}, and login.issuer is ${shown(login?.issuer)}`,
      )
    }
    const jwt = await verifyJwt(text, loginKeys, login)
    return { sub: userOf(jwt.sub), jwt }
  }

  return {
    workload: (text: string) =>
      blaming('invalid_actor_token', "the workload's", findWorkload(text)),
    user: (text: string) => blaming('invalid_subject_token', "the user's", findUser(text)),
  }
}
