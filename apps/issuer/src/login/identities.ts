import { isDeepStrictEqual } from 'node:util'
import { isObject } from '@hwt/server/json'
import { refusal } from '../errors.js'
import type { Blame } from '../store/premises.js'
import type { Settings, Workload } from '../settings/settings.js'
import { misfit, shown } from './conditions.js'
import { BadJwt, claimedIssuer, verifyJwt, wrongAudience, type Jwt } from './jwt.js'
import { openProxy } from './provider-fetch.js'
import { checkFiles, providerKeys } from './provider-keys.js'
import { machineMark, userOf } from './users.js'
import { createWorkloads } from './workloads.js'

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

/**
 * A workload is never its own user. And `may_act` (RFC 8693 §4.4) must name it, either as we do or by
 * the claims of its own JWT.
 */
export function checkMayAct({ jwt }: Identity, actor: Actor, origin: string): void {
  if (jwt.iss === actor.jwt.iss && jwt.sub === actor.jwt.sub) {
    throw refusal('invalid_subject_token', `the user's JWT: its sub is that of ${actor.sub} itself`)
  }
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
export async function openIdentities(settings: Settings) {
  const { login } = settings
  await openProxy()
  if (login) await checkFiles(login, 'login')
  for (const [i, one] of settings.workloads.entries()) await checkFiles(one, `workloads[${i}]`)
  const loginKeys = login && providerKeys(login)
  const workloads = createWorkloads(settings)

  async function findWorkload(text: string): Promise<Actor> {
    const found = await workloads.find(text)
    return { ...found, sub: `svc:${found.workload.name}` }
  }

  async function findUser(text: string): Promise<Identity> {
    const issuer = claimedIssuer(text)
    if (!login || !loginKeys || issuer !== login.issuer) {
      throw new BadJwt(
        `the claim iss is ${shown(issuer)}, and login.issuer is ${shown(login?.issuer)}`,
      )
    }
    const jwt = await verifyJwt(text, loginKeys, login.issuer)
    const workload = workloads.lookalike(jwt)
    const why =
      wrongAudience(jwt, login.audiences) ??
      machineMark(jwt) ??
      (workload && `it fits the workload ${workload.name}, and so is not a user's`) ??
      misfit(login.when ?? {}, jwt)
    if (why) throw new BadJwt(why)
    return { sub: userOf(login, jwt), jwt }
  }

  return {
    workload: (text: string) =>
      blaming('invalid_actor_token', "the workload's", findWorkload(text)),
    user: (text: string) => blaming('invalid_subject_token', "the user's", findUser(text)),
  }
}
