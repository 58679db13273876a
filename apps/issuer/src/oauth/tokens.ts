// The token endpoint, around oidc-provider's own: it checks the request, and the issuer makes the token.
import type { IncomingMessage } from 'node:http'
import { Refusal, TooMany } from '../errors.js'
import type { Services } from '../services.js'
import { tokenAnswer } from '../token/mint.js'
import { noteRefusal } from './failures.js'
import type { Context, Route } from '../pages/site.js'

export type TokenRequest = IncomingMessage & { askedRoles?: string[] }

/** Spends the refresh token that was sent, and gives the next. */
async function rotate({
  oidc: { provider, client, entities },
}: Context): Promise<string | undefined> {
  const { RefreshToken: old, AccessToken: access } = entities
  if (!old || !client) return undefined
  const { accountId, grantId = '', gty = '', resource, scope = '' } = old
  // RFC 9449 §5: a public client's is bound to its DPoP key.
  const jkt = client.clientAuthMethod === 'none' ? access?.jkt : undefined
  const next = new provider.RefreshToken({ client, accountId, grantId, gty, resource, scope, jkt })
  next.exp = old.exp
  await old.consume()
  return next.save()
}

export function tokens({ grants, mint }: Services): Route {
  async function answer(ctx: Context, first: string | undefined) {
    const { entities, params } = ctx.oidc
    const grant = await grants.find(entities.Grant?.jti ?? '')
    if (!grant) throw new Refusal('invalid_grant', 'the grant has ended')
    const isRefresh = params?.grant_type === 'refresh_token'
    const asked = isRefresh ? (ctx.req as TokenRequest).askedRoles : undefined
    if (asked && !asked.some((role) => grant.roles.includes(role))) {
      throw new Refusal('invalid_scope', 'the grant has none of these roles')
    }
    const jkt = entities.AccessToken?.jkt
    const minted = await mint.forGrant(grant, { roles: asked, jkt })
    return {
      ...tokenAnswer(minted, Boolean(jkt)),
      refresh_token: isRefresh ? await rotate(ctx) : first,
    }
  }

  return async (ctx, toProvider) => {
    await toProvider()
    if (ctx.status !== 200) return
    try {
      ctx.body = await answer(ctx, (ctx.body as { refresh_token?: string }).refresh_token)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      noteRefusal(ctx, error.error, error.message)
      if (error instanceof TooMany) ctx.set('Retry-After', String(error.retryAfterSeconds))
      ctx.status = error.status
      ctx.body = { error: error.error, error_description: error.description }
    }
  }
}
