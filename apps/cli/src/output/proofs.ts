import { numberOf } from '@hwt/server/digits'
import { word } from '@hwt/server/escape'
import { isObject } from '@hwt/server/json'
import { timeNote } from './time.js'
import { valueBranch, type Branch } from './tree.js'
import { shortSignature } from './escape.js'
import { styled } from './terminal.js'

/**
 * One branch for each member of `prf`, or `undefined` if it is not a list of objects. A proof is
 * drawn as it stands: whether it holds is for the caller's heading to say.
 */
export function proofBranches(claims: Record<string, unknown>): Branch[] | undefined {
  const { prf, del = [] } = claims
  if (!Array.isArray(prf) || !prf.length || !prf.every(isObject)) return undefined
  const chain: unknown[] = [...(Array.isArray(del) ? (del as unknown[]) : []), claims]

  return prf.map((proof) => {
    const link = chain[numberOf(proof.at) ?? -1]
    const signer = isObject(link) && typeof link.iss === 'string' ? word(link.iss) : 'no link'
    const own = link === claims ? styled('dim', "  this token's own") : ''
    const children = Object.entries(proof).map(([name, value]) => {
      if (name === 'sig' && typeof value === 'string')
        return valueBranch(name, shortSignature(value))
      return valueBranch(name, value, name === 'exp' ? timeNote(value) : undefined)
    })
    return { label: ['in the name of ', styled('bold', signer), own], children }
  })
}
