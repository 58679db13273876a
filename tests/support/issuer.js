// An organisation for hwt-issuer's tests: its providers, its settings, and its workloads' requests.
import { randomUUID } from 'node:crypto'
import { inspectToken } from '@hwt/hwtr'
import { exportJWK, generateKeyPair, SignJWT } from 'jose'
import { listen } from './servers.js'

export const ISSUER = 'https://auth.example.com'
export const NOTES = 'https://tools.example.com/mcp'
export const ARCHIVE = 'https://archive.example.com'
export const PARTNER = 'https://partner.example.com'
export const VAULT = 'https://vault.example.com'
export const SECRET = 'a secret for tests, and for nothing else'

export const JWT_BEARER = 'urn:ietf:params:oauth:grant-type:jwt-bearer'
export const TOKEN_EXCHANGE = 'urn:ietf:params:oauth:grant-type:token-exchange'
const TYPE = 'urn:ietf:params:oauth:token-type:'

export const seconds = () => Math.floor(Date.now() / 1000)
export const claimsOf = (token) => inspectToken(token).unverified
export const expiryOf = (token) => inspectToken(token).fields.expires

/** A provider of JWTs, with OpenID metadata. While `isDown` is set, it answers 500. */
export async function startProvider({ alg = 'ES256', path = '' } = {}) {
  const server = await listen((request, response) => {
    const documents = {
      [`${path}/.well-known/openid-configuration`]: provider.metadata,
      '/keys': provider.jwks,
    }
    const document = !provider.isDown && documents[request.url]
    response.writeHead(document ? 200 : 500).end(JSON.stringify(document))
  })
  const issuer = server.origin + path
  let signer
  const provider = {
    issuer,
    close: server.close,
    metadata: { issuer, jwks_uri: `${server.origin}/keys` },
    async changeKey() {
      signer = { ...(await generateKeyPair(alg)), kid: randomUUID() }
      provider.jwks = { keys: [{ ...(await exportJWK(signer.publicKey)), kid: signer.kid }] }
    },
    sign: (claims, header) =>
      new SignJWT({ iss: issuer, iat: seconds(), exp: seconds() + 3600, ...claims })
        .setProtectedHeader({ alg, kid: signer.kid, ...header })
        .sign(signer.privateKey),
  }
  await provider.changeKey()
  return provider
}

/** The workload `reports` is a job on GitHub Actions, and `notes` is a pod on Kubernetes. */
export async function startOrganisation(issuer = ISSUER) {
  const providers = await Promise.all([
    startProvider({ path: '/realms/acme' }),
    startProvider({ alg: 'RS256' }),
    startProvider({ alg: 'RS256' }),
  ])
  const [login, ci, cluster] = providers
  const job = { repository: 'acme/reports', ref: 'refs/heads/main' }
  const roles = { reader: 'Read your notes', writer: 'Change your notes' }
  const settings = {
    issuer,
    secret: SECRET,
    login: {
      issuer: login.issuer,
      audiences: ['reports-app'],
      roles: [{ when: { groups: 'staff' }, give: ['reader', 'writer'] }],
    },
    workloads: [
      {
        name: 'reports',
        issuer: ci.issuer,
        when: job,
        roles: ['reader', 'writer'],
        resources: [NOTES, PARTNER],
        actsForUsers: true,
      },
      {
        name: 'notes',
        issuer: cluster.issuer,
        when: { 'kubernetes.io': { namespace: 'tools', serviceaccount: { name: 'notes' } } },
      },
    ],
    resources: [
      { id: NOTES, name: 'Notes', roles, runBy: 'notes', onward: [ARCHIVE] },
      { id: ARCHIVE, roles: { reader: 'Read the archive' } },
      { id: PARTNER, roles, onward: [VAULT] },
    ],
  }
  return {
    ...{ login, ci, cluster, settings },
    user: (sub, claims) => login.sign({ sub, aud: 'reports-app', groups: ['staff'], ...claims }),
    reports: (claims, header) =>
      ci.sign(
        {
          ...job,
          aud: issuer,
          sub: 'repo:acme/reports:ref:refs/heads/main',
          jti: randomUUID(),
          nbf: seconds() - 600,
          repository_owner: 'acme',
          repository_id: '74',
          actor: 'ada',
          event_name: 'push',
          ...claims,
        },
        { typ: 'JWT', ...header },
      ),
    notes: (claims) =>
      cluster.sign({
        aud: [issuer],
        sub: 'system:serviceaccount:tools:notes',
        nbf: seconds(),
        'kubernetes.io': {
          namespace: 'tools',
          pod: { name: 'notes-5d9c', uid: randomUUID() },
          serviceaccount: { name: 'notes', uid: randomUUID() },
        },
        ...claims,
      }),
    close: () => Promise.all(providers.map((provider) => provider.close())),
  }
}

export const ownForm = (assertion, fields) => ({
  grant_type: JWT_BEARER,
  assertion,
  resource: NOTES,
  ...fields,
})

export const exchangeForm = (subject, actor, fields) => ({
  grant_type: TOKEN_EXCHANGE,
  subject_token: subject,
  subject_token_type: TYPE + (subject.startsWith('hwt.') ? 'access_token' : 'jwt'),
  actor_token: actor,
  actor_token_type: `${TYPE}jwt`,
  resource: NOTES,
  ...fields,
})

/** An exchange of an HWT with no actor: for a sub-agent, or with a partner's token. */
export const actorlessForm = (subject, fields) => ({
  grant_type: TOKEN_EXCHANGE,
  subject_token: subject,
  subject_token_type: `${TYPE}access_token`,
  ...fields,
})

/** Talks to the issuer at `url`. An answer has its status, and `token` if there is one. */
export function issuerClient(url) {
  async function post(form, headers) {
    const response = await fetch(`${url}/token`, {
      method: 'POST',
      headers,
      body: new URLSearchParams(form),
    })
    const body = await response.json()
    return { status: response.status, headers: response.headers, token: body.access_token, ...body }
  }
  const read = async (path) => (await fetch(url + path)).json()
  return {
    url,
    post,
    own: (assertion, fields, headers) => post(ownForm(assertion, fields), headers),
    exchange: (subject, actor, fields, headers) =>
      post(exchangeForm(subject, actor, fields), headers),
    actorless: (subject, fields, headers) => post(actorlessForm(subject, fields), headers),
    kids: async () => (await read('/.well-known/hwt-keys.json')).keys.map(({ kid }) => kid),
    revoked: async () => (await read('/revocations')).revoked.map(({ tid }) => tid),
  }
}
