import type { IncomingMessage, ServerResponse } from 'node:http'
import { log, withoutTokens } from '@hwt/server/log'
import { NoSuchClient, Refusal, TooMany, Unavailable } from '../errors.js'
import type { Flow, Services } from '../services.js'
import type { Facts } from '../store/record.js'
import { tokenAnswer } from './mint.js'
import { JWT_BEARER, readTokenRequest, TOKEN_EXCHANGE } from './request.js'
import type { createWays } from './ways.js'
import { readPost } from '../http/body.js'
import { createLimiter } from '../http/limiter.js'
import { sendJson } from '../http/respond.js'

export const TOKEN_PATH = '/token'

const MAX_REASON_LENGTH = 4000

const isForm = ({ headers }: IncomingMessage) =>
  /^application\/x-www-form-urlencoded\s*(;|$)/i.test(headers['content-type'] ?? '')

const hasCredentials = ({ headers }: IncomingMessage, form: URLSearchParams) =>
  /^basic /i.test(headers.authorization ?? '') ||
  ['client_secret', 'client_assertion'].some((name) => form.getAll(name).some(Boolean))

function headersOf(refusal: Refusal): Record<string, string | number> | undefined {
  if (refusal instanceof TooMany) return { 'Retry-After': refusal.retryAfterSeconds }
  return refusal.status === 401 ? { 'WWW-Authenticate': 'Basic realm="token"' } : undefined
}

/** RFC 7523 §3.1 makes whatever is wrong with an assertion or its holder `invalid_grant`. */
function errorOf({ error, description }: Refusal, grantType: string | null) {
  const isAboutAssertion = ['invalid_actor_token', 'exchange_denied'].includes(description)
  return grantType === JWT_BEARER && error === 'invalid_request' && isAboutAssertion
    ? 'invalid_grant'
    : error
}

interface Options {
  services: Services
  issue: ReturnType<typeof createWays>
  /** The key of the request's DPoP proof, if it has one. */
  provenKey: (request: IncomingMessage) => Promise<string | undefined>
  onRefusal: (error: string) => void
  flow?: Flow
}

export function createTokenEndpoint({ services, issue, provenKey, onRefusal, flow }: Options) {
  const { audit, settings } = services
  // A workload that is refused in a loop must not fill the database.
  const takeRecord = createLimiter(settings.limits.tokensPerMinute, 60)

  async function refuse(response: ServerResponse, refusal: Refusal, error: string, known: Facts) {
    const facts = {
      ...known,
      error,
      reason: withoutTokens(refusal.message).slice(0, MAX_REASON_LENGTH),
    }
    if (known.agent && !takeRecord(known.agent)) await audit.refusal(facts)
    else log('refusal', facts)
    onRefusal(error)
    const body = { error, error_description: refusal.description }
    sendJson(response, refusal.status, body, headersOf(refusal))
  }

  async function answer(request: IncomingMessage, response: ServerResponse, form: URLSearchParams) {
    const known: Facts = {}
    try {
      if (!isForm(request))
        throw new Refusal('invalid_request', 'the body must be application/x-www-form-urlencoded')
      const asked = readTokenRequest(form)
      if (hasCredentials(request, form)) throw new NoSuchClient()
      const { isBound, ...minted } = await issue(asked, () => provenKey(request), known)
      sendJson(response, 200, {
        ...tokenAnswer(minted, isBound),
        issued_token_type: asked.issuedType,
      })
    } catch (error) {
      if (error instanceof Unavailable) onRefusal('temporarily_unavailable')
      if (!(error instanceof Refusal)) throw error
      await refuse(response, error, errorOf(error, form.get('grant_type')), known)
    }
  }

  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const body = await readPost(request, response)
    if (body === undefined) return
    const form = new URLSearchParams(body)
    const isOurs = form
      .getAll('grant_type')
      .some((type) => [JWT_BEARER, TOKEN_EXCHANGE].includes(type))
    await (flow && !isOurs ? flow.token(request, response, form) : answer(request, response, form))
  }
}
