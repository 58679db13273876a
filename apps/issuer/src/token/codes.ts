import { LIFETIMES } from '../lifetimes.js'
import { newSecret } from '../secrets.js'
import type { Services } from '../services.js'
import { createEntries } from '../store/entries.js'
import type { Terms } from '../store/grants.js'
import { Overtaken, type Party } from '../store/premises.js'
import { nowSeconds } from '../time.js'

/** What the request that redeems a code must match. */
export interface CodeBinding {
  redirectUri: string
  codeChallenge: string
  dpopJkt?: string
}

export type Codes = ReturnType<typeof createCodes>

export function createCodes({ database, audit, grants }: Services) {
  const entries = createEntries(database.db, 'AuthorizationCode')

  const stored = (write: Promise<void>) =>
    write.then(
      () => true,
      (error: unknown) => (error instanceof Overtaken ? false : Promise.reject(error as Error)),
    )

  return {
    spending: entries.spending,

    async find(code: string) {
      const found = await entries.get(code)
      if (!found) return undefined
      const payload = found.payload as CodeBinding & { grantId: string }
      return { ...payload, isSpent: found.usedAt !== undefined }
    },

    /**
     * Opens a consent's grant, and gives its code. A second call with the same id gives another code,
     * or `undefined` once the host has redeemed one. It is refused if either party is blocked, or
     * the sign-in is revoked.
     */
    async issue(
      terms: Terms & { id: string },
      { redirectUri, codeChallenge, dpopJkt }: CodeBinding,
      signedInAt: number,
    ): Promise<string | undefined> {
      const [code, { id }] = [newSecret(), terms]
      const payload = { grantId: id, redirectUri, codeChallenge, dpopJkt }
      const writes = [entries.adding(code, { payload, seconds: LIFETIMES.code, grant: id })]
      const redeemBy = nowSeconds() + LIFETIMES.code
      const parties: Party[] = [
        { sub: terms.user, blame: 'invalid_subject_token', since: signedInAt },
        { sub: terms.agent, blame: 'invalid_actor_token' },
      ]
      const first = { ...grants.consenting(terms, redeemBy), writes }
      const again = { claim: grants.redeemingBy(id, redeemBy), writes }
      const isStored =
        (await stored(audit.write(first, { parties }))) ||
        (await stored(audit.write(again, { parties, grant: id })))
      return isStored ? code : undefined
    },
  }
}
