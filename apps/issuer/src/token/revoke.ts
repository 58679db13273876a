// RFC 7009: a host gives up a grant, by any of its tokens.
import { Refusal } from '../errors.js'
import type { AuthenticateClient } from '../oauth/client-auth.js'
import { agentOf } from '../oauth/clients.js'
import type { Services } from '../services.js'
import type { CheckOwnToken } from './own-tokens.js'
import { rootOf } from './plan.js'
import { createRefreshTokens } from './refresh-tokens.js'
import { required, type FormRequest } from './request.js'

export function revokeToken(
  services: Services,
  authenticate: AuthenticateClient,
  checkOwnToken: CheckOwnToken,
) {
  const { settings, database, grants, revocations } = services
  const refreshTokens = createRefreshTokens(services)

  async function grantOf(token: string): Promise<string | undefined> {
    if (!token.startsWith('hwt.')) return (await refreshTokens.read(token))?.grant
    try {
      // Only a token that the grant's own agent got speaks for the grant.
      const { claims } = await checkOwnToken(token)
      return claims.del?.length === 1 ? rootOf(settings.issuer, claims).grant : undefined
    } catch (error) {
      if (error instanceof Refusal) return undefined
      throw error
    }
  }

  /** A token that is unknown, or another client's, is no error. */
  return async (request: FormRequest): Promise<undefined> => {
    const client = await authenticate(request)
    await database.checkClock()
    const id = await grantOf(required(request.form, 'token'))
    const grant = id === undefined ? undefined : await grants.find(id)
    if (grant?.agent !== agentOf(client.clientId)) return
    await client.spendAssertion()
    await revocations.revoke({ grant: grant.id }, { by: 'client' })
  }
}
