// What a host may send to an MCP server.
import { fail, isRecord, isString, quote } from '@hwt/core/internal/values'
import { CALL_TOOL, membersOf, readAs, spellingChecker, without } from './messages.js'
import type { McpMessage, Members } from './messages.js'
import { type Feature, type Rights } from './rights.js'

/** Each request that we know, with the features of which it needs one. Any other is refused. */
const REQUESTS = new Map<string, readonly Feature[]>([
  ['initialize', []],
  ['server/discover', []],
  ['ping', []],
  ['logging/setLevel', []],
  ['subscriptions/listen', []],
  ['tools/list', []],
  [CALL_TOOL, []],
  ['resources/list', ['resources']],
  ['resources/templates/list', ['resources']],
  ['resources/read', ['resources']],
  ['resources/subscribe', ['resources']],
  ['resources/unsubscribe', ['resources']],
  ['prompts/list', ['prompts']],
  ['prompts/get', ['prompts']],
  ['completion/complete', ['resources', 'prompts']],
  ['tasks/list', ['tasks']],
  ['tasks/get', ['tasks']],
  ['tasks/result', ['tasks']],
  ['tasks/update', ['tasks']],
  ['tasks/cancel', ['tasks']],
])

const ROOTS_CHANGED = 'notifications/roots/list_changed'
const NOTIFICATIONS = [
  'notifications/initialized',
  'notifications/cancelled',
  'notifications/progress',
  'notifications/tasks/status',
  ROOTS_CHANGED,
]

const COMPLETED = new Map<unknown, Feature>([
  ['ref/resource', 'resources'],
  ['ref/prompt', 'prompts'],
])

/** What a subscription may ask to hear of, beside tools. */
const TOPICS = new Map<string, Feature>([
  ['resourcesListChanged', 'resources'],
  ['resourceSubscriptions', 'resources'],
  ['promptsListChanged', 'prompts'],
  ['taskIds', 'tasks'],
])

const CAPABILITIES = 'io.modelcontextprotocol/clientCapabilities'
export const TASKS_EXTENSION = 'io.modelcontextprotocol/tasks'
export const NO_ROOTS = "this server does not take a host's roots"

export interface Rules {
  rights: Rights
  allowRoots: boolean
  /** A server that judges roles itself may have notifications of its own. */
  allowOtherNotifications: boolean
}

export const isKnown = ({ id, method = '' }: McpMessage): boolean =>
  id === undefined ? NOTIFICATIONS.includes(method) : REQUESTS.has(method)

const checkParams = /* @__PURE__ */ spellingChecker(
  ...[
    'name',
    'arguments',
    'task',
    'capabilities',
    'inputResponses',
    'notifications',
    'ref',
    '_meta',
  ],
)
const checkMeta = /* @__PURE__ */ spellingChecker(CAPABILITIES)
const checkReference = /* @__PURE__ */ spellingChecker('type')

/** The members that the message's kind has. Each other could be a second method to some server. */
function envelopeOf(message: McpMessage): McpMessage {
  const { jsonrpc, id, method, params, result, error } = message
  if (method === undefined)
    return { jsonrpc, id, ...(error === undefined ? { result } : { error }) }
  if (!isString(method) || (params !== undefined && !isRecord(params))) {
    fail('access_denied', 'method must be a string, and params an object')
  }
  return { jsonrpc, ...(id !== undefined && { id }), method, ...(params && { params }) }
}

function checkNoRoots(answer: unknown): void {
  const members = membersOf(answer)
  if (readAs(members, 'roots') ?? Object.hasOwn(members, '__proto__'))
    fail('access_denied', NO_ROOTS)
}

/** A server starts a task of its own accord for any host that declares the extension. */
function declared(capabilities: unknown, { rights, allowRoots }: Rules): unknown {
  if (!isRecord(capabilities)) return capabilities
  const kept = without(capabilities, allowRoots ? [] : ['roots'])
  if (!rights.has('tasks') && isRecord(kept.extensions)) {
    kept.extensions = without(kept.extensions, [TASKS_EXTENSION])
  }
  return kept
}

function checkRequest(method: string, params: Members, rights: Rights): void {
  const features = REQUESTS.get(method)
  if (features?.length) rights.checkFeature(features, method)
  // The tool would run, and its result could not be fetched.
  if (params.task !== undefined) rights.checkFeature(['tasks'], 'tasks')
  if (method === CALL_TOOL) rights.checkCall(params.name, params.arguments)
  if (method !== 'completion/complete') return
  const reference = membersOf(params.ref)
  checkReference(reference)
  const feature = COMPLETED.get(reference.type)
  if (!feature) fail('access_denied', 'the completion is of no prompt or resource')
  rights.checkFeature([feature], method)
}

function narrowed(method: string, params: Members, rules: Rules): Members {
  const kept = { ...params }
  if (method === 'initialize') kept.capabilities = declared(params.capabilities, rules)
  const meta = membersOf(params._meta)
  checkMeta(meta)
  if (meta[CAPABILITIES])
    kept._meta = { ...meta, [CAPABILITIES]: declared(meta[CAPABILITIES], rules) }
  if (method === 'subscriptions/listen' && isRecord(params.notifications)) {
    const isOpen = ([topic]: [string, unknown]) => {
      const feature = TOPICS.get(topic)
      return feature ? rules.rights.has(feature) : topic === 'toolsListChanged'
    }
    kept.notifications = Object.fromEntries(Object.entries(params.notifications).filter(isOpen))
  }
  return kept
}

/** Gives what the server may have of a message, and throws `access_denied` if that is nothing. */
export function screenFromHost(given: McpMessage, rules: Rules): McpMessage {
  const message = envelopeOf(given)
  const { method } = message
  const params = membersOf(message.params)
  if (!rules.allowRoots) {
    if (method === ROOTS_CHANGED) fail('access_denied', NO_ROOTS)
    const responses: object = Object(params.inputResponses) as object
    for (const answer of [message.result, ...(Object.values(responses) as unknown[])])
      checkNoRoots(answer)
  }
  if (method === undefined) return message
  const isOther = message.id === undefined && method.startsWith('notifications/')
  if (!isKnown(message) && !(isOther && rules.allowOtherNotifications)) {
    fail('access_denied', `the method ${quote(method)} is not one that we can judge`)
  }
  checkParams(params)
  if (message.id !== undefined) checkRequest(method, params, rules.rights)
  return message.params ? { ...message, params: narrowed(method, params, rules) } : message
}
