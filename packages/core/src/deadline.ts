/**
 * Runs `work` for `ms` at most. At the deadline the signal aborts and the promise rejects with
 * `late()`, whether or not `work` heeds the signal.
 */
export async function withDeadline<T>(
  ms: number,
  late: () => Error,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController()
  let timer: ReturnType<typeof setTimeout> | undefined
  try {
    return await new Promise<T>((resolve, reject) => {
      timer = setTimeout(() => {
        reject(late())
        controller.abort()
      }, ms)
      work(controller.signal).then(resolve, reject)
    })
  } finally {
    clearTimeout(timer)
  }
}
