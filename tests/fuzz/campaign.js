import { inspect } from 'node:util'
import { codecTargets } from './codecs.js'
import { constraints } from './constraints.js'
import { cacheHeaders, keyConfigs, wellKnownDocuments } from './documents.js'
import { mcpBodies } from './mcp.js'
import { proofs } from './proofs.js'
import { randomSource } from './random.js'
import { authorizationHeaders, scopes } from './requests.js'
import { signedClaims, tokens } from './tokens.js'

/** Each target gives `make`, for an input, and `check`, which throws on a fault. */
export const TARGETS = [
  { name: 'tokens', start: tokens, cases: 1_000_000 },
  { name: 'signed-claims', start: signedClaims, cases: 1_000_000 },
  ...Object.entries(codecTargets).map(([id, start]) => ({
    name: `codec-${id}`,
    start,
    cases: 1_000_000,
  })),
  { name: 'proofs', start: proofs, cases: 200_000 },
  { name: 'constraints', start: constraints, cases: 200_000 },
  { name: 'mcp-bodies', start: mcpBodies, cases: 1_000_000 },
  { name: 'key-configs', start: keyConfigs, cases: 50_000 },
  { name: 'well-known', start: wellKnownDocuments, cases: 50_000 },
  { name: 'cache-headers', start: cacheHeaders, cases: 1_000_000 },
  { name: 'scopes', start: scopes, cases: 200_000 },
  { name: 'authorization', start: authorizationHeaders, cases: 200_000 },
]

/** Gives how many inputs were accepted. A target that accepts none or all is testing little. */
export async function fuzz({ name, start, cases }, seed) {
  const { make, check } = await start(randomSource(seed))
  let accepted = 0
  for (let i = 0; i < cases; i++) {
    const input = make()
    try {
      if (await check(input)) accepted++
    } catch (cause) {
      const shown =
        input instanceof Uint8Array
          ? Buffer.from(input).toString('hex')
          : inspect(input, { depth: 9 })
      throw new Error(`${name}, seed ${seed}, case ${i}: ${shown}`, { cause })
    }
  }
  return accepted
}
