// The tables under each server's `## Settings`, against the schema that reads its config.
import { describe, expect, test } from 'vitest'
import {
  codeIn,
  pageNamed,
  read,
  sectionOf,
  tablesIn,
  withoutBlocks,
} from '@hwt/test-support/manual'
import { SETTINGS as GATEWAY } from '../../apps/cli/src/gateway/settings.ts'
import { SETTINGS as ISSUER } from '../../apps/issuer/src/settings/schema.ts'
import { SETTINGS as PROXY } from '../../apps/mcp-proxy/src/settings.ts'
import { GUARD_SETTINGS } from '../../apps/server/src/guard/settings.ts'

/** Every setting under a zod schema: its full `name`, its `parent`, and any `usual` value. */
function settingsIn({ def }, parent = '') {
  if (def.type === 'array') return settingsIn(def.element, `${parent}[]`)
  if (def.type === 'record') return settingsIn(def.valueType, `${parent}.*`)
  const inner = def.innerType ?? def.out
  if (inner) return settingsIn(inner, parent)
  return Object.entries(def.shape ?? {}).flatMap(([member, schema]) => {
    const name = parent ? `${parent}.${member}` : member
    const setting = { name, member, usual: schema.def.defaultValue }
    return [{ ...setting, parent: parent.replace(/(\[]|\.\*)$/, '') }, ...settingsIn(schema, name)]
  })
}

function rowsOf(page) {
  return tablesIn(sectionOf(page, 'Settings')).flatMap(({ head, rows }) =>
    rows.flatMap((cells) =>
      codeIn(cells[0]).map((name) => ({
        name: head[0] === 'Limit' && !name.includes('.') ? `limits.${name}` : name,
        usual: cells[head.indexOf('Default')],
        mentions: codeIn(cells.slice(1).join()),
      })),
    ),
  )
}

const spellings = (value) => [`${value}`, value.toLocaleString('en'), `${value / 2 ** 20} MiB`]

describe.each([
  ['gateway', GATEWAY, { linked: ['protectedResource'] }],
  ['issuer', ISSUER, { linked: ['resources[].tasks'] }],
  ['mcp-proxy', PROXY, { shared: Object.keys(GUARD_SETTINGS) }],
])('%s.md', (page, schema, { linked = [], shared = [] }) => {
  const settings = settingsIn(schema)
  const rows = rowsOf(pageNamed(page))
  const rowOf = (name) => rows.find((row) => row.name === name)

  test('lists only settings that exist, and each once', () => {
    const isWrong = (row) => row !== rowOf(row.name) || !settings.some((s) => s.name === row.name)
    expect(rows.filter(isWrong).map(({ name }) => name)).toEqual([])
  })

  test('lists every setting', () => {
    // Another page has the members of what is `linked`, and the gateway's has what is `shared`.
    const isInside = (name, outer) => name.startsWith(`${outer}.`) || name.startsWith(`${outer}[`)
    const named = codeIn(withoutBlocks(read(pageNamed(page))))
    const isListed = ({ name, member, parent }) =>
      rowOf(name) ||
      rows.some((row) => isInside(row.name, name)) ||
      rowOf(parent)?.mentions.includes(member) ||
      [...linked, ...shared].some((outer) => isInside(name, outer)) ||
      (shared.length > 0 && named.includes(name))
    expect(settings.filter((one) => !isListed(one)).map(({ name }) => name)).toEqual([])
  })

  test('gives the real defaults', () => {
    const wrong = settings
      .filter(({ usual }) => ['string', 'number'].includes(typeof usual))
      .filter(({ name, usual }) => {
        const said = rowOf(name)?.usual?.split(/`|, /)
        return (
          said &&
          !said.some((text) => spellings(usual).some((one) => `${text} `.startsWith(`${one} `)))
        )
      })
    expect(wrong.map(({ name, usual }) => `${name} is ${usual}`)).toEqual([])
  })
})
