// Asks the provider again about a user who has signed in, so that one who has left loses their grants.
import { setTimeout } from 'node:timers/promises'
import type { JsonObject } from '@hwt/server/json'
import { log } from '@hwt/server/log'
import { messageOf, Unavailable } from '../errors.js'
import type { Recheck, Services } from '../services.js'
import type { Login } from '../settings/settings.js'
import { HOUR } from '../time.js'
import { claimsAtRefresh } from './claims.js'
import { createLogins, type Logins, type StoredLogin } from './logins.js'
import { AnswerLost, type ProviderAnswer } from './provider-fetch.js'
import { createRelyingParty } from './relying-party.js'

/** How much longer the last answer counts while the provider fails. */
const GRACE_MS = HOUR * 1000
/** Longer than all the requests of one turn can take. */
const TURN_MS = 30_000
/** How long a request waits for the outcome of another's turn. */
const WAIT_MS = 6000
const POLL_MS = 50
/** How long a failure answers for the next requests. */
const BACK_OFF_MS = 10_000

type Base = Omit<Services, 'recheck'>

const NO_REFRESH_TOKEN =
  'the provider gave no refresh token, which login.recheckEvery needs. Allow our client that grant, and add offline_access to login.scopes. Some providers also want "prompt": "consent" in login.parameters, and Google wants "access_type": "offline" there in place of the scope'

/** Ends what rests on the user's sign-in. A workload's grant rests on the JWTs that it brings. */
async function endConsents({ grants, revocations }: Base, user: string, reason: string) {
  for await (const page of grants.pages({ user })) {
    for (const { id, details } of page) {
      if (details !== undefined) await revocations.revoke({ grant: id }, { by: 'login', reason })
    }
  }
}

/** One turn at the provider. Whatever the outcome, it is stored for those who wait. */
function createAsker(login: Login, clientId: string, logins: Logins, backOffMs: number) {
  const party = createRelyingParty(login, clientId)

  return async function ask(user: string, last: StoredLogin): Promise<void> {
    const checkedMs = Date.now()
    let { token, mayBeSpent } = last
    let stored = token
    let heard: JsonObject | undefined

    async function save(changes: Partial<StoredLogin>): Promise<void> {
      await logins.change(user, stored, { ...changes, token, mayBeSpent })
      stored = token
    }

    // The old token is spent from now on, whatever else is wrong with the answer.
    async function onAnswer({ status, json = {} }: ProviderAnswer): Promise<void> {
      heard = json
      if (status !== 200) return
      const { refresh_token: rotated } = json
      if (typeof rotated === 'string' && rotated) token = await logins.seal(rotated)
      mayBeSpent = false
      await save({})
    }

    let outcome: Partial<StoredLogin>
    try {
      const plain = await logins.unseal(token)
      const tokens = await party.refresh(() => {
        // A replica that wakes from a freeze must not send what another has since spent.
        if (Date.now() < last.nextTurnMs - TURN_MS / 2) return plain
        throw new Unavailable('our turn to ask is over')
      }, onAnswer)
      const answer = await claimsAtRefresh(login, party, tokens, last)
      outcome = { ...answer, checkedMs, nextTurnMs: 0 }
    } catch (error) {
      log('recheck_failed', { user, reason: messageOf(error) })
      mayBeSpent ||= error instanceof AnswerLost && !heard
      const refused = heard?.error === 'invalid_grant' ? messageOf(error) : undefined
      outcome = { refused, nextTurnMs: Date.now() + backOffMs }
    }
    await save({ ...outcome, isAsking: false })
  }
}

export function createRecheck(
  services: Base,
  login: Login,
  clientId: string,
  every: number,
): Recheck {
  const { database, audit } = services
  const everyMs = every * 1000
  const logins = createLogins(services, clientId)
  const ask = createAsker(login, clientId, logins, Math.min(everyMs, BACK_OFF_MS))

  /** Any replica may finish this, so a crash midway leaves nothing live. */
  async function turnAway(user: string, { mayBeSpent }: StoredLogin, reason: string) {
    // The refusal may be our own doing. Then the grants only rest until the user signs in again.
    if (!mayBeSpent) await endConsents(services, user, reason)
    const doubt = mayBeSpent ? '; an earlier answer was lost, so no grant has ended' : ''
    if (await logins.endSessions(user))
      await audit.refusal({ user, error: 'invalid_grant', reason: reason + doubt })
  }

  /** A provider takes a second use of a refresh token for theft, so only one request may ask. */
  async function takeTurn(user: string, last: StoredLogin): Promise<boolean> {
    await database.checkClock()
    // Whoever had the last turn and never finished it may have spent the token.
    const mayBeSpent = Boolean(last.mayBeSpent) || Boolean(last.isAsking)
    const mine = { ...last, mayBeSpent, isAsking: true, nextTurnMs: Date.now() + TURN_MS }
    if (!(await logins.swap(user, last, mine))) return false
    await ask(user, mine)
    return true
  }

  return {
    async remember(user, answer, refreshToken) {
      if (!refreshToken) throw new Error(NO_REFRESH_TOKEN)
      const token = await logins.seal(refreshToken)
      await logins.put(user, { ...answer, token, checkedMs: Date.now(), nextTurnMs: 0 })
    },

    async claimsOf(user) {
      const start = Date.now()
      for (let hasAsked = false; ;) {
        const last = await logins.get(user)
        if (!last || last.refused) {
          // A host drops its tokens at this answer, so it must not come of a wrong clock.
          await database.checkClock()
          if (last?.refused)
            await turnAway(user, last, `login.issuer refuses the user: ${last.refused}`)
          return undefined
        }
        if (start < last.checkedMs + everyMs) return last.claims

        const mayWait = !hasAsked && Date.now() < start + WAIT_MS
        if (mayWait && Date.now() >= last.nextTurnMs) hasAsked = await takeTurn(user, last)
        else if (mayWait && last.isAsking) await setTimeout(POLL_MS)
        else if (start < last.checkedMs + everyMs + GRACE_MS) return last.claims
        else throw new Unavailable(`login.issuer has given no answer about ${user} for too long`)
      }
    },
  }
}
