import { once } from 'node:events'
import { visible } from '@hwt/server/escape'

/** Waits for a slow reader, so that a long log is never all in memory. */
export async function print(line: string): Promise<void> {
  if (!process.stdout.write(`${visible(line)}\n`)) await once(process.stdout, 'drain')
}

/** Prints a table a page at a time. A column grows when a later page needs it to. */
export function tablePrinter(head: string[]): (rows: string[][]) => Promise<void> {
  let widths: number[] | undefined
  return async (rows) => {
    if (!rows.length) return
    const all = widths ? rows : [head, ...rows]
    const fitted = head.map((_, i) =>
      all.reduce((most, row) => Math.max(most, row[i]?.length ?? 0), widths?.[i] ?? 0),
    )
    widths = fitted
    for (const row of all) {
      const cells = row.map((cell, i) => cell.padEnd(fitted[i] ?? 0))
      await print(cells.join('  ').trimEnd())
    }
  }
}
