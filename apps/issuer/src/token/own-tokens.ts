import type { CheckedToken } from '@hwt/delegation'
import { createVerifier, HwtError } from '@hwt/hwtr'
import { refusal } from '../errors.js'
import type { Services } from '../services.js'

export type CheckOwnToken = (token: string) => Promise<CheckedToken>

/** Checks a token that we signed. Its revocation is checked later, in the commit that relies on it. */
export async function ownTokenChecker({ settings, keyring }: Services): Promise<CheckOwnToken> {
  const { issuer } = keyring
  const { steps } = await createVerifier({
    audience: settings.resources.map(({ id }) => id),
    issuers: [issuer],
    allowHttpLoopback: issuer.settings.allowHttpLoopback,
    signatureCache: 0,
  })

  return (token) =>
    steps
      .checkToken(token)
      // Another replica may have signed it with a key that we have not loaded yet.
      .catch(() => keyring.refresh().then(() => steps.checkToken(token)))
      .catch((error: unknown) => {
        if (!(error instanceof HwtError)) throw error
        throw refusal('invalid_subject_token', `the subject token: ${error.message}`)
      })
}
