import { cbor } from '@hwt/test-support/binary-codecs'
import { createExchange, createIssuer, createVerifier } from '@hwt/test-support/facade'
import { msgpack } from '@hwt/test-support/binary-codecs'
import { generateKeys, inspectToken, jx } from '@hwt/test-support/facade'
import { API, AUTH, rbac, testClock } from '@hwt/test-support/tokens'

export const [A, B, ELSEWHERE] = ['a', 'b', 'elsewhere'].map(
  (name) => `https://${name}.example.com`,
)
export const codecs = [jx, cbor, msgpack]
export const HELD = rbac('editor', 'viewer')

export const payloadOf = (token) => inspectToken(token, { codecs }).unverified
export { outcome } from '@hwt/test-support/tokens'

/** A login service and two agents, each with an exchange, and an API that demands proofs. */
export async function world({ issuer: issuerOptions, exchange: policy, proofs, keys } = {}) {
  const now = testClock()
  const issuers = {}
  for (const issuer of [AUTH, A, B]) {
    const options = { keys: await (keys ?? generateKeys)(), now, ...issuerOptions }
    issuers[issuer] = await createIssuer({ issuer, ...options })
  }
  const verifierAt = (audience, options) =>
    createVerifier({
      ...{ audience, issuers: Object.values(issuers), codecs, now },
      proofs: { roots: [AUTH], ...proofs },
      ...options,
    })

  let actors = 0
  /** Each exchange takes a token for any of the services, so that only the proofs limit it. */
  async function exchangeAt(origin, subjectToken, request) {
    const issuer = issuers[origin]
    const verifier = await verifierAt([AUTH, A, B])
    const options = { issuer, verifier, authorize: () => true, allowOnward: true, ...policy }
    const actorToken = await issuers[A].issue({ sub: `svc:${++actors}`, authz: rbac('agent') })
    return createExchange(options)({ subjectToken, actorToken, audience: API, ...request })
  }

  const login = (claims, options = { onward: [A, B, API] }) =>
    issuers[AUTH].issue({ sub: 'user:1', aud: A, authz: HELD, ...claims }, options)
  return { issuers, now, verifierAt, exchangeAt, login, api: await verifierAt(API) }
}
