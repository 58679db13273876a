// The one organisation that both servers are set up for, and the requests of its workload.
import { randomUUID } from 'node:crypto'
import { exportJWK, generateKeyPair, SignJWT } from 'jose'

export const ISSUER = 'https://auth.example.com'
export const LOGIN = 'https://login.example.com'
export const RESOURCE = 'https://api.example.com'
export const WORKLOAD = 'reports'
const CI = 'https://ci.example.com'
const OAUTH = 'urn:ietf:params:oauth'

export const settingsFor = (database: string, jwks: string) => ({
  issuer: ISSUER,
  secret: 'a secret for the benchmark, and nothing else',
  database,
  limits: { tokensPerMinute: 1e9 },
  // Nobody signs in, so the provider is never asked for anything.
  login: {
    issuer: LOGIN,
    jwks,
    clientId: 'hwt',
    audiences: ['app'],
    roles: [{ give: ['reader'] }],
  },
  workloads: [
    {
      ...{ name: WORKLOAD, issuer: CI, jwks, when: { sub: WORKLOAD } },
      ...{ roles: ['reader'], resources: [RESOURCE], actsForUsers: true },
    },
  ],
  resources: [{ id: RESOURCE, roles: { reader: 'Read' } }],
})

/** Gives the body of the `i`th request. */
export type Form = (i: number) => Promise<string>

/** Every JWT is ES256, and is used once. Users are spread over `among` names. */
export async function createParties(users: number, among: number) {
  const { publicKey, privateKey } = await generateKeyPair('ES256')
  const sign = (iss: string, sub: string, aud: string) =>
    new SignJWT({ iss, sub, aud, jti: randomUUID() })
      .setProtectedHeader({ alg: 'ES256' })
      .setIssuedAt()
      .setExpirationTime('1h')
      .sign(privateKey)
  const encode = (fields: Record<string, string>) =>
    String(new URLSearchParams({ ...fields, resource: RESOURCE, scope: 'roles:reader' }))

  const own: Form = async () =>
    encode({
      grant_type: `${OAUTH}:grant-type:jwt-bearer`,
      assertion: await sign(CI, WORKLOAD, ISSUER),
    })
  const forUser: Form = async (i) =>
    encode({
      grant_type: `${OAUTH}:grant-type:token-exchange`,
      subject_token: await sign(
        LOGIN,
        String(1 + Math.floor(((i % users) * among) / users)),
        'app',
      ),
      subject_token_type: `${OAUTH}:token-type:jwt`,
      actor_token: await sign(CI, WORKLOAD, ISSUER),
      actor_token_type: `${OAUTH}:token-type:jwt`,
    })
  const rival: Form = async () =>
    encode({
      grant_type: 'client_credentials',
      client_assertion_type: `${OAUTH}:client-assertion-type:jwt-bearer`,
      client_assertion: await sign(WORKLOAD, WORKLOAD, ISSUER),
    })
  return { jwks: { keys: [await exportJWK(publicKey)] }, own, forUser, rival }
}
