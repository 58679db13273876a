// RFC 6749 §6: a host asks for the next token of its grant.
import { Refusal } from '../../errors.js'
import type { AuthenticateClient } from '../../oauth/client-auth.js'
import type { Services } from '../../services.js'
import { nowSeconds } from '../../time.js'
import { createConsents, invalidGrant, refuseLimits } from '../consents.js'
import { rolesIn, type GrantType } from '../plan.js'
import { createRefreshTokens } from '../refresh-tokens.js'
import { required } from '../request.js'
import { afterUse, isSuperseded } from '../rotation.js'

export function refreshToken(services: Services, authenticate: AuthenticateClient): GrantType {
  const { settings, recheck } = services
  const [consents, refreshTokens] = [createConsents(services), createRefreshTokens(services)]

  return async (request) => {
    refuseLimits(request)
    const client = await authenticate(request)
    if (!client.mayRefresh)
      throw new Refusal('unauthorized_client', "refresh_token is not in the client's grant_types")
    const token = await refreshTokens.read(required(request.form, 'refresh_token'))
    const grant = await consents.find(request, token?.grant, client)
    if (!token) throw invalidGrant('the refresh token is unknown')
    const jkt = await consents.proveKey(request, client, token.jkt)

    const { family, generation, opaque } = token
    const now = nowSeconds()
    const graceStart = now - settings.refreshGrace
    if (
      isSuperseded(grant.rotation, generation, graceStart) ||
      (opaque?.spentAt ?? now) < graceStart
    ) {
      await consents.endAsStolen(request, grant, 'a refresh token was used after its grace')
    }

    // A host may repeat its first scope, unticked roles and all, so a scope only narrows.
    const asked = rolesIn(request.scope)
    if (asked && !asked.some((role) => grant.roles.includes(role)))
      throw new Refusal('invalid_scope', 'the grant has none of these roles')

    const claims = await recheck.claimsOf(grant.user, grant.claims)
    if (!claims) throw invalidGrant('the user must sign in again')

    const rotation = afterUse(grant.rotation, generation, { now, graceStart })
    const writes = opaque && [refreshTokens.newFamily(grant, family).step]
    // A window that is behind gets the same generation as the one in front.
    const latest = (rotation ?? grant.rotation).generation
    const next = refreshTokens.write({ family, generation: latest + 1, jkt: client.binding(jkt) })
    return () => ({
      ...consents.plan(request, { ...grant, claims }, asked),
      jkt,
      change: { writes, rotation: rotation && { ...rotation, grant: grant.id } },
      answer: { refresh_token: next },
    })
  }
}
