import { holdsSecrets, keysIn } from '@hwt/server/documents'
import { failure, ok, quoted, warning, type Finding } from './finding.js'
import { checkTransport } from './transport.js'
import { replay, type Visit } from './visit.js'

const REFUSED = 'Every token is refused.'
const REPUBLISH = 'Write the key set with hwt publish.'

const LEAK = failure(
  'It holds PRIVATE keys. Anyone can sign as this issuer.',
  'Run hwt rotate compromise for each of them now, then serve only what hwt publish writes.',
)

export async function checkKeySet(visit: Visit): Promise<Finding[]> {
  const { keys: seen, probe, skipped } = visit
  const leak = holdsSecrets(seen.json) ? [LEAK] : []
  const unusable = checkTransport(seen, REFUSED)
  if (unusable) return [...leak, unusable]

  const findings = [...leak]
  const verifier = await replay(visit, { keys: seen.body, metadata: '{}' })
  const usable = new Set<string>()
  for (const { kid, alg, use } of keysIn(seen.json)) {
    if (typeof kid !== 'string' || usable.has(kid)) continue
    // The key id is not signed. A verifier gets as far as the signature only with a key it can use.
    const result = await verifier.verify(probe.token.replace(`.${probe.kid}.`, () => `.${kid}.`))
    if (result.ok || result.code !== 'invalid_signature') continue
    usable.add(kid)
    findings.push(ok(`Key ${quoted(kid)} (${String(alg)}) is usable.`))
    if (use === undefined) {
      findings.push(warning(`Key ${quoted(kid)} has no "use".`, 'Add "use": "sig", as §6 asks.'))
    }
  }
  const skips = skipped.map(({ kid, reason }) => `Verifiers skip key "${kid}": ${reason}.`)
  for (const text of new Set(skips)) findings.push(failure(text, `Mend or remove it. ${REPUBLISH}`))
  if (!usable.size) findings.push(failure(`It has no usable key. ${REFUSED}`, REPUBLISH))
  return findings
}
