// What an address of /admin asks for.
import type { Target } from '../store/revocations.js'
import { agentNamed, userNamed } from '../subjects.js'
import { badAddress } from './notices.js'
import { Stop } from './site.js'

export const ADMIN = '/admin'
const VIEWS = ['grants', 'records', 'blocks'] as const

export interface AdminQuery {
  view: (typeof VIEWS)[number]
  /** Without one, it is about everybody. */
  target?: Target
  /** Where the page before this one ended. */
  after?: string
  /** What to search for, in place of showing a list. */
  q?: string
}

const grantNamed = (text: string) => /^[\w-]{1,64}$/.exec(text.toLowerCase())?.[0]
const TARGETS = { user: userNamed, agent: agentNamed, grant: grantNamed }
const CURSORS = { grants: /^\d{1,15}\.[\w-]{1,64}$/, records: /^\d{1,15}$/, blocks: /^\P{Cc}+$/u }

const bad = (why: string) => new Stop(400, badAddress(why, ADMIN))

/** From a query or a form. */
export function readTarget(fields: URLSearchParams): Target | undefined {
  const [first, second] = Object.entries(TARGETS).flatMap(([kind, named]) =>
    fields.getAll(kind).map((text) => ({ kind, value: named(text) })),
  )
  if (second) throw bad('give only one user, agent or grant')
  if (first && !first.value) throw bad(`that cannot be the id of any ${first.kind}`)
  return first && ({ [first.kind]: first.value } as Target)
}

export function readQuery(fields: URLSearchParams): AdminQuery {
  const view = VIEWS.find((name) => name === (fields.get('view') ?? 'grants'))
  if (!view) throw bad(`view must be one of ${VIEWS.join(', ')}`)
  const after = fields.get('after') ?? undefined
  if (after !== undefined && !CURSORS[view].test(after)) throw bad('after is no place in this list')
  return { view, target: readTarget(fields), after, q: fields.get('q')?.trim() }
}

export function adminPath({ view = 'grants', target, after, q }: Partial<AdminQuery> = {}): string {
  const fields = {
    ...(view !== 'grants' && { view }),
    ...target,
    ...(after && { after }),
    ...(q && { q }),
  }
  const query = new URLSearchParams(fields).toString()
  return query ? `${ADMIN}?${query}` : ADMIN
}

/** `sub` is one of our own parties. */
export const targetFor = (sub: string): Target =>
  sub.startsWith('user:') ? { user: sub } : { agent: sub }
