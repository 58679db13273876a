// Reads one page of each list of /admin.
import type { Services } from '../services.js'
import { partiesOf } from '../store/record-words.js'
import { blockItem, grantItem, recordItem } from './admin-items.js'
import type { AdminQuery } from './admin-query.js'
import { createGrantViews } from './grant-views.js'
import type { Html } from './html.js'
import type { Viewer } from './layout.js'

const PER_PAGE = { grants: 20, records: 50, blocks: 50 }

export interface List {
  items: Html[]
  /** The `after` of the next page, if there is one. */
  next?: string
}

/** `rows` has one more than a page, if there are more. */
function paged<T>(rows: T[], size: number, cursorOf: (row: T) => string) {
  const last = rows.length > size ? rows[size - 1] : undefined
  return { rows: rows.slice(0, size), next: last && cursorOf(last) }
}

export function createAdminLists(services: Services) {
  const { activity, names, grants, revocations } = services
  const viewsOf = createGrantViews(services)

  const lists = {
    async grants({ target, after }: AdminQuery, viewer: Viewer): Promise<List> {
      const [created, id] = after?.split('.') ?? []
      const found = await grants.page(target ?? {}, {
        limit: PER_PAGE.grants + 1,
        after: id === undefined ? undefined : { created: Number(created), id },
        newestFirst: true,
      })
      const { rows, next } = paged(found, PER_PAGE.grants, (one) => `${one.created}.${one.id}`)
      const known = await names.of(rows.map(({ user }) => user))
      const views = await viewsOf(rows.map((grant) => [grant]))
      return { items: views.map((view) => grantItem(view, known, viewer)), next }
    },

    async records({ target, after }: AdminQuery): Promise<List> {
      const before = after === undefined ? undefined : Number(after)
      const found = await activity.records(target, { before, limit: PER_PAGE.records + 1 })
      const { rows, next } = paged(found, PER_PAGE.records, ({ id }) => String(id))
      const known = await names.of(
        rows.flatMap(({ record }) => partiesOf(record).map(({ sub }) => sub)),
      )
      return { items: rows.map(({ record }) => recordItem(record, known)), next }
    },

    async blocks({ after }: AdminQuery): Promise<List> {
      const found = await revocations.blocked({ after, limit: PER_PAGE.blocks + 1 })
      const { rows, next } = paged(found, PER_PAGE.blocks, ({ sub }) => sub)
      const known = await names.of(rows.map(({ sub }) => sub))
      return { items: rows.map((block) => blockItem(block, known)), next }
    },
  }

  return (query: AdminQuery, viewer: Viewer) => lists[query.view](query, viewer)
}
