import { generateKeyPairSync } from 'node:crypto'
import { text } from 'node:stream/consumers'
import Provider from 'oidc-provider'
import { listen } from './servers.js'

const DAY = 86_400

/** What the issuer's `login` needs to ask this provider about a user again. */
export const RECHECK = {
  recheckEvery: '10m',
  scopes: ['openid', 'profile', 'offline_access'],
  parameters: { prompt: 'consent' },
}

const signInPage = (action) => `<!doctype html><title>Company login</title>
<form method="post" action="${action}"><label>User <input name="user"></label><button>Sign in</button></form>`

/**
 * A real OpenID provider, which knows the issuer at `issuerOrigin` as a client. `users` has each
 * user's claims by `sub`, or `isDisabled`, and `settings` is what the issuer's `login` needs. Each
 * refresh token works once. A test may set `quirk` to a middleware, to act like another provider.
 */
export async function startCompanyLogin({ issuerOrigin, users, tls, ...options }) {
  const server = await listen(undefined, tls)
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 })
  const settings = { issuer: server.origin, clientId: 'hwt', clientSecret: 'a secret for tests' }
  const provider = new Provider(server.origin, {
    clients: [
      {
        client_id: settings.clientId,
        client_secret: settings.clientSecret,
        redirect_uris: [`${issuerOrigin}/login/callback`],
        grant_types: ['authorization_code', 'refresh_token'],
      },
    ],
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    claims: { profile: ['name', 'groups'] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_, sub) =>
      users[sub]?.isDisabled
        ? undefined
        : { accountId: sub, claims: () => ({ sub, ...users[sub] }) },
    rotateRefreshToken: true,
    ttl: {
      AccessToken: 600,
      IdToken: 600,
      Interaction: 600,
      Session: 600,
      Grant: DAY,
      RefreshToken: DAY,
    },
    ...options,
  })

  const login = { ...server, provider, settings, isDown: false }
  provider.use((ctx, next) => (login.quirk ? login.quirk(ctx, next) : next()))
  provider.use(async (ctx, next) => {
    if (login.isDown) return void (ctx.status = 503)
    if (!ctx.path.startsWith('/interaction/')) return next()
    if (ctx.method === 'GET') return void (ctx.body = signInPage(ctx.path))
    const { params } = await provider.interactionDetails(ctx.req, ctx.res)
    const accountId = new URLSearchParams(await text(ctx.req)).get('user')
    const grant = new provider.Grant({ accountId, clientId: params.client_id })
    grant.addOIDCScope(params.scope)
    const result = { login: { accountId }, consent: { grantId: await grant.save() } }
    ctx.status = 303
    ctx.redirect(await provider.interactionResult(ctx.req, ctx.res, result))
  })
  server.server.on('request', provider.callback())
  return login
}
