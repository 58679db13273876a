import type { Origin } from '../input/arguments.js'
import { warning, type Finding } from './finding.js'
import { checkHeaders } from './headers.js'
import { checkKeySet } from './key-set.js'
import { checkMetadata } from './metadata.js'
import { visit } from './visit.js'

const PLAIN_HTTP = warning(
  'Plain HTTP works only for verifiers with allowHttpLoopback.',
  'Use HTTPS outside development.',
)

/** The findings for the key set, and those for the metadata. */
export async function examine(origin: Origin): Promise<{ url: string; findings: Finding[] }[]> {
  const seen = await visit(origin)
  const { keys, metadata } = seen
  const scheme = origin.allowHttpLoopback ? [PLAIN_HTTP] : []
  return [
    { url: keys.url, findings: [...(await checkKeySet(seen)), ...checkHeaders(keys), ...scheme] },
    { url: metadata.url, findings: [...(await checkMetadata(seen)), ...checkHeaders(metadata)] },
  ]
}
