import type { IncomingMessage, ServerResponse } from 'node:http'
import { readBody as readBytes } from '@hwt/server/body'
import { allowOnly, sendJson } from './respond.js'

const MAX_BODY_BYTES = 64 * 1024

/** `undefined` if it is too large or too slow, or breaks off. */
export const readBody = async (request: IncomingMessage): Promise<string | undefined> =>
  (await readBytes(request, MAX_BODY_BYTES))?.toString()

/** The body of a POST to an endpoint. With `undefined`, the request has been answered. */
export async function readPost(
  request: IncomingMessage,
  response: ServerResponse,
): Promise<string | undefined> {
  if (!allowOnly(['POST'], response)) return undefined
  const body = await readBody(request)
  if (body === undefined) {
    const error = {
      error: 'invalid_request',
      error_description: 'the body is too large or too slow',
    }
    sendJson(response, 413, error, { Connection: 'close' })
  }
  return body
}
