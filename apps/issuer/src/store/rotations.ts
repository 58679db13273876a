import { sql } from 'kysely'
import type { Queries } from './database/database.js'

/** How far a grant's refresh tokens have come. token/rotation.ts has the rules. */
export interface Rotation {
  generation: number
  firstUses: [generation: number, time: number][]
}

export type GrantRotation = Rotation & { grant: string }

/** In one statement. A grant never goes back, so a request that comes late changes nothing. */
export async function storeRotations(db: Queries, rotations: GrantRotation[]): Promise<void> {
  if (!rotations.length) return
  const inOrder = rotations.toSorted(
    (a, b) => a.grant.localeCompare(b.grant) || a.generation - b.generation,
  )
  const rows = Array.from(
    new Map(inOrder.map((one) => [one.grant, one])).values(),
    ({ grant, generation, firstUses }) =>
      sql`(${grant}, cast(${generation} as bigint), ${JSON.stringify(firstUses)})`,
  )
  await sql`with latest (id, generation, first_uses) as (values ${sql.join(rows)})
    update grants set generation = latest.generation, first_uses = latest.first_uses from latest
    where grants.id = latest.id and grants.generation < latest.generation`.execute(db)
}
