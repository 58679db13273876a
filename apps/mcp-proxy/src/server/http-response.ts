// Reads an HTTP server's response, which is one JSON message or a stream of events.
import type { IncomingMessage } from 'node:http'
import type { McpMessage } from '@hwt/http/mcp'
import { parse } from '../json.js'
import { isMessage, isRequest } from '../protocol.js'
import { ServerFault, type Sink } from './connection.js'
import { Lines } from './lines.js'

/** Past this size, an answer that nothing need change goes to the host as it comes. */
const POUR_BYTES = 2 ** 20
/** How long a server has to end its response after the answer, so that the socket can be reused. */
const LINGER_MS = 1000

interface Reading {
  /** There is none for a standing stream. */
  request?: McpMessage
  maxBytes: number
  /** Called before the sink is ended. */
  done(): void
}

const chunksOf = (response: IncomingMessage) => response as AsyncIterable<Buffer>

function messageIn(text: string): McpMessage | undefined {
  try {
    const value = parse(text)
    return isMessage(value) ? value : undefined
  } catch {
    return undefined
  }
}

/** Whether what is held should now be poured. Throws if it can neither be poured nor held. */
function mustPour(heldBytes: number, sink: Sink, maxBytes: number): boolean {
  if (sink.pour) return heldBytes > Math.min(POUR_BYTES, maxBytes)
  if (heldBytes > maxBytes)
    throw new ServerFault(`the server sent a message of over ${maxBytes} bytes`)
  return false
}

async function relayBody(response: IncomingMessage, sink: Sink, reading: Reading): Promise<void> {
  const { statusCode: status = 0, headers } = response
  const isAnswer = status === 200 && headers['content-type']?.includes('json')
  const held: Buffer[] = []
  let size = 0
  let isPouring = false
  for await (const chunk of chunksOf(response)) {
    held.push(chunk)
    isPouring ||= mustPour((size += chunk.length), sink, reading.maxBytes)
    if (isPouring && !isAnswer) break
    if (isPouring) await sink.pour?.(Buffer.concat(held.splice(0)), false)
  }
  reading.done()
  const answer = isPouring ? undefined : messageIn(Buffer.concat(held).toString())
  const isOwed = !reading.request || isRequest(reading.request)
  if (answer && answer.method === undefined) await sink.end(answer, { status })
  else if (status >= 400)
    sink.fail(`the server answered with ${status}`, status < 500 ? status : 502)
  else if ((isPouring && isAnswer) || !isOwed) await sink.end()
  else sink.fail('the server sent an answer that cannot be read')
}

function readEvent(lines: string[]): { message?: McpMessage; fields: string } {
  const fields = lines.filter((line) => /^(id|retry):[^\r]*$/.test(line)).map((line) => `${line}\n`)
  const data = lines.filter((line) => line.startsWith('data:')).map((line) => line.slice(5))
  const text = data.join('\n')
  const isOther = lines.some((line) => /^event:(?! ?(message)?$)/.test(line))
  if (isOther || !text.trim()) return { fields: fields.join('') }
  const message = messageIn(text)
  if (!message) throw new ServerFault('the server sent a message that cannot be read')
  return { message, fields: fields.join('') }
}

async function relayEvents(response: IncomingMessage, sink: Sink, reading: Reading): Promise<void> {
  const lines = new Lines()
  const event: string[] = []
  let eventBytes = 0
  let state: 'reading' | 'pouring' | 'answered' = 'reading'
  let canResume = false
  await sink.push()
  for await (const chunk of chunksOf(response)) {
    if (state === 'pouring') await sink.pour?.(chunk, true)
    if (state !== 'reading') continue
    for (const line of lines.add(chunk)) {
      if (line) {
        event.push(line)
        eventBytes += line.length + 1
        continue
      }
      const { message, fields } = readEvent(event.splice(0))
      eventBytes = 0
      canResume ||= fields.includes('id:')
      if (reading.request && message && message.method === undefined) {
        state = 'answered'
        reading.done()
        const timer = setTimeout(() => response.destroy(), LINGER_MS)
        response.on('close', () => clearTimeout(timer))
        await sink.end(message, { fields })
        break
      }
      if (message ?? fields) await sink.push(message, fields)
    }
    if (state !== 'reading' || !mustPour(eventBytes + lines.heldBytes, sink, reading.maxBytes))
      continue
    state = 'pouring'
    const whole = event.splice(0).map((line) => Buffer.from(`${line}\n`))
    await sink.pour?.(Buffer.concat([...whole, ...lines.take()]), true)
  }
  if (state === 'answered') return
  reading.done()
  const isOwed = reading.request && isRequest(reading.request) && state === 'reading'
  if (isOwed && !canResume) sink.fail('the server ended its stream without an answer')
  else await sink.end()
}

export function relayResponse(response: IncomingMessage, sink: Sink, reading: Reading) {
  const isEvents = response.headers['content-type']?.toLowerCase().startsWith('text/event-stream')
  return (isEvents && response.statusCode === 200 ? relayEvents : relayBody)(
    response,
    sink,
    reading,
  )
}
