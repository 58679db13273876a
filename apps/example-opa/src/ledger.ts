import type { Link } from '@hwt/hwtr'

const DAY_MS = 86_400_000

/** What has been spent for each user today, by UTC. */
export class Ledger {
  readonly #spent = new Map<string, number>()
  #day = 0

  /**
   * Books an amount and gives what is left, unless it does not fit. Nothing is awaited between the
   * check and the booking, so two calls cannot both take the last of a budget.
   */
  spend({ iss, sub }: Link, amount: number, budget: number): number | undefined {
    const today = Math.floor(Date.now() / DAY_MS)
    // Only forwards, so that a clock that is set back gives no new budget.
    if (today > this.#day) {
      this.#day = today
      this.#spent.clear()
    }
    // No `tid` will do: one may last for a month of tasks, and another is new with each token.
    const key = JSON.stringify([iss, sub])
    const total = (this.#spent.get(key) ?? 0) + amount
    if (total > budget) return undefined
    this.#spent.set(key, total)
    return budget - total
  }
}
