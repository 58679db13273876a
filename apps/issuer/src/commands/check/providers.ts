import { shown } from '../../login/conditions.js'
import { ALGORITHMS } from '../../login/jwt.js'
import type { ProviderAnswer } from '../../login/provider-fetch.js'
import { loadKeySet } from '../../login/provider-keys.js'
import { createRelyingParty, discover } from '../../login/relying-party.js'
import { CALLBACK } from '../../login/sign-in.js'
import { messageOf } from '../../errors.js'
import type { Login, Settings } from '../../settings/settings.js'
import { failure, tryAll, type Finding } from './finding.js'

/** A provider that knows us refuses only the code. */
async function checkClient(
  login: Login,
  clientId: string,
  origin: string,
): Promise<string | undefined> {
  let answer: ProviderAnswer | undefined
  const trying = createRelyingParty(login, clientId).tryClient(origin + CALLBACK, (got) => {
    answer = got
  })
  const reason = await trying.then(() => 'it took a code that it never gave', messageOf)
  if (!answer) throw new Error(reason)
  const error = answer.json?.error
  if (answer.status === 401 || error === 'invalid_client' || error === 'unauthorized_client') {
    throw new Error(`it refuses our clientId, clientSecret or clientAuth: ${reason}`)
  }
  return error === undefined ? `it did not say whether it knows our client: ${reason}` : undefined
}

async function checkSignIn(login: Login, clientId: string, origin: string): Promise<Finding[]> {
  const { metadata } = await discover(login)
  const { id_token_signing_alg_values_supported: algorithms = ['RS256'] } = metadata
  return tryAll(
    () => loadKeySet({ issuer: login.issuer, jwks: metadata.jwks_uri }),
    () => checkClient(login, clientId, origin),
    () =>
      algorithms.some((alg) => ALGORITHMS.includes(alg))
        ? Promise.resolve()
        : Promise.reject(
            new Error(`it signs ID tokens with ${shown(algorithms)}, which we do not take`),
          ),
  )
}

/** Each check, begun, with what it is about. */
export function providerChecks({ issuer, login, workloads }: Settings) {
  const checks: [string, Promise<Finding[]>][] = []
  if (login?.clientId) {
    const signIn = checkSignIn(login, login.clientId, issuer)
    checks.push(['login (sign-in)', signIn.catch((error: unknown) => [failure(error)])])
  }
  if (login && (login.audiences.length || login.jwks || !login.clientId)) {
    checks.push(["login (users' JWTs)", tryAll(() => loadKeySet(login))])
  }
  for (const one of workloads) checks.push([`workload ${one.name}`, tryAll(() => loadKeySet(one))])
  return checks
}
