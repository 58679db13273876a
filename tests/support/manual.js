// The Markdown pages of the repository, for the tests that hold them to the code.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { ROOT } from './processes.js'

export const read = (path) => readFileSync(join(ROOT, path), 'utf8')

export const inFolder = (folder, options) =>
  readdirSync(join(ROOT, folder), options).map((name) => join(folder, name))

const manual = inFolder('docs', { recursive: true })

export const pages = [
  ...manual,
  ...['.', 'vectors'].flatMap((folder) => inFolder(folder)),
  ...['packages', 'apps'].flatMap((folder) => inFolder(folder)).map((one) => `${one}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)))

/** The path of a page of the manual, in whichever folder it is. */
export function pageNamed(name) {
  const page = manual.find((path) => basename(path) === `${name}.md`)
  if (!page) throw new Error(`the manual has no page ${name}.md`)
  return page
}

/** The text under a heading of the second level. */
export function sectionOf(page, title) {
  const sections = read(page).split(/^## /m)
  const section = sections.find((text) => text.startsWith(title))
  if (!section) throw new Error(`${page} has no section ${title}`)
  return section
}

export const withoutBlocks = (text) => text.replace(/^```[^]*?^```/gm, '')

/** What stands in backticks. */
export const codeIn = (text) => Array.from(text.matchAll(/`([^`]+)`/g), ([, code]) => code)

/** Each table as its `head` and its `rows`, which are lists of cells. */
export const tablesIn = (text) =>
  Array.from(withoutBlocks(text).matchAll(/(?:^\|.*\n)+/gm), ([table]) => {
    const lines = table.trim().split('\n')
    const [head, , ...rows] = lines.map((line) =>
      line
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    )
    return { head, rows }
  })

/** The names in one column of a table. */
export const namesIn = ({ rows }, column = 0) => rows.flatMap((row) => codeIn(row[column]))
