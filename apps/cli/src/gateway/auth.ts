// Answers a proxy's question. `authenticate` judges the token; this file translates and records.
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { ProtectedResource } from '@hwt/http'
import { authenticate } from '@hwt/http/node'
import { chainOf, type Link, type StateStore, type Verifier } from '@hwt/hwtr'
import { identityHeaders, isLookalike, NO_IDENTITY } from '@hwt/server/guard/identity'
import { sendError } from '@hwt/server/listen'
import { log, loggedPath, withoutTokens } from '@hwt/server/log'
import { callOf, isPreflight, type Call, type Question } from './question.js'
import type { Settings } from './settings.js'

/** What was answered, for the log and the metrics. */
interface Outcome {
  status: number
  code: string
  error?: string
  chain?: readonly Link[]
}

const LOOKALIKE: Outcome = {
  status: 400,
  code: 'invalid_request',
  error: 'the client sent an X-Hwt-* header that the proxy would pass on',
}
const MISSPELT: Outcome = {
  status: 503,
  code: 'invalid_config',
  error: "the only parameter is role; correct the proxy's config",
}
const BROKEN: Outcome = { status: 503, code: 'internal_error', error: 'no answer was made' }
const NO_ORIGIN = 'the DPoP proof cannot be checked: set --public-origin'
const NO_TARGET =
  'the DPoP proof cannot be checked: X-Forwarded-Method or X-Forwarded-Uri is missing, or an X-Original-* header disagrees with it'

function admit(response: ServerResponse, headers: Record<string, string>): void {
  // With no stated length, nginx closes its connection to us after each answer.
  response.writeHead(200, { ...headers, 'Cache-Control': 'no-store', 'Content-Length': 0 }).end()
}

function refuse(response: ServerResponse, outcome: Outcome): Outcome {
  sendError(response, outcome.status, outcome.code)
  return outcome
}

function logOutcome({ status, code, error, chain }: Outcome, { method, target }: Question): void {
  log(status === 200 ? 'accepted' : 'refused', {
    status,
    code,
    error: error && withoutTokens(error),
    method: method?.slice(0, 20),
    path: target && loggedPath(target),
    tid: chain?.at(-1)?.tid,
    chain: chain?.map(({ iss, sub, tid }) => ({ iss, sub, tid })),
  })
}

interface Parts {
  verifier: Verifier
  dpopStore: StateStore
  protectedResource?: ProtectedResource
  identityOf: (requestId: string) => object
}

/** Gives a function that answers, and gives the result's code. Throws if the settings are refused. */
export function authRoute(settings: Settings, { verifier, identityOf, ...options }: Parts) {
  const { publicOrigin, publicPathPrefix } = settings
  const prefix = publicPathPrefix?.replace(/\/$/, '') ?? ''
  const asked = new WeakMap<object, { roles: string[]; call?: Call }>()
  const guard = authenticate(verifier, {
    ...options,
    publicOrigin,
    publicPathPrefix,
    action: (request) => asked.get(request)?.call,
    roles: (request) => asked.get(request)?.roles as string[],
  })

  async function answer(question: Question, request: IncomingMessage, response: ServerResponse) {
    if (Object.keys(request.headers).some(isLookalike)) return refuse(response, LOOKALIKE)
    if (question.isMisspelt) return refuse(response, MISSPELT)
    if (settings.allowPreflight && isPreflight(question, request)) {
      admit(response, NO_IDENTITY)
      return { status: 200, code: 'preflight' }
    }

    const { method, target, roles, requestId } = question
    const call = callOf(question, request, prefix)
    asked.set(request, { roles, call })
    // A proof is never compared with the Host header, or with the proxy's own request.
    const obstacle = !publicOrigin ? NO_ORIGIN : !(method && target) && NO_TARGET
    const isSpent = settings.singleUse || request.headers.dpop
    const identity = requestId && isSpent ? identityOf(requestId) : undefined
    const url = obstacle ? undefined : target
    const result = await guard(request, response, { method, url, identity })
    if (!result.ok) {
      const error = (result.code === 'invalid_dpop_proof' && obstacle) || result.error
      return { status: result.status, code: result.code, error, chain: result.chain }
    }
    admit(response, identityHeaders(result.data, request.headers.authorization ?? '', call))
    return { status: 200, code: 'ok', chain: chainOf(result.data) }
  }

  return async (question: Question, request: IncomingMessage, response: ServerResponse) => {
    const outcome = await answer(question, request, response).catch(() => refuse(response, BROKEN))
    if (outcome.status !== 200 || settings.accessLog) logOutcome(outcome, question)
    return outcome.code
  }
}
