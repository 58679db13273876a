// Answers a request for one public document.
import { toFailure, type Failure } from '@hwt/core'
import { errorResponse, readOnlyAnswer, toResponse } from '../transport/respond.js'
import { canSendGzip } from './gzip.js'

export interface Published {
  etag: string
  body(): BodyInit
  /** For a body that is worth compressing. */
  gzipped?(): Promise<BodyInit>
  /** How many seconds ago a reused body was made. */
  age?(): number
}

export interface Route {
  cacheControl: string
  compress?: boolean
  read(): Promise<Published>
}

const CORS = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'age, etag' }

const opaque = (tag: string) => tag.trim().replace(/^W\//, '')

/** RFC 9110 §13.1.2: a list, compared weakly. */
const matches = (header: string | null, etag: string) =>
  header?.split(',').some((tag) => tag.trim() === '*' || opaque(tag) === opaque(etag))

async function send(request: Request, route: Route): Promise<Response> {
  const document = await route.read()
  const isUnchanged = matches(request.headers.get('if-none-match'), document.etag)
  const varies = route.compress && document.gzipped !== undefined
  const gzipped = varies && !isUnchanged && canSendGzip(request) && (await document.gzipped?.())
  const headers = {
    ...CORS,
    'cache-control': route.cacheControl,
    etag: document.etag,
    ...(document.age && { age: String(document.age()) }),
    ...(varies && { vary: 'accept-encoding' }),
  }
  if (isUnchanged) return new Response(null, { status: 304, headers })
  const body = request.method === 'GET' ? gzipped || document.body() : null
  const coding = gzipped && { 'content-encoding': 'gzip' }
  return new Response(body, {
    headers: { ...headers, ...coding, 'content-type': 'application/json' },
  })
}

export async function serve(
  request: Request,
  route: Route,
  report: (failure: Failure, request: Request) => void,
): Promise<Response> {
  const other = readOnlyAnswer(request.method)
  if (other) return toResponse(other)
  return send(request, route).catch((error: unknown) => {
    report(toFailure(error), request)
    return errorResponse(503, 'temporarily_unavailable', CORS)
  })
}
