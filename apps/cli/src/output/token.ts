import { FORMAT_NAMES } from '@hwt/common'
import type { Inspection } from '@hwt/hwtr'
import { withSignedDigits } from '@hwt/server/digits'
import { word } from '@hwt/server/escape'
import { isObject } from '@hwt/server/json'
import * as z from 'zod/mini'
import { shortSignature } from './escape.js'
import { limitBranches } from './limits.js'
import { proofBranches } from './proofs.js'
import { styled, type Line, type Span } from './terminal.js'
import { timeInWords, timeNote } from './time.js'
import { drawTree, valueBranch, type Branch } from './tree.js'

const section = (title: string, branches: Branch[]): Line[] => [
  '',
  styled('bold', title),
  ...drawTree(branches),
]

export function describeFields(fields: NonNullable<Inspection['fields']>): Line[] {
  const { kid, expires, format, signature, payload } = fields
  const row = (name: string, value: Span) => ({ label: [styled('cyan', name.padEnd(11)), value] })
  const when = timeInWords(expires)
  const bytes = (text: string) => `${Buffer.byteLength(text, 'base64url')} bytes`
  return section('Fields', [
    row('signature', `${shortSignature(signature)} (${bytes(signature)})`),
    row('key id', word(kid)),
    row('expires', expires * 1000 < Date.now() ? styled('red', `expired ${when}`) : when),
    row('format', `${format} (${FORMAT_NAMES.get(format) ?? 'unknown'})`),
    row('payload', bytes(payload)),
  ])
}

// What can be drawn, not what is valid. A chain with anything more is shown as any other claim is.
const LINK = { iss: z.string(), sub: z.string(), tid: z.optional(z.string()) }
const DRAWABLE = z.object({ ...LINK, del: z.array(z.strictObject(LINK)).check(z.minLength(1)) })

/** A label for each hop, root first. */
function hopLabels(claims: unknown): Span[][] | undefined {
  const drawable = DRAWABLE.safeParse(claims).data
  if (!drawable) return undefined
  return [...drawable.del, drawable].map((link) => {
    const note = link === drawable ? 'this token' : link.tid && `tid ${word(link.tid)}`
    const label = [styled('bold', word(link.sub)), ` at ${word(link.iss)}`]
    return note ? [...label, styled('dim', `  ${note}`)] : label
  })
}

const nested = (labels: Span[][]) =>
  labels.reduceRight<Branch[]>((children, label) => [{ label, children }], [])

/**
 * `payload` is what was read from `token`. `proven` may be true only if a verifier with `proofs`
 * has accepted it.
 */
export function describeClaims(payload: unknown, token: string, { proven = false } = {}): Line[] {
  const signed = withSignedDigits(payload, token)
  if (!isObject(signed)) return section('Payload', [valueBranch('value', signed)])
  const hops = hopLabels(payload)
  const limits = limitBranches(payload, hops)
  const proofs = proofBranches(signed)
  const claims = Object.entries(signed)
    .filter(([name]) => !(hops && name === 'del') && !(proofs && name === 'prf'))
    .map(([name, value]) => valueBranch(name, value, name === 'iat' ? timeNote(value) : undefined))
  const basis = proven ? 'each hand-over proven' : "on the issuer's word"
  const checked = proven ? 'verified' : 'NOT CHECKED; hwt verify --root checks them'
  return [
    ...section(claims.length ? 'Claims' : 'No claims', claims),
    ...(hops ? section(`Delegation chain (root first, ${basis})`, nested(hops)) : []),
    ...(limits ? section('Limits (a call must pass every one; NOT ENFORCED here)', limits) : []),
    ...(proofs ? section(`Proofs (${checked})`, proofs) : []),
  ]
}
