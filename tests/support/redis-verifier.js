import { randomUUID } from 'node:crypto'
import { createVerifier, revocationCheck, singleUseCheck } from '@hwt/hwtr'
import { API, AUTH, claims, jwksOf, mint, testClock } from './tokens.js'

/** Trusts `key`, and checks revocation and then single use in `store`. */
export const stateVerifier = (key, store, options) =>
  createVerifier({
    audience: API,
    issuers: [{ issuer: AUTH, jwks: jwksOf(key) }],
    stateChecks: [revocationCheck(store), singleUseCheck(store)],
    now: testClock(),
    ...options,
  })

/** A token with a new `tid`, whose `del` has a record for each of `tids`. */
export const chainToken = (key, ...tids) =>
  mint(key, claims({ tid: randomUUID(), del: tids.map((tid) => ({ iss: AUTH, sub: tid, tid })) }))
