import { json } from '@hwt/codec-json'
import * as core from '@hwt/core'
import { checkBinding, createProofChecker, runStateChecks, validateChain } from '@hwt/delegation'
import { createKeyResolver } from '@hwt/keys'
import { describe, expect, test } from 'vitest'
import { publicPackages } from '../../scripts/workspace.js'
import { readFiles } from './vectors/files.js'
import { vectorChecks } from './vectors/run.js'

/** A whole verifier from the layers' public exports, without the facade. */
async function layeredVerifier({ audience, issuers, fetch, now, proofs, ...options }) {
  const revocationLists = options.stateChecks.some((check) => check.readsRevocationLists)
  const resolver = await createKeyResolver({ issuers, fetch, now, revocationLists })
  const checkProofs = proofs && createProofChecker(proofs)
  const codecs = [json, ...options.codecs]
  const clock = { now, leewaySeconds: options.leewaySeconds }

  async function verify(text, { hidden, proveKey }) {
    const token = core.parseToken(text, { maxTokenSizeBytes: options.maxTokenSizeBytes })
    const { kid, expires } = token
    core.checkExpiry(token, clock)
    const payload = core.decodePayload(token, codecs)
    const iss = core.readIssuer(payload)
    await core.checkSignature(token, await resolver.key(iss, kid), { hidden, codecs })
    const data = core.checkClaims(payload)
    const policy = await resolver.metadata(iss)
    core.checkAudience(data, audience, policy)
    validateChain(data, {
      maxDepth: Math.min(options.maxDelegationDepth, policy.max_delegation_depth),
      delegatesFor: (await resolver.issuer(iss)).delegatesFor,
    })
    const evaluation = policy.authz_evaluation
    await checkProofs?.(data, { expires, evaluation, findKey: resolver.key })
    if (proveKey) await checkBinding(data, proveKey)
    const state = { ...clock, revocationList: resolver.revoked }
    await runStateChecks(options.stateChecks, { data, expires }, state)
    return { ok: true, data, expires, kid }
  }
  return { verify: (text, given) => verify(text, given).catch(core.toFailure) }
}

describe('a verifier made of the layers passes the vectors', () => {
  const files = readFiles()
  const checks = vectorChecks(files, layeredVerifier)
  test.each(checks.filter(({ file }) => files[file].kind === 'verify'))(
    '$file $name',
    async (check) => expect(await check.run()).toEqual(check.expect),
  )
})

test('only core shares its plumbing', async () => {
  const names = publicPackages()
    .filter(({ manifest }) =>
      Object.keys(manifest.exports ?? {}).some((path) => path.includes('internal')),
    )
    .map(({ manifest }) => manifest.name)
  expect(names).toEqual(['@hwt/core', '@hwt/keys'])
  // That of keys is only a quicker way to some of its public names.
  expect({ ...(await import('@hwt/keys')) }).toMatchObject({
    ...(await import('@hwt/keys/internal/lean')),
  })
})
