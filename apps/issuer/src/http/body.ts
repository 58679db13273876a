import type { IncomingMessage, ServerResponse } from 'node:http'
import { readBody as readBytes } from '@hwt/server/body'
import { allowOnly, sendJson } from './respond.js'

const MAX_BODY_BYTES = 64 * 1024
const BODY_TIMEOUT_MS = 10_000
/** An honest body comes at once, so with this many unfinished, the oldest gives way. */
const MAX_UNFINISHED = 2000

const unfinished = new Set<IncomingMessage>()

function makeRoomFor(request: IncomingMessage): void {
  const [oldest] = unfinished
  if (oldest && unfinished.size >= MAX_UNFINISHED) {
    unfinished.delete(oldest)
    oldest.destroy()
  }
  const forget = () => unfinished.delete(request)
  unfinished.add(request.on('end', forget).on('close', forget))
}

/** `undefined` if it is too large or too slow, or breaks off. */
export async function readBody(request: IncomingMessage): Promise<string | undefined> {
  makeRoomFor(request)
  const body = await readBytes(request, MAX_BODY_BYTES, BODY_TIMEOUT_MS)
  unfinished.delete(request)
  return body?.toString()
}

function refuseBody(response: ServerResponse): void {
  const error = { error: 'invalid_request', error_description: 'the body is too large or too slow' }
  sendJson(response, 413, error, { Connection: 'close' })
}

/** The body of a POST to an endpoint. With `undefined`, the request has been answered. */
export async function readPost(
  request: IncomingMessage,
  response: ServerResponse,
): Promise<string | undefined> {
  if (!allowOnly(['POST'], response)) return undefined
  const body = await readBody(request)
  if (body === undefined) refuseBody(response)
  return body
}

/** The same limits, for a body that a library reads. With `false`, the request has been answered. */
export function admitPost(request: IncomingMessage, response: ServerResponse): boolean {
  if (!allowOnly(['POST'], response)) return false
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) {
    refuseBody(response)
    return false
  }
  makeRoomFor(request)
  const timer = setTimeout(() => request.complete || request.destroy(), BODY_TIMEOUT_MS)
  response.on('close', () => clearTimeout(timer))
  return true
}
