// A host's request while it waits for the user, and the redirect that answers it.
import { randomUUID } from 'node:crypto'
import type { Constraints } from '@hwt/hwtr'
import { errors } from 'oidc-provider'
import { LIFETIMES } from '../lifetimes.js'
import type { Context } from '../pages/site.js'
import { digest } from '../secrets.js'
import type { Services } from '../services.js'
import { createEntries } from '../store/entries.js'
import type { CodeBinding } from '../token/codes.js'
import { rolesIn } from '../token/plan.js'
import { readHostConstraints } from './parameters.js'
import type { Client, OAuthServer } from './provider.js'

export interface AuthorizationRequest extends CodeBinding {
  id: string
  client: Client
  resource: string
  roles: string[]
  constraints?: Constraints
  state?: string
}

/** oidc-provider has checked these. */
type Params = Record<
  'client_id' | 'redirect_uri' | 'resource' | 'scope' | 'code_challenge',
  string
> &
  Partial<Record<'state' | 'dpop_jkt' | 'constraints', string>>

export type Requests = ReturnType<typeof createRequests>

export function createRequests({ settings, database }: Services, server: OAuthServer) {
  const answers = createEntries(database.db, 'Answer')
  const registered = createEntries(database.db, 'Client')

  return {
    /** The request of this consent page, if this browser made it and its client still fits. */
    async find({ request, response, url }: Context): Promise<AuthorizationRequest | undefined> {
      const found = await server.provider
        .interactionDetails(request, response)
        .catch((error: unknown) => {
          if (!(error instanceof errors.SessionNotFound)) throw error
        })
      if (!found || url.pathname !== `/consent/${found.uid}`) return undefined
      const params = found.params as Params
      const client = await server.findClient(params.client_id)
      if (!client?.redirectUriAllowed(params.redirect_uri)) return undefined
      return {
        id: found.uid,
        client,
        resource: params.resource,
        roles: rolesIn(params.scope) ?? [],
        constraints: params.constraints ? readHostConstraints(params.constraints) : undefined,
        state: params.state,
        redirectUri: params.redirect_uri,
        codeChallenge: params.code_challenge,
        dpopJkt: params.dpop_jkt,
      }
    },

    /**
     * A request has one answer. This gives the id for its grant, which is the same when a double
     * click repeats the answer, or `undefined` if it was answered otherwise.
     */
    async settle({ id }: AuthorizationRequest, answer: unknown): Promise<string | undefined> {
      const payload = { answer: digest(JSON.stringify(answer)), grant: randomUUID() }
      if (await answers.add(id, { payload, seconds: LIFETIMES.request })) return payload.grant
      const first = (await answers.get(id))?.payload as typeof payload | undefined
      return first?.answer === payload.answer ? first.grant : undefined
    },

    keepClient: ({ client }: AuthorizationRequest) =>
      registered.keepFor(client.clientId, settings.grantLifetime + LIFETIMES.usedClient),

    /** RFC 6749 §4.1.2, with the `iss` of RFC 9207. */
    answerUrl(
      { redirectUri, state }: AuthorizationRequest,
      answer: Record<string, string>,
    ): string {
      const url = new URL(redirectUri)
      const fields = { ...answer, ...(state !== undefined && { state }), iss: settings.issuer }
      for (const [name, value] of Object.entries(fields)) url.searchParams.set(name, value)
      return url.href
    },
  }
}
