// The two ends of the relay: one caller's connection to the server, and where its answers go.
import type { McpMessage } from '@hwt/http/mcp'
import type { JsonObject } from '@hwt/server/json'

export type Headers = Record<string, string>

/** A promise if the host is behind with reading. The server is not read until it resolves. */
export type Wait = Promise<void> | undefined

/** Takes what the server sends for one message of the host's, or for a standing stream. */
export interface Sink {
  /** For an HTTP server: who is calling, and the host's headers that it is to get. */
  identity(): Headers
  readonly passed?: Headers
  /** What comes before the answer. `fields` are an event's `id` and `retry` lines. */
  push(message?: McpMessage, fields?: string): Wait
  end(answer?: McpMessage, how?: { status?: number; fields?: string }): Wait
  fail(why: string, status?: number): void
  /** If it is there, the rest of a large answer may come as bytes, to be followed by `end`. */
  pour?: (bytes: Buffer, isEvents: boolean) => Wait
  /** Set by the connection, for when no answer is wanted. With a reason, the work is cancelled. */
  abandon?: (reason?: string) => void
}

export interface Connection {
  send(message: McpMessage, sink: Sink): void
  /** Opens the legacy protocol's standing stream. */
  listen(sink: Sink): void
  /** False for an HTTP server that has given no session id. */
  readonly hasSession: boolean
  /** Called if the server ends the connection. */
  onEnd?: () => void
  /** Fails what is under way with `why`, and resolves once nothing is left of the connection. */
  close(why: string): Promise<unknown>
}

export const TIMED_OUT = 'the server did not answer in time'

/** What went wrong with the server, in words that a host may be told. */
export class ServerFault extends Error {}

export interface Asking extends Pick<Sink, 'identity' | 'passed'> {
  timeoutMs: number
}

let asked = 0

/** Sends a message of our own, and gives the answer, if it has one. */
export function tell(connection: Connection, message: McpMessage, asking: Asking) {
  return new Promise<McpMessage | undefined>((resolve, reject) => {
    const timer = setTimeout(() => {
      sink.abandon?.(TIMED_OUT)
      sink.fail(TIMED_OUT)
    }, asking.timeoutMs)
    const sink: Sink = {
      ...asking,
      push: () => undefined,
      end(answer) {
        clearTimeout(timer)
        resolve(answer)
        return undefined
      },
      fail(why, status = 502) {
        clearTimeout(timer)
        if (status < 500) resolve(undefined)
        else reject(new ServerFault(why))
      },
    }
    connection.send(message, sink)
  })
}

export const ask = (connection: Connection, method: string, params: JsonObject, asking: Asking) =>
  tell(connection, { jsonrpc: '2.0', id: `hwt-mcp-${++asked}`, method, params }, asking)
