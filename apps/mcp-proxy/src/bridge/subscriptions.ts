// Modern subscriptions on a legacy session, whose one standing stream carries every notification.
import type { McpMessage } from '@hwt/http/mcp'
import type { JsonObject } from '@hwt/server/json'
import { listOf, membersOf, META, notification, withMeta } from '../protocol.js'
import { ask, ServerFault, type Sink, type Wait } from '../server/connection.js'
import type { Legacy } from './legacy.js'

const LISTS = ['tools', 'prompts', 'resources']
const MAX_RESOURCES = 1000

interface Subscription {
  id: unknown
  host: Sink
  /** What the server has agreed to, in the form of the host's filter. */
  topics: JsonObject
  uris: unknown[]
  isAcknowledged?: boolean
}

const tell = ({ id, host }: Subscription, message: McpMessage) =>
  host.push({ ...message, params: withMeta(message.params, { [META.subscription]: id }) })

export class Subscriptions {
  readonly #legacy: Legacy
  readonly #open = new Set<Subscription>()
  #standing?: Sink

  constructor(legacy: Legacy) {
    this.#legacy = legacy
  }

  async add({ id, params }: McpMessage, host: Sink): Promise<void> {
    const wanted = membersOf(membersOf(params).notifications)
    const offered = membersOf(this.#legacy.description.capabilities)
    const topics: JsonObject = {}
    for (const list of LISTS) {
      const topic = `${list}ListChanged`
      if (wanted[topic] === true && membersOf(offered[list]).listChanged) topics[topic] = true
    }
    const uris = membersOf(offered.resources).subscribe ? listOf(wanted.resourceSubscriptions) : []
    if (uris.length > MAX_RESOURCES)
      throw new ServerFault(`a subscription may name ${MAX_RESOURCES} resources at most`)

    const subscription: Subscription = { id, host, topics, uris: [] }
    this.#open.add(subscription)
    host.abandon = () => this.#remove(subscription)
    this.#listen(host)
    for (const uri of uris) {
      const answer = await this.#ask('resources/subscribe', uri, host)
      if (!this.#open.has(subscription)) return
      if (answer?.result) subscription.uris.push(uri)
    }
    if (subscription.uris.length) topics.resourceSubscriptions = subscription.uris
    subscription.isAcknowledged = true
    await tell(
      subscription,
      notification('notifications/subscriptions/acknowledged', { notifications: topics }),
    )
  }

  publish(message: McpMessage): Wait {
    const list = LISTS.find((one) => message.method === `notifications/${one}/list_changed`)
    const isUpdate = message.method === 'notifications/resources/updated'
    const wants = ({ topics, uris, isAcknowledged }: Subscription) =>
      isAcknowledged &&
      (list
        ? topics[`${list}ListChanged`]
        : isUpdate && uris.includes(membersOf(message.params).uri))
    const waits = [...this.#open].filter(wants).flatMap((one) => tell(one, message) ?? [])
    return waits.length ? Promise.all(waits).then(() => undefined) : undefined
  }

  #ask(method: string, uri: unknown, host: Sink) {
    const legacy = this.#legacy
    return ask(legacy.connection, method, { uri }, legacy.askingAs(host)).catch(() => undefined)
  }

  #listen(host: Sink): void {
    if (this.#standing) return
    const end = () => {
      this.#standing = undefined
      for (const one of [...this.#open]) {
        this.#open.delete(one)
        void one.host.end()
      }
      return undefined
    }
    this.#standing = {
      ...this.#legacy.askingAs(host),
      push: (message) => message && this.#legacy.takeStray(message, host),
      end,
      // A server with no standing stream may still tell of a change during a call.
      fail: (_, status) => (status === 405 ? undefined : end()),
    }
    this.#legacy.connection.listen(this.#standing)
  }

  #remove(subscription: Subscription): void {
    this.#open.delete(subscription)
    const needed = new Set([...this.#open].flatMap(({ uris }) => uris))
    for (const uri of subscription.uris) {
      if (!needed.has(uri)) void this.#ask('resources/unsubscribe', uri, subscription.host)
    }
    if (this.#open.size) return
    this.#standing?.abandon?.()
    this.#standing = undefined
  }
}
