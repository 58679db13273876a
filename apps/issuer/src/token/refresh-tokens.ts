// A refresh token is `family.generation.jkt.mac`. The family is a secret whose digest finds the
// grant, so the database and its secret together still forge none. The MAC keeps the holder of an
// old token from writing a newer one. Nothing is stored for each token.
import { createHmac } from 'node:crypto'
import { digest, newSecret, sameSecret } from '../secrets.js'
import type { Services } from '../services.js'
import { createEntries } from '../store/entries.js'
import type { Grant } from '../store/grants.js'
import type { Step } from '../store/writer.js'
import { nowSeconds } from '../time.js'

export interface RefreshToken {
  grant: string
  family: string
  generation: number
  /** The DPoP key that it is bound to. */
  jkt?: string
  /** Only for a token of the first release, which has a row of its own and no family yet. */
  opaque?: { spentAt?: number }
}

export type RefreshTokens = ReturnType<typeof createRefreshTokens>

export function createRefreshTokens({ database, keyring }: Services) {
  const families = createEntries(database.db, 'RefreshFamily')
  const opaqueTokens = createEntries(database.db, 'RefreshToken')
  const key = keyring.keyFor('hwt-issuer refresh tokens')

  function write({ family, generation, jkt = '' }: Omit<RefreshToken, 'grant'>): string {
    const fields = `${family}.${generation}.${jkt}`
    return `${fields}.${createHmac('sha256', key).update(fields).digest('base64url')}`
  }

  async function readOpaque(text: string): Promise<RefreshToken | undefined> {
    const found = await opaqueTokens.get(text)
    if (!found) return undefined
    const { grantId, jkt } = found.payload as { grantId: string; jkt?: string }
    const family = digest(`family ${text}`)
    return { grant: grantId, family, generation: 0, jkt, opaque: { spentAt: found.usedAt } }
  }

  return {
    write,

    async read(text: string): Promise<RefreshToken | undefined> {
      if (!text.includes('.')) return readOpaque(text)
      const [family = '', generation, jkt] = text.split('.')
      const fields = { family, generation: Number(generation), jkt: jkt || undefined }
      const found = sameSecret(write(fields), text) && (await families.get(family))
      return found ? { ...fields, grant: (found.payload as { grant: string }).grant } : undefined
    },

    /** `step` must be stored before a token of the family is handed out. */
    newFamily({ id, ends }: Grant, family = newSecret()): { family: string; step: Step } {
      const entry = { payload: { grant: id }, grant: id, seconds: ends - nowSeconds() }
      return { family, step: families.adding(family, entry) }
    },
  }
}
