import type { IncomingMessage } from 'node:http'
import { dpopKeyChecker } from '@hwt/http'
import { HwtError, type StateStore } from '@hwt/hwtr'
import { refusal, Unavailable } from '../errors.js'
import { TOKEN_PATH } from './request.js'

/** The library's check of a proof at the token endpoint. The store is shared by all replicas. */
export function createDpop(origin: string, dpopStore: StateStore) {
  const keyOf = dpopKeyChecker({ publicOrigin: origin, dpopStore })

  async function provenKey({ headers: { dpop } }: IncomingMessage): Promise<string | undefined> {
    if (dpop === undefined) return undefined
    const headers = new Headers({ dpop: String(dpop) })
    return keyOf({ method: 'POST', url: origin + TOKEN_PATH, headers }).catch((error: unknown) => {
      if (!(error instanceof HwtError)) throw error
      throw error.code === 'state_unavailable'
        ? new Unavailable(error.message)
        : refusal(error.code, error.message)
    })
  }

  return { provenKey, algorithms: keyOf.algorithms }
}
