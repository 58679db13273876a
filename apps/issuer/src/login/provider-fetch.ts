// Every request to a provider that the operator has named. A stranger's URL never comes here.
import { readAtMost } from '@hwt/core'
import { proxiedFetch, proxyHint, type Fetch } from '@hwt/server/https-proxy'
import { isObject, type JsonObject } from '@hwt/server/json'
import { systemCause, systemCode } from '@hwt/server/problem'
import { Unavailable } from '../errors.js'

const TIMEOUT_MS = 5000
const MAX_BYTES = 2 ** 20

/** The provider may have acted on the request, though its answer did not reach us. */
export class AnswerLost extends Unavailable {}

export interface ProviderAnswer {
  status: number
  headers: Headers
  text: string
  /** The body, if it is a JSON object. */
  json?: JsonObject
}

/** Some languages write `null` for a member that is not set. */
export const withoutNulls = (object: JsonObject): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== null))

let proxied: Promise<Fetch | undefined> | undefined

/** Rejects if HTTPS_PROXY is not a proxy's URL. No request of ours bypasses it, so none is warned of. */
export const openProxy = () => (proxied ??= proxiedFetch(() => undefined))

const NOT_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/
const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/

function noAnswer(url: string, error: unknown): Unavailable {
  const cause = (error as Error).cause ?? error
  const code = String(systemCode(cause))
  const message = `${url} gave no answer (${cause instanceof DOMException ? cause.message : systemCause(cause)}).`
  if (UNKNOWN_AUTHORITY.test(code)) {
    return new Unavailable(`${message} Name the file of its CA in NODE_EXTRA_CA_CERTS.`)
  }
  return new (NOT_CONNECTED.test(code) ? Unavailable : AnswerLost)(message + proxyHint())
}

function parse(text: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(text)
    return isObject(value) ? withoutNulls(value) : undefined
  } catch {
    return undefined
  }
}

/** Reads the whole answer within a deadline, and follows no redirect. An outage is `Unavailable`. */
export async function askProvider(url: string, init?: RequestInit): Promise<ProviderAnswer> {
  const send = (await openProxy()) ?? fetch
  async function exchange() {
    const signal = AbortSignal.timeout(TIMEOUT_MS)
    const { status, headers, body } = await send(url, { ...init, signal, redirect: 'manual' })
    const bytes = await readAtMost(body, MAX_BYTES)
    if (!bytes) await body?.cancel()
    return { status, headers, bytes }
  }
  const { status, headers, bytes } = await exchange().catch((error: unknown) => {
    throw noAnswer(url, error)
  })
  if (!bytes) throw new Unavailable(`${url} is over 1 MiB`)
  if (status === 502 || status === 504) throw new AnswerLost(`${url} answered ${status}`)
  if (status >= 500 || status === 429 || status === 408) {
    throw new Unavailable(`${url} answered ${status}`)
  }
  const text = new TextDecoder().decode(bytes)
  return { status, headers, text, json: parse(text) }
}
