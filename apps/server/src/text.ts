import { createReadStream } from 'node:fs'
import { readAtMost } from '@hwt/core'
import { during, Problem } from './problem.js'
import { pathName } from './secrets.js'

const MAX_BYTES = 2 ** 20

/** All that we read begins in ASCII, so UTF-16 without a byte-order mark shows by its zeros. */
function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4)
  if (/^(0000|....0000)/.test(start)) return 'utf-32'
  if (/^(fffe|..00)/.test(start)) return 'utf-16le'
  return /^(feff|00)/.test(start) ? 'utf-16be' : 'utf-8'
}

export const lineAt = (text: string, index: number): number =>
  text.slice(0, index).split(/\r\n?|\n/).length

/** A legacy code page is refused: a guess at it would sign another name than was meant. */
export function decodeText(bytes: Buffer, name: string): string {
  const encoding = encodingOf(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\ufeff+/, '')
  } catch {
    const loose = bytes.toString()
    const where = encoding === 'utf-8' ? ` (line ${lineAt(loose, loose.indexOf('\ufffd'))})` : ''
    throw new Problem(`${name} is not UTF-8 or UTF-16 text${where}`, 'Save it as UTF-8.')
  }
}

/** Reads a file, or standard input for `-`. */
export async function readBytes(path: string): Promise<Buffer> {
  const name = pathName(path)
  const stream = path === '-' ? process.stdin : createReadStream(path)
  if (stream.readableEnded) throw new Problem('only one input can come from standard input')
  const bytes = await readAtMost(stream, MAX_BYTES).catch(during(`cannot read ${name}`))
  if (!bytes) throw new Problem(`${name} is over 1 MiB`)
  return Buffer.from(bytes.buffer)
}

export const readText = async (path: string): Promise<string> =>
  decodeText(await readBytes(path), pathName(path))
