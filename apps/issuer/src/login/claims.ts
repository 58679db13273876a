// Some providers give a user's groups in the ID token, and some only at userinfo.
import type { JsonObject } from '@hwt/server/json'
import { log } from '@hwt/server/log'
import { messageOf, Unavailable } from '../errors.js'
import type { Login } from '../settings/settings.js'
import type { RelyingParty, Tokens } from './relying-party.js'
import { judgedClaims, keptClaims } from './users.js'

/** What the provider has said of a user. */
export interface Answer {
  /** The provider's own, whatever `login.userClaim` is. */
  sub: string
  claims: JsonObject
  /** Those of the claims that userinfo did not have. */
  onlyInIdToken: string[]
}

const lacking = (claims: JsonObject, names: string[]) =>
  names.filter((name) => claims[name] === undefined)

/** For `catch`: goes on without userinfo, unless the ID token lacks one of `needed`. */
function doWithout(error: unknown, idToken: JsonObject, needed: string[]): undefined {
  if (lacking(idToken, needed).length) throw error
  log('userinfo_failed', { reason: messageOf(error) })
  return undefined
}

function answerOf(login: Login, sub: string, idToken: JsonObject, userinfo: JsonObject = {}) {
  // A user's name must not depend on whether userinfo was up.
  const more = Object.entries(userinfo).filter(([claim]) => !login.userClaim.includes(claim))
  const all = { ...Object.fromEntries(more), ...idToken }
  const claims = keptClaims(login, all)
  return { all, answer: { sub, claims, onlyInIdToken: lacking(userinfo, Object.keys(claims)) } }
}

export async function claimsAtSignIn(login: Login, party: RelyingParty, tokens: Tokens) {
  const idToken = tokens.claims()
  if (!idToken) throw new Error('the provider sent no ID token')
  // An outage passes, so it must not cost the user a role. A refusal would come every time.
  const userinfo = await party
    .userinfo(tokens, idToken.sub)
    .catch((error: unknown) =>
      doWithout(error, idToken, error instanceof Unavailable ? judgedClaims(login) : []),
    )
  return answerOf(login, idToken.sub, idToken, userinfo)
}

/** A claim counts as withdrawn only if the place where it last was has answered. */
export async function claimsAtRefresh(
  login: Login,
  party: RelyingParty,
  tokens: Tokens,
  { sub, claims, onlyInIdToken }: Answer,
): Promise<Answer> {
  const idToken = tokens.claims()
  if (!idToken) {
    const userinfo = await party.userinfo(tokens, sub)
    const unheard = userinfo ? lacking(userinfo, onlyInIdToken) : ['sub']
    if (userinfo && !unheard.length) return answerOf(login, sub, userinfo, userinfo).answer
    throw new Error(`the provider sent no ID token, and no userinfo with ${unheard.join(', ')}`)
  }
  if (idToken.sub !== sub) throw new Error("the ID token's sub is not that of the sign-in")
  const fromUserinfo = Object.keys(claims).filter((claim) => !onlyInIdToken.includes(claim))
  const userinfo = await party
    .userinfo(tokens, sub)
    .catch((error: unknown) => doWithout(error, idToken, fromUserinfo))
  return answerOf(login, sub, idToken, userinfo).answer
}
