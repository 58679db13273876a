const NEWLINE = 10

/** Cuts bytes into lines, and holds the line that is not whole yet. */
export class Lines {
  #held: Buffer[] = []
  heldBytes = 0;

  *add(chunk: Buffer): Generator<string> {
    let start = 0
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      const last = chunk.subarray(start, end)
      const line = (this.heldBytes ? Buffer.concat([...this.take(), last]) : last).toString()
      yield line.endsWith('\r') ? line.slice(0, -1) : line
    }
    if (start === chunk.length) return
    this.#held.push(chunk.subarray(start))
    this.heldBytes += chunk.length - start
  }

  /** Gives up what is held. */
  take(): Buffer[] {
    this.heldBytes = 0
    return this.#held.splice(0)
  }
}
