// What the exchange and @hwt/http need of an issuer, a verifier or an exchange, and users do not.
import type { Claims } from '@hwt/core'
import { fail, type Payload, type Policy } from '@hwt/core/internal'
import type { Verified } from '@hwt/delegation/internal'

export type BeforeState = (data: Claims) => Promise<void>

interface Parts {
  issuer: {
    origin: string
    policy: Policy
    allowHttpLoopback: boolean
    now: () => number
    issue: (
      claims: Payload,
      options: { expiresInSeconds?: number; notAfter: number },
    ) => Promise<{ token: string; expires: number; data: Claims }>
  }
  verifier: {
    maxDelegationDepth: number
    stateTimeoutMs: number
    now: () => number
    /** The public method as it was made, by which a wrapper is known. */
    verify: unknown
    /** §12 without the state checks. Each half throws its refusal. */
    checkProtocol: (token: unknown) => Promise<Verified>
    checkState: (data: Claims, expires: number) => Promise<void>
  }
  exchange: { endpoint?: string; stateTimeoutMs: number; now: () => number }
}

const slot = (kind: keyof Parts) => Symbol.for(`hwt.${kind}`)

/** An option of `verify`, so that a caller without the key cannot use up a bound token. */
export const BEFORE_STATE = /* @__PURE__ */ Symbol.for('hwt.beforeState')

export const withParts = <Kind extends keyof Parts, T extends object>(
  kind: Kind,
  target: T,
  parts: Parts[Kind],
): T => Object.assign(target, { [slot(kind)]: parts })

export const findParts = <Kind extends keyof Parts>(kind: Kind, target: unknown) =>
  (target as Partial<Record<symbol, Parts[Kind]>> | null)?.[slot(kind)]

export const partsOf = <Kind extends keyof Parts>(kind: Kind, target: unknown): Parts[Kind] =>
  findParts(kind, target) ??
  fail('invalid_config', `${kind} must be one that @hwt/hwtr created; is an await missing?`)
