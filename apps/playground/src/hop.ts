import { createExchange, createIssuer, generateKeys } from '@hwt/hwtr'
import { buildVerifier, type Settings } from './check.js'
import type { Keyring } from './keyring.js'
import type { Token } from './token.js'

export interface Hop {
  /** One of the page's issuers. It runs the exchange. */
  issuer: string
  actor: string
  audience: string
  scope?: string
}

/** An exchange needs a token of the actor too. This issuer makes one, and its key is then dropped. */
const ACTORS = 'https://actors.playground.example'

/** Exchanges a token (§8.1). It must pass under `settings`; every actor is authorized. */
export async function addHop(token: Token, hop: Hop, settings: Settings, keyring: Keyring) {
  const { verifier, lacking } = await buildVerifier(token, settings, keyring)
  if (lacking) throw new Error(`Only a token that verifies can be delegated. ${lacking}`)
  const actors = await createIssuer({ issuer: ACTORS, keys: await generateKeys() })
  await verifier.addIssuer({ issuer: ACTORS, jwks: actors.jwks() })
  const issuer = await keyring.issuer(hop.issuer, token.fields?.format)
  const exchange = createExchange({ issuer, verifier, authorize: () => true })
  const result = await exchange({
    subjectToken: token.text,
    actorToken: await actors.issue({ sub: hop.actor, authz: 'RBAC/1.0.2' }),
    audience: hop.audience,
    scope: hop.scope,
  })
  if (!result.ok) throw new Error(`${result.code}: ${result.error}`)
  return result.token
}
