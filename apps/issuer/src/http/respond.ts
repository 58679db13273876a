import type { ServerResponse } from 'node:http'

/** RFC 6749 §5.1 asks for both. */
const NO_CACHE = { 'Cache-Control': 'no-store', Pragma: 'no-cache' }

/** Clients in a browser call these too. None of them reads a cookie. */
export const CORS = { 'Access-Control-Allow-Origin': '*' }

export function sendJson(
  response: ServerResponse,
  status: number,
  body: object,
  headers: Record<string, string | number> = {},
): void {
  const text = JSON.stringify(body)
  const about = { 'Content-Type': 'application/json', 'Content-Length': Buffer.byteLength(text) }
  response.writeHead(status, { ...about, ...NO_CACHE, ...CORS, ...headers }).end(text)
}

export function sendEmpty(response: ServerResponse): void {
  response.writeHead(200, { ...NO_CACHE, ...CORS, 'Content-Length': 0 }).end()
}

/** Answers a preflight or a wrong method, and gives whether the request is still to be answered. */
export function allowOnly(methods: string[], response: ServerResponse): boolean {
  const { method = '' } = response.req
  if (methods.includes(method)) return true
  const allowed = [...methods, 'OPTIONS'].join(', ')
  if (method === 'OPTIONS') {
    const preflight = {
      'Access-Control-Allow-Methods': allowed,
      'Access-Control-Allow-Headers': '*, Authorization',
    }
    response.writeHead(204, { ...CORS, ...preflight, Allow: allowed }).end()
  } else sendJson(response, 405, { error: 'method_not_allowed' }, { Allow: allowed })
  return false
}
