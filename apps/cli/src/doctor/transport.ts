import { proxyHint } from '@hwt/server/https-proxy'
import { failure, quoted, type Finding } from './finding.js'
import type { Seen } from './visit.js'

const REPUBLISH = 'Serve the file that hwt publish writes, unchanged.'

function fixFor({ response, error = '' }: Seen): string {
  if (/CERT|SIGNATURE|ISSUER/.test(error)) {
    return 'Serve a current certificate for this name, with its chain. For a private authority, set NODE_EXTRA_CA_CERTS.'
  }
  if (/SSL|TLS|EPROTO/.test(error)) return 'Serve HTTPS on this port.'
  if (/ENOTFOUND|EAI_/.test(error)) return "Check the host's spelling and its DNS record."
  if (!response)
    return `Check that the server runs, and that this port can be reached.${proxyHint()}`
  const { status, headers } = response
  const location = headers.get('location')
  if (location) return `Serve it at this URL itself, not at ${quoted(location)}.`
  if (status === 404 || status === 410) {
    return 'Deploy the folder that hwt publish writes. Some hosts hide .well-known unless told not to.'
  }
  if (status === 401 || status === 403) return 'Let anyone read this path, with no login.'
  return status === 200 ? REPUBLISH : "Make this path answer 200; the server's log may say why not."
}

/** Why a document did not arrive as JSON, if it did not. `effect` is what verifiers do then. */
export function checkTransport(seen: Seen, effect: string): Finding | undefined {
  const { response, json, body, error } = seen
  // Any other error is about the transfer, and the body is then not whole.
  const isWhole = response?.status === 200 && (!error || /JWK Set|fields of hwt\.json/.test(error))
  if (isWhole && json === undefined) {
    const isHtml = /^\s*</.test(Buffer.from(body).toString('latin1', 0, 100))
    return isHtml
      ? failure(
          `It is HTML, not JSON. ${effect}`,
          "Exempt this path from the site's fallback page.",
        )
      : failure(`It is not JSON in UTF-8. ${effect}`, REPUBLISH)
  }
  return error ? failure(`It cannot be used: ${error}. ${effect}`, fixFor(seen)) : undefined
}
