// Who a host says that it is, at the token and revocation endpoints (RFC 6749 §2.3, RFC 7523 §2.2).
import { unescape } from 'node:querystring'
import {
  createLocalJWKSet,
  createRemoteJWKSet,
  customFetch,
  decodeJwt,
  type JSONWebKeySet,
  type JWTVerifyGetKey,
} from 'jose'
import { InvalidClient, messageOf, outageIn } from '../errors.js'
import { verifyWithAny } from '../login/jwt.js'
import { digest, sameSecret } from '../secrets.js'
import type { Services } from '../services.js'
import { createEntries } from '../store/entries.js'
import { HOUR, nowSeconds } from '../time.js'
import { invalid, optional, TOKEN_PATH, type FormRequest } from '../token/request.js'
import { agentOf } from './clients.js'
import { CLIENT_ALGORITHMS, ROUTES } from './metadata.js'
import type { Client, OAuthServer } from './provider.js'

const ASSERTION_TYPE = 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer'
const CLOCK_TOLERANCE = 15

export interface AuthenticatedClient {
  clientId: string
  mayRefresh: boolean
  needsDpop: boolean
  /** The key to bind a refresh token to. RFC 9449 §5 binds only a public client's. */
  binding: (jkt?: string) => string | undefined
  /** Refuses a client assertion that was used before. Call it before anything is done for the client. */
  spendAssertion: () => Promise<void>
}

export type AuthenticateClient = (request: FormRequest) => Promise<AuthenticatedClient>

interface Credentials {
  id?: string
  /** The spellings that the sender may have meant. */
  secrets?: string[]
  assertion?: string
}

const failed = (reason: string) => new InvalidClient('client authentication failed', reason)

/** RFC 6749 §2.3.1 has both parts form-encoded, but the MCP SDKs send them as they are. */
function readBasic(header: string): Credentials {
  const [, encoded = ''] = /^basic +([a-z\d+/]+=*)$/i.exec(header) ?? []
  const [, id, secret] = /^([^:]+):(.+)$/s.exec(Buffer.from(encoded, 'base64').toString()) ?? []
  if (!id || !secret) throw invalid('Authorization must be Basic, with a client id and a secret')
  return { id, secrets: [secret, formDecoded(secret)] }
}

const formDecoded = (text: string) => unescape(text.replaceAll('+', ' '))

function readAssertion(assertion: string, type?: string): Credentials {
  if (type !== ASSERTION_TYPE) throw invalid(`client_assertion_type must be ${ASSERTION_TYPE}`)
  try {
    return { id: String(decodeJwt(assertion).sub), assertion }
  } catch {
    throw invalid('client_assertion must be a JWT')
  }
}

function readCredentials({ http, form }: FormRequest): Credentials {
  const { authorization } = http.headers
  const [secret, assertion] = [optional(form, 'client_secret'), optional(form, 'client_assertion')]
  if ([authorization, secret, assertion].filter(Boolean).length > 1)
    throw invalid('a client may authenticate in only one way')
  if (authorization) return readBasic(authorization)
  if (assertion) return readAssertion(assertion, optional(form, 'client_assertion_type'))
  return { secrets: secret ? [secret] : undefined }
}

export function clientAuthenticator(
  { settings, database }: Services,
  server: OAuthServer,
): AuthenticateClient {
  const usedAssertions = createEntries(database.db, 'ClientAssertion')
  const audience = ['', TOKEN_PATH, ROUTES.revocation].map((path) => settings.issuer + path)
  const keySets = new WeakMap<Client, JWTVerifyGetKey>()

  function keysOf(client: Client): JWTVerifyGetKey {
    const keys =
      keySets.get(client) ??
      (client.jwksUri
        ? createRemoteJWKSet(new URL(client.jwksUri), { [customFetch]: server.download })
        : createLocalJWKSet(client.jwks as JSONWebKeySet))
    keySets.set(client, keys)
    return keys
  }

  async function checkAssertion(client: Client, assertion: string) {
    const { clientId, tokenEndpointAuthSigningAlg: algorithm } = client
    const { payload } = await verifyWithAny(assertion, keysOf(client), {
      ...{ issuer: clientId, subject: clientId, audience },
      algorithms: algorithm ? [algorithm] : CLIENT_ALGORITHMS,
      requiredClaims: ['exp', 'jti'],
      clockTolerance: CLOCK_TOLERANCE,
    }).catch((error: unknown) => {
      const outage = outageIn(error)
      if (outage) throw outage
      throw failed(`client_assertion: ${messageOf(error)}`)
    })
    // Its jti is stored for as long as it lives.
    const left = Math.ceil(Number(payload.exp)) - nowSeconds()
    if (left > HOUR) throw failed('client_assertion: exp is over an hour away')
    return async () => {
      const entry = { payload: {}, seconds: left + 4 * CLOCK_TOLERANCE }
      if (await usedAssertions.add(JSON.stringify([clientId, payload.jti]), entry)) return
      throw failed('client_assertion: it was used before')
    }
  }

  /** Gives `spendAssertion`, if there is an assertion. */
  async function check(client: Client, { secrets, assertion }: Credentials) {
    const { tokenEndpointAuthMethod: method = 'none', clientSecret: stored = '' } = client
    if (method === 'private_key_jwt' && assertion) return checkAssertion(client, assertion)
    if (method === 'none' && !secrets && !assertion) return undefined
    if (!method.startsWith('client_secret_') || !secrets)
      throw failed(`the client must use ${method}`)
    // Only a digest of the secret is kept.
    if (secrets.some((secret) => sameSecret(digest(secret), stored))) return undefined
    throw failed('the secret is wrong')
  }

  async function authenticate(request: FormRequest): Promise<AuthenticatedClient> {
    const credentials = readCredentials(request)
    const named = optional(request.form, 'client_id')
    const { id: given = named, assertion } = credentials
    if (!given) throw invalid('client_id is missing')
    const isListed = settings.clients.some(({ id }) => id === given)
    const id = given === named || isListed || assertion ? given : formDecoded(given)
    if (named !== undefined && named !== id) throw invalid('client_id differs from the credentials')

    const client = await server.findClient(id)
    if (!client) throw failed('the client is not known')
    request.known.agent = agentOf(client.clientId)
    const spendAssertion = await check(client, credentials)
    return {
      clientId: client.clientId,
      mayRefresh: client.grantTypeAllowed('refresh_token'),
      needsDpop: client.dpopBoundAccessTokens === true,
      binding: (jkt) => (client.tokenEndpointAuthMethod === 'none' ? jkt : undefined),
      spendAssertion: spendAssertion ?? (() => Promise.resolve()),
    }
  }

  return (request) => server.countingFetches(request.http, () => authenticate(request))
}
