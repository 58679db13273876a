// Every rule about what a token may hold is the library's. This only hands it the parties.
import { createExchange, type CheckedToken, type ExchangeRequest } from '@hwt/delegation'
import { HwtError, withConstraints, type Claims, type ErrorCode, type Issuer } from '@hwt/hwtr'
import { refusal } from '../errors.js'
import type { Resource } from '../settings/settings.js'
import { nowSeconds } from '../time.js'

export interface Signed {
  token: string
  expires: number
  data: Claims
}

export interface Order {
  /** The new token's `sub`. */
  agent: string
  resource: Resource
  roles: string[]
  constraints?: ExchangeRequest['constraints']
  /** The DPoP key that the agent has proved. */
  jkt?: string
  notAfter: number
}

export const rbac = (roles: string[]) => ({ scheme: 'RBAC/1.0.2', roles })
export const scopeOf = (roles: string[]): string => roles.map((role) => `roles:${role}`).join(' ')

/** A resource that we do not run continues the chain under its own key, for which it needs a proof. */
const onwardOf = ({ runBy, onward }: Resource) => (!runBy && onward.length ? onward : undefined)

const OUR_FAULTS: ErrorCode[] = ['internal_error', 'signing_failed', 'invalid_key']

const refused = (code: ErrorCode, reason: string) =>
  OUR_FAULTS.includes(code) ? new Error(reason) : refusal(code, reason)

/** A workload's own token. */
export async function signOwn(issuer: Issuer, order: Order): Promise<Signed> {
  const { agent, resource, roles, constraints, jkt, notAfter } = order
  try {
    const authz = constraints ? withConstraints(rbac(roles), constraints) : rbac(roles)
    const claims = { sub: agent, aud: resource.id, authz, ...(jkt && { cnf: { jkt } }) }
    const latest = Math.min(notAfter, Number.MAX_SAFE_INTEGER)
    return await issuer.derive(claims, { notAfter: latest, onward: onwardOf(resource) })
  } catch (error) {
    if (!(error instanceof HwtError) || OUR_FAULTS.includes(error.code)) throw error
    throw refusal(
      error.code === 'expired' ? 'invalid_actor_token' : 'invalid_request',
      error.message,
    )
  }
}

/** The fields of a token that was never signed. Its payload is `{}`. */
const UNSIGNED = { signature: '', kid: '', format: 'j', payload: 'e30' }

/**
 * A delegated token, from the library's exchange. The parties have been checked already, so its
 * verifier only hands them over. No token of the user alone is ever signed, and so none can leak.
 */
export async function signDelegated(
  issuer: Issuer,
  subject: Claims,
  order: Order,
): Promise<Signed> {
  const { agent, resource, roles, constraints, jkt, notAfter } = order
  const { origin, policy, now } = issuer.settings
  const fields = { ...UNSIGNED, expires: Math.min(notAfter, nowSeconds() + 2 ** 31) }
  const actor = { iss: origin, sub: agent, authz: rbac(roles), ...(jkt && { cnf: { jkt } }) }
  const checked = (claims: Claims): CheckedToken => ({ fields, claims, data: claims, policy })
  const steps = {
    checkToken: (name: unknown) => Promise.resolve(checked(name === 'actor' ? actor : subject)),
    // State is checked last of all, in the transaction that stores the token's record.
    checkState: () => Promise.resolve(),
    verify: undefined,
  }
  const limits = { maxDelegationDepth: policy.max_delegation_depth, stateTimeoutMs: 0 }
  const settings = { ...limits, proofs: { roots: [origin] }, now }
  const verifier = { settings, steps, verify: undefined }
  const exchange = createExchange({ issuer, verifier, authorize: () => true, allowOnward: true })

  const isFirst = subject.aud === undefined
  const result = await exchange({
    subjectToken: 'subject',
    actorToken: 'actor',
    audience: resource.id,
    scope: scopeOf(roles),
    constraints,
    onward: isFirst ? onwardOf(resource) : undefined,
    proveKey: (bound) => bound === jkt,
  })
  if (!result.ok) throw refused(result.code, result.error)
  return result as Signed
}
