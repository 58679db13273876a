import { setImmediate } from 'node:timers/promises'

/** Finds one row by its id. The requests of one turn of the event loop share one query. */
export function batched<Row extends { id: string }>(findAll: (ids: string[]) => Promise<Row[]>) {
  let next: { ids: Set<string>; rows: Promise<Map<string, Row>> } | undefined

  async function run(ids: Set<string>) {
    await setImmediate()
    next = undefined
    return new Map((await findAll([...ids])).map((row) => [row.id, row]))
  }

  return async (id: string): Promise<Row | undefined> => {
    // No row has such an id, and it would fail the query for everyone.
    if (id.includes('\0')) return undefined
    if (!next) {
      const ids = new Set<string>()
      next = { ids, rows: run(ids) }
    }
    next.ids.add(id)
    return (await next.rows).get(id)
  }
}
