// A module loader hook, so that nothing on disk is ever changed.
import { fileURLToPath } from 'node:url'

let mutants
export const initialize = (data) => void (mutants = data)

/** Puts a switch around each site, and a probe that notes where the switch would matter. */
export async function load(url, context, nextLoad) {
  const loaded = await nextLoad(url, context)
  const here = url.startsWith('file:')
    ? mutants.filter(({ file }) => file === fileURLToPath(url))
    : []
  if (!here.length) return loaded
  const inserts = here.flatMap(({ id, start, end, value }) => [
    [start, `(globalThis.isOff(${id}, ${value}) ? ${value} : globalThis.noted(${id}, ${value}, `],
    [end, '))'],
  ])
  let source = String(loaded.source)
  for (const [at, text] of inserts.reverse().sort(([a], [b]) => b - a))
    source = source.slice(0, at) + text + source.slice(at)
  return { ...loaded, source }
}
