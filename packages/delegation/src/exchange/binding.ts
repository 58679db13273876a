import type { Claims } from '@hwt/core'
import { fail, isName, isRecord } from '@hwt/core/internal'

/**
 * The thumbprint of the key that a token is bound to (RFC 9449 §6.1). It is `undefined` for a
 * bearer token, and `null` for a `cnf` that we cannot check, which must never pass as one.
 */
export function boundKey({ cnf }: Claims): string | null | undefined {
  if (cnf === undefined) return undefined
  return isRecord(cnf) && isName(cnf.jkt) ? cnf.jkt : null
}

/** Demands the proof of a bound actor. */
export async function proveActor(actor: Claims, prove?: (jkt: string) => unknown): Promise<void> {
  const jkt = boundKey(actor)
  if (jkt === undefined) return
  if (jkt === null || (await prove?.(jkt)) !== true) {
    fail('invalid_dpop_proof', 'it is bound to a key, and the proof is missing or invalid')
  }
}

/** The derived token's `cnf`. An exchange never turns a bound token into a bearer token. */
export function derivedBinding(subject: Claims, actor: Claims): { cnf?: { jkt: string } } {
  const jkt = boundKey(actor)
  if (jkt) return { cnf: { jkt } }
  if (boundKey(subject) === undefined) return {}
  fail('exchange_denied', 'a bound subject token is exchanged only for a bound actor')
}
