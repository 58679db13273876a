// What the service behind us is told about a good token.
import type { Call } from '@hwt/http'
import { chainOf, rolesOf, type Claims } from '@hwt/hwtr'
import { toCompactJson, withSignedDigits } from '../digits.js'

/** All but printable ASCII; `%` itself; and a space at either end, which HTTP would drop. */
const UNSAFE = /[^ -~]|%|^ | $/gu

const encode = (value: string) => value.replace(UNSAFE, encodeURIComponent)

/** For a request that passes with no token. For a missing header, Caddy passes on text of its own. */
export const NO_IDENTITY = {
  'X-Hwt-Iss': '',
  'X-Hwt-Sub': '',
  'X-Hwt-Roles': '',
  'X-Hwt-Root-Iss': '',
  'X-Hwt-Root-Sub': '',
  'X-Hwt-Claims': '',
}

/** `credentials` ends in the token that gave `claims`. The roles are those that count for `call`. */
export function identityHeaders(
  claims: Claims,
  credentials: string,
  call?: Call,
): typeof NO_IDENTITY {
  const [root] = chainOf(claims)
  const roles = rolesOf(claims, call).map((role) => encode(role).replaceAll(',', '%2C'))
  const json = toCompactJson(withSignedDigits(claims, credentials))
  return {
    'X-Hwt-Iss': encode(claims.iss),
    'X-Hwt-Sub': encode(claims.sub),
    'X-Hwt-Roles': roles.join(','),
    'X-Hwt-Root-Iss': encode(root.iss),
    'X-Hwt-Root-Sub': encode(root.sub),
    'X-Hwt-Claims': Buffer.from(json).toString('base64url'),
  }
}

const OURS = new Set(Object.keys(NO_IDENTITY).map((name) => name.toLowerCase()))

/**
 * Whether a header looks like one of ours, but is none that the proxy is set to replace. nginx
 * cannot remove headers by prefix, and CGI-style servers read `X_Hwt_Sub` as `X-Hwt-Sub`.
 */
export const isLookalike = (lowerCaseName: string): boolean =>
  /^x[^a-z\d]hwt[^a-z\d]/.test(lowerCaseName) && !OURS.has(lowerCaseName)
