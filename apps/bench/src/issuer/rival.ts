// oidc-provider, giving Ed25519 JWT access tokens. For a `private_key_jwt` client it looks up and
// stores the assertion's id, and for a public one it rotates the refresh token. Its arguments are the
// database and the first client's key set.
import { generateKeyPairSync, randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import Provider, { type Adapter, type AdapterPayload, type JWKS } from 'oidc-provider'
import { connect } from './connect.js'
import { ISSUER, RESOURCE, WORKLOAD } from './parties.js'

const [database = '', jwks = ''] = process.argv.slice(2)
const { query } = connect(database)
await query(
  'create table models (id text primary key, payload text not null, expires bigint, consumed bigint)',
)

const notUsed = () => Promise.reject(new Error('these two grant types do not need this'))

const adapter = (model: string): Adapter => ({
  async upsert(id, payload, expiresIn = 0) {
    await query(
      'insert into models values ($1, $2, $3, null) on conflict (id) do update set payload = excluded.payload',
      [`${model}:${id}`, JSON.stringify(payload), Math.floor(Date.now() / 1000 + expiresIn)],
    )
  },
  async find(id) {
    const [row] = await query('select payload, consumed from models where id = $1', [
      `${model}:${id}`,
    ])
    const payload = row && (JSON.parse(row.payload as string) as AdapterPayload)
    return row?.consumed ? { ...payload, consumed: Number(row.consumed) } : payload
  },
  async consume(id) {
    const now = Math.floor(Date.now() / 1000)
    await query('update models set consumed = $1 where id = $2', [now, `${model}:${id}`])
  },
  ...{ findByUid: notUsed, findByUserCode: notUsed },
  ...{ destroy: notUsed, revokeByGrantId: notUsed },
})

const provider = new Provider(ISSUER, {
  adapter,
  jwks: { keys: [generateKeyPairSync('ed25519').privateKey.export({ format: 'jwk' })] },
  clients: [
    {
      client_id: WORKLOAD,
      token_endpoint_auth_method: 'private_key_jwt',
      jwks: JSON.parse(readFileSync(jwks, 'utf8')) as JWKS,
      grant_types: ['client_credentials'],
      response_types: [],
    },
  ],
  clientDefaults: { id_token_signed_response_alg: 'EdDSA' },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub }) }),
  routes: { registration: '/register' },
  ttl: { ClientCredentials: 600, AccessToken: 600, Grant: 86_400, RefreshToken: 86_400 },
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    registration: { enabled: true, issueRegistrationAccessToken: false },
    resourceIndicators: {
      getResourceServerInfo: () => ({
        scope: 'roles:reader',
        accessTokenFormat: 'jwt',
        jwt: { sign: { alg: 'EdDSA' } },
      }),
    },
  },
})

// Stands for a user's consent to the client that the path names, and gives its first refresh token.
provider.use(async (ctx, next) => {
  const [, clientId] = /^\/consent\/(.+)/.exec(ctx.path) ?? []
  const client = clientId && (await provider.Client.find(clientId))
  if (!client) {
    await next()
    return
  }
  const terms = { accountId: randomUUID(), scope: 'roles:reader', resource: RESOURCE }
  const grant = new provider.Grant({ accountId: terms.accountId, clientId })
  grant.addResourceScope(RESOURCE, terms.scope)
  const origin = { client, grantId: await grant.save(), gty: 'authorization_code' }
  ctx.body = { refresh_token: await new provider.RefreshToken({ ...terms, ...origin }).save() }
})

const server = provider.listen(0, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)
})
