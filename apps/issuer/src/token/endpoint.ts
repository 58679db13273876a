// The token endpoint: parse, dispatch by grant type, refuse, count.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { readTokenRequest } from '@hwt/http'
import { log, withoutTokens } from '@hwt/server/log'
import { Refusal, TooMany, Unavailable } from '../errors.js'
import { readPost } from '../http/body.js'
import { createLimiter } from '../http/limiter.js'
import type { Metrics } from '../http/metrics.js'
import { sendEmpty, sendJson } from '../http/respond.js'
import type { Handler } from '../http/router.js'
import type { Services } from '../services.js'
import { resourceForHost } from '../settings/resources.js'
import type { Facts } from '../store/record.js'
import { MINUTE } from '../time.js'
import { watchFreezes } from './freezes.js'
import { TOKEN_EXCHANGE } from './grant-types/token-exchange.js'
import { createMint } from './mint.js'
import type { GrantType } from './plan.js'
import { invalid, refuseFields, type FormRequest } from './request.js'

const MAX_REASON_LENGTH = 4000
/** Requests that are being answered. One whose body is still coming does not count. */
const MAX_AT_ONCE = 2000
/** No request takes this long, unless this process was frozen. */
const ABANDONED_MS = 20_000

const ABOUT_THE_GRANT = ['invalid_actor_token', 'invalid_subject_token', 'exchange_denied']

const isForm = ({ headers }: IncomingMessage) =>
  /^application\/x-www-form-urlencoded\s*(;|$)/i.test(headers['content-type'] ?? '')

function headersOf(refusal: Refusal): Record<string, string | number> | undefined {
  if (refusal instanceof TooMany) return { 'Retry-After': refusal.retryAfterSeconds }
  return refusal.status === 401 ? { 'WWW-Authenticate': 'Basic realm="token"' } : undefined
}

/** A bad token or party is `invalid_request` in RFC 8693 alone. */
const errorOf = ({ error, description }: Refusal, grantType: string | null) =>
  grantType !== TOKEN_EXCHANGE &&
  ABOUT_THE_GRANT.includes(description) &&
  error === 'invalid_request'
    ? 'invalid_grant'
    : error

/** Gives the answer's JSON, or nothing for an empty one. */
export type FormHandler = (request: FormRequest) => Promise<object | undefined>

/** For endpoints that take a form, and refuse as RFC 6749 §5.2 says. */
export function formEndpoints(
  { audit, database, settings }: Services,
  provenKey: (request: IncomingMessage) => Promise<string | undefined>,
  metrics: Metrics,
): (handle: FormHandler) => Handler {
  // A party that is refused in a loop must not fill the database, and a stranger stores nothing.
  const takeRecord = createLimiter(settings.limits.tokensPerMinute, MINUTE)
  const metFreeze = watchFreezes()
  let running = 0

  async function refuse(response: ServerResponse, refusal: Refusal, error: string, known: Facts) {
    const reason = withoutTokens(refusal.message).slice(0, MAX_REASON_LENGTH)
    const facts = { ...known, error, reason }
    const party = known.workload ? known.agent : (known.grant ?? known.partner)
    if (party && !takeRecord(party)) await audit.refusal(facts)
    else log('refusal', facts)
    metrics.refusals.inc({ error })
    const body = { error, error_description: refusal.description }
    sendJson(response, refusal.status, body, headersOf(refusal))
  }

  return (handle) => async (http, response) => {
    const body = await readPost(http, response)
    if (body === undefined) return
    const [form, known, arrived] = [new URLSearchParams(body), {}, performance.now()]
    const isAbandoned = () => !http.socket.writable || performance.now() - arrived > ABANDONED_MS
    let proof: Promise<string | undefined> | undefined
    try {
      if (++running > MAX_AT_ONCE)
        throw new Unavailable(`${MAX_AT_ONCE} requests are being answered`)
      if (!isForm(http)) throw invalid('the body must be application/x-www-form-urlencoded')
      const answer = await handle({
        http,
        form,
        known,
        isAbandoned,
        mayBeStale: () => isAbandoned() || metFreeze(arrived),
        provenKey: () => (proof ??= provenKey(http)),
      }).catch(async (error: unknown) => {
        // A host drops its tokens at a refusal, so none may come of a wrong clock.
        if (error instanceof Refusal) await database.checkClock()
        throw error
      })
      if (answer) sendJson(response, 200, answer)
      else sendEmpty(response)
    } catch (error) {
      if (error instanceof Unavailable) metrics.refusals.inc({ error: 'temporarily_unavailable' })
      if (!(error instanceof Refusal)) throw error
      await refuse(response, error, errorOf(error, form.get('grant_type')), known)
    } finally {
      running--
    }
  }
}

export function issueToken(
  services: Services,
  grantTypes: ReadonlyMap<string, GrantType>,
  metrics: Metrics,
): FormHandler {
  const mint = createMint(services)

  /** Hosts spell one resource in several ways, even in one request. */
  const withListedResources = (form: URLSearchParams) =>
    new URLSearchParams(
      Array.from(form, ([name, value]) => [
        name,
        (name === 'resource' && value && resourceForHost(services.settings, value)?.id) || value,
      ]),
    )

  async function issue(request: FormRequest) {
    const parsed = readTokenRequest(withListedResources(request.form), [...grantTypes.keys()])
    if (!parsed.ok) throw new Refusal(parsed.error, parsed.description)
    // To ignore it would give the whole token to a caller that means to hand it on.
    if (!parsed.exchange) refuseFields(parsed.parameters, ['subagent'], 'needs a token exchange')
    const grantType = grantTypes.get(parsed.grantType) as GrantType
    const makePlan = await grantType({ ...request, ...parsed, form: parsed.parameters })
    const answer = await mint(makePlan, request.isAbandoned)
    metrics.tokens.inc()
    return answer
  }

  return (request) => issue(request).finally(metrics.seconds.startTimer())
}
