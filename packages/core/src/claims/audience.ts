import { fail } from '../errors.js'
import type { Rule } from '../options.js'
import { parseUrl } from '../origin.js'
import { isList, isName } from '../values.js'
import type { Policy } from './policy.js'

export const AUDIENCE: Rule = [
  'a non-empty string or list of strings',
  (value) => isName(value) || (isList(value) && value.length > 0 && value.every(isName)),
]

/** §7: the forms of `aud` that the issuer's metadata allows. */
export function checkAudienceForm(aud: unknown, policy: Policy): void {
  if (aud === undefined && policy.aud_required) {
    fail('audience_required', 'aud must be given under aud_required')
  }
  if (isList(aud) && !policy.aud_array_permitted) {
    fail('audience_array_not_permitted', 'an array as aud needs aud_array_permitted')
  }
}

/** §12 step 9 */
export function checkAudience(aud: unknown, ours: readonly unknown[], policy: Policy): void {
  checkAudienceForm(aud, policy)
  if (aud === undefined) return
  if (!(isList(aud) ? aud.some((one) => ours.includes(one)) : ours.includes(aud))) {
    fail('audience_mismatch', 'aud does not name this service')
  }
}

/**
 * Our identifiers as configured, and the canonical spelling of each that is an origin. A token's
 * `aud` is never normalised.
 */
export const configuredAudience = (audience: string | readonly string[]): string[] =>
  [audience].flat().flatMap((name) => {
    const url = parseUrl(name)
    return url && url.href === `${url.origin}/` ? [name, url.origin] : [name]
  })
