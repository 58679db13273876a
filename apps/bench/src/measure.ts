/** Does one operation on the `i`th input. A failure throws, or gives `ok: false`. */
export type Work = (i: number) => unknown

export function accepted(result: unknown): void {
  if (result === false || (result as { ok?: unknown }).ok === false) {
    throw new Error(`a token was refused: ${JSON.stringify(result)}`)
  }
}

const WARM_UP_ROUNDS = 20
const ROUNDS = 101
const ROUND_MS = 25

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN

/** Gives a function that runs one round. It goes on through the inputs, so no cache sees one twice. */
function runner(work: Work, atOnce: number) {
  let i = 0
  return async (): Promise<number> => {
    const [first, start] = [i, performance.now()]
    while (performance.now() - start < ROUND_MS) {
      if (atOnce > 1) {
        const results = await Promise.all(Array.from({ length: atOnce }, () => work(i++)))
        results.forEach(accepted)
      } else {
        for (let n = 0; n < 16; n++) {
          // A synchronous library does not pay for an await.
          const result = work(i++)
          accepted(result instanceof Promise ? await result : result)
        }
      }
    }
    return ((i - first) * 1000) / (performance.now() - start)
  }
}

/** Each contender's operations per second in each of many short, interleaved rounds. */
export async function race(contenders: Work[], atOnce = 1): Promise<number[][]> {
  const entries = contenders.map((work) => ({ run: runner(work, atOnce), rates: [] as number[] }))
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { run, rates } of round % 2 ? entries : entries.toReversed()) {
      const rate = await run()
      if (round >= 0) rates.push(rate)
    }
  }
  return entries.map(({ rates }) => rates)
}

/** Taken round by round, so that a change in the machine's speed touches both sides alike. */
export const ratio = (ours: number[], theirs: number[]): number =>
  median(ours.map((rate, round) => rate / (theirs[round] ?? NaN)))

export const count = (value: number): string => Math.round(value).toLocaleString('en-US')

export const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`)

export function heading(...cells: string[]): void {
  console.log()
  row(...cells)
  row(...cells.map(() => '---'))
}
