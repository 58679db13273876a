// What goes to the log, and to the audit log, when a request gets no token.
import { log, loggedPath, withoutTokens } from '@hwt/server/log'
import type { errors, Provider } from 'oidc-provider'
import { Unavailable } from '../errors.js'
import { createLimiter } from '../http/limiter.js'
import { logFailureAt } from '../http/router.js'
import type { Services } from '../services.js'
import { agentOf } from './clients.js'
import type { Context } from '../pages/site.js'

/** Without the id of a request. */
const pathOf = (ctx: Context) => loggedPath(ctx.path.split('/', 2).join('/'))

export const logFailure = (ctx: Context, error: unknown): void => logFailureAt(pathOf(ctx), error)

/** The outage behind an error, however deep a library has wrapped it. */
export function outageIn(error: unknown): Unavailable | undefined {
  if (error instanceof Unavailable) return error
  return error instanceof Error ? outageIn(error.cause) : undefined
}

const refusals = new WeakMap<Context, { error: string; reason: string }>()

export function noteRefusal(ctx: Context, error: string, reason: string): void {
  refusals.set(ctx, { error, reason: withoutTokens(reason).slice(0, 500) })
}

/** Logs why each client was refused, and records it if the client showed a user's token or code. */
export function reportFailures(provider: Provider, { audit, settings }: Services): void {
  const takeRecord = createLimiter(settings.limits.tokensPerMinute, 60)

  function onRefusal(ctx: Context, error: errors.OIDCProviderError): void {
    // A host that is told `invalid_client` drops its tokens, though its document is only out of reach.
    const outage = ctx.method === 'POST' && outageIn(error)
    if (outage) {
      logFailure(ctx, outage)
      ctx.status = 503
      return
    }
    const cause = error.cause instanceof Error && error.cause.message
    const reasons = new Set([error.error_description, error.error_detail, cause])
    noteRefusal(ctx, error.error, [...reasons].filter(Boolean).join(': '))
  }
  provider.on('authorization.error', onRefusal)
  provider.on('grant.error', onRefusal)
  provider.on('revocation.error', onRefusal)
  provider.on('registration_create.error', onRefusal)
  provider.on('server_error', logFailure)
  // Koa would print each connection that breaks off.
  provider.silent = true

  provider.use(async (ctx: Context, next) => {
    await next()
    const refusal = refusals.get(ctx)
    if (!refusal) return
    const { client, entities } = ctx.oidc
    const { accountId: user, jti: grant } = entities.Grant ?? {}
    const facts = { user, agent: client && agentOf(client.clientId), grant, ...refusal }
    if (grant && !takeRecord(grant)) await audit.refusal(facts)
    else log('refusal', { ...facts, path: pathOf(ctx) })
  })
}
