import type { Link } from '@hwt/core'
import {
  fail,
  isList,
  isName,
  isOrigin,
  isRecord,
  isString,
  quote,
  type Payload,
} from '@hwt/core/internal'

/** §12 steps 11 and 12. The length comes first, before any work on the records (§11.8). */
export function checkChain(payload: Payload, maxDepth: number, allowHttpLoopback: boolean): void {
  const { del } = payload
  if (del === undefined) return
  if (!isList(del)) fail('delegation_invalid', 'del must be an array')
  if (del.length > maxDepth) {
    fail('delegation_too_deep', `del has over ${maxDepth} records`)
  }
  const links = del.map((record, i) => {
    const invalid = (rule: string) => fail('delegation_invalid', `del[${i}]${rule}`)
    if (!isRecord(record)) return invalid(' must be an object')
    if (!isOrigin(record.iss, allowHttpLoopback)) invalid('.iss must be a canonical HTTPS origin')
    if (!isName(record.sub)) invalid('.sub must be a non-empty string')
    if (record.tid !== undefined && !isString(record.tid)) invalid('.tid must be a string')
    return record
  })
  links.push(payload)
  links.forEach(({ iss, sub }, i) => {
    const first = links.findIndex((link) => link.sub === sub && link.iss === iss)
    if (first < i) fail('delegation_cycle', `del[${first}] is in the chain twice`)
  })
}

/** Only the last issuer signs a chain, so a verifier may bound whom that issuer names. */
export function checkDelegatesFor(del?: readonly Link[], allowed?: ReadonlySet<string>): void {
  const stranger = allowed && del?.find(({ iss }) => !allowed.has(iss))
  if (stranger) {
    fail('delegation_not_permitted', `the issuer may not name ${quote(stranger.iss)} in del`)
  }
}

/** A provenance record (§3.6), without whatever else its source holds. */
export const toLink = ({ iss, sub, tid }: Link): Link =>
  tid === undefined ? { iss, sub } : { iss, sub, tid }
