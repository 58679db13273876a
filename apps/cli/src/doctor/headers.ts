import { durationInWords } from '../output/time.js'
import { ok, quoted, warning, type Finding } from './finding.js'
import type { Seen } from './visit.js'

const SEND = 'Send Cache-Control: public, max-age=300'
const [SHORT_SECONDS, USUAL_SECONDS, LONG_SECONDS] = [10, 300, 3600]

function checkFreshness({ document, freshSeconds = 0 }: Seen, headers: Headers): Finding {
  // A copy from a CDN has already used up part of its time.
  const seconds = freshSeconds + (Number(headers.get('age')) || 0)
  const kept = `keep it for ${durationInWords(seconds)}`
  if (!/max-age|no-cache|no-store/i.test(headers.get('cache-control') ?? '')) {
    return warning(`No Cache-Control max-age: our verifiers ${kept}, and others may differ.`, SEND)
  }
  if (seconds < SHORT_SECONDS) {
    return warning(`Verifiers ${kept} only, so they fetch it all the time.`, SEND)
  }
  if (seconds > LONG_SECONDS) {
    const effect = document === 'keys' ? 'a leaked key works' : 'a change takes'
    return warning(`Verifiers ${kept} or more, so ${effect} that long.`, SEND)
  }
  const waits = document === 'keys' && seconds > USUAL_SECONDS
  return ok(`Verifiers ${kept}${waits ? `: activate keys with --max-age ${seconds}` : ''}.`)
}

function checkEtag({ again }: Seen, headers: Headers): Finding[] {
  const etag = headers.get('etag')
  if (!etag) return [warning('No ETag: every refresh is a full download.', 'Send an ETag.')]
  if (again?.status === 304) return [ok('Its ETag works: a refresh is answered with 304.')]
  if (!again || again.ok) return []
  const text = `A refresh with its ETag is answered with ${again.status}, so a new key is not seen.`
  return [warning(text, 'Answer If-None-Match with 304 or 200.')]
}

/** Headers matter only on a document that verifiers take. */
export function checkHeaders(seen: Seen): Finding[] {
  if (!seen.response || seen.error || seen.json === undefined) return []
  const { headers } = seen.response
  const findings = [checkFreshness(seen, headers), ...checkEtag(seen, headers)]
  const type = headers.get('content-type') ?? ''
  if (!/^application\/([\w.-]+\+)?json\s*(;|$)/i.test(type)) {
    const text = type ? `Its Content-Type is ${quoted(type)}.` : 'No Content-Type.'
    findings.push(warning(text, 'Send Content-Type: application/json'))
  }
  if (!headers.has('access-control-allow-origin')) {
    const fix = 'If browsers verify your tokens, send Access-Control-Allow-Origin: *'
    findings.push(warning('No CORS header: a web page cannot read it.', fix))
  }
  return findings
}
