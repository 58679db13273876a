import type { VerifyErrorCode } from '@hwt/hwtr'
import type { Check } from './check.js'

/** `assumed`: it passed, but only against a value that came from the token itself. */
export type StepStatus = 'passed' | 'assumed' | 'failed' | 'waiting' | 'skipped'

export interface Step {
  readonly name: string
  readonly about: string
  readonly status: StepStatus
}

/** The verifier's steps in its order (§12), with the codes by which each one refuses. */
const STEPS: readonly (readonly [name: string, about: string, ...codes: VerifyErrorCode[]])[] = [
  ['Format', 'Six fields, within the size limit', 'too_large', 'malformed'],
  ['Expiry', 'Its time has not run out', 'expired'],
  ['Payload', 'A known codec decodes it to an object', 'unsupported_codec', 'invalid_payload'],
  ['Issuer', 'iss is an origin that is trusted', 'invalid_issuer', 'untrusted_issuer'],
  ['Key', 'The issuer has a key with this id', 'unknown_key', 'issuer_unreachable'],
  ['Signature', 'That key signed expires, format and payload', 'invalid_signature'],
  ['Claims', 'sub, authz and the rest are well formed', 'invalid_claims'],
  ['Metadata', 'The issuer’s policy is valid, or the defaults hold', 'invalid_metadata'],
  [
    'Audience',
    'aud, if present, names this service',
    'audience_mismatch',
    'audience_required',
    'audience_array_not_permitted',
  ],
  [
    'Chain',
    'del, if present, is short, well formed and has no cycle',
    'delegation_too_deep',
    'delegation_invalid',
    'delegation_cycle',
  ],
]

/** The steps that an application configures, and this page does not. */
const NEVER_RUN: readonly Step[] = [
  { name: 'Delegates', about: 'This page sets no limit on whom del may name', status: 'skipped' },
  { name: 'State', about: 'This page cannot know of revocation or replay', status: 'skipped' },
]

/** The verifier stops at its first refusal, so its code tells which steps ran. */
export function stepsOf(check?: Check): Step[] {
  const result = check?.result
  // A code of no step, such as internal_error, gives -1: nothing is known to have passed.
  const stop = result?.ok
    ? STEPS.length
    : STEPS.findIndex(([, , ...codes]) => codes.some((code) => code === result?.code))

  function statusOf(name: string, i: number): StepStatus {
    if (!check || i > stop) return 'skipped'
    if (i === stop) return awaitsKeys(check) ? 'waiting' : 'failed'
    return assumptions(check).includes(name) ? 'assumed' : 'passed'
  }
  const steps = STEPS.map(([name, about], i) => ({ name, about, status: statusOf(name, i) }))
  return [...steps, ...NEVER_RUN]
}

/** Whether the verifier stopped only because it was given no keys. */
export const awaitsKeys = ({ result, lacking }: Check): boolean =>
  !result.ok && result.code === 'untrusted_issuer' && lacking !== undefined

/** The steps whose expected value came from the token. The page's own issuers are a fixed list. */
export const assumptions = ({ source, issuer, audience }: Check): string[] => [
  ...(source !== 'page' && issuer?.fromToken ? ['Issuer'] : []),
  ...(audience?.fromToken ? ['Audience'] : []),
]
