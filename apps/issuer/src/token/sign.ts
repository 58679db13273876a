// Every rule about what a token may hold is the library's. This only hands it the parties.
import { delegate, type DelegateOptions } from '@hwt/delegation'
import { HwtError, withConstraints, type ErrorCode, type Issuer } from '@hwt/hwtr'
import { refusal } from '../errors.js'
import { onwardOf } from '../settings/resources.js'
import { rbac, scopeOf, type Plan } from './plan.js'

const OUR_FAULTS: ErrorCode[] = ['internal_error', 'signing_failed', 'invalid_key']

function signOwn(issuer: Issuer, { agent, resource, roles, constraints, jkt, notAfter }: Plan) {
  const authz = constraints ? withConstraints(rbac(roles), constraints) : rbac(roles)
  const claims = { sub: agent, aud: resource.id, authz, ...(jkt && { cnf: { jkt } }) }
  const latest = Math.min(notAfter, Number.MAX_SAFE_INTEGER)
  return issuer.derive(claims, { notAfter: latest, onward: onwardOf(resource) })
}

function signDelegated(issuer: Issuer, subject: DelegateOptions['subject'], plan: Plan) {
  const { agent, resource, roles, constraints, jkt, notAfter } = plan
  const isFirst = !('fields' in subject)
  return delegate({
    issuer,
    subject,
    actor: { sub: agent, jkt },
    audience: resource.id,
    scope: scopeOf(roles),
    constraints,
    notAfter: Math.min(notAfter, Number.MAX_SAFE_INTEGER),
    onward: isFirst ? onwardOf(resource) : plan.onward,
  })
}

export async function sign(issuer: Issuer, plan: Plan) {
  try {
    return await (plan.subject ? signDelegated(issuer, plan.subject, plan) : signOwn(issuer, plan))
  } catch (error) {
    if (!(error instanceof HwtError) || OUR_FAULTS.includes(error.code)) throw error
    if (plan.subject) throw refusal(error.code, error.message)
    throw refusal(
      error.code === 'expired' ? 'invalid_actor_token' : 'invalid_request',
      error.message,
    )
  }
}
