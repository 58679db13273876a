import { readdirSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { bundleTypes } from '../../scripts/pack/types.js'
import { publicPackages, ROOT } from '../../scripts/workspace.js'

const entryPoints = publicPackages().flatMap(({ folder, manifest }) =>
  Object.entries(manifest.exports ?? {})
    .filter(([subpath, target]) => target.types && !subpath.startsWith('./internal/'))
    .map(([subpath, { types }]) => ({
      report: `${manifest.name.replace('@hwt/', '')}${subpath.slice(1).replace('/', '.')}.d.ts`,
      types: `${folder}/${types.slice(2)}`,
    })),
)

const paths = Object.fromEntries(
  ['core', 'keys'].map((name) => [
    `@hwt/${name}/internal/*`,
    [`${ROOT}packages/${name}/dist/internal/*.d.ts`],
  ]),
)

const withoutComments = (text) =>
  ts
    .createPrinter({ removeComments: true })
    .printFile(ts.createSourceFile('api.d.ts', text, ts.ScriptTarget.Latest))

test.each(entryPoints)(
  'api/$report is current; `pnpm api` accepts a change',
  async ({ report, types }) => {
    // What comes through an internal entry point is in no other report.
    const inline = (id) => /^[.#]|\/internal\//.test(id) || isAbsolute(id)
    const api = withoutComments(await bundleTypes(types, { inline, paths }))

    expect(api).not.toMatch(/(?<!["\w])any(?!["\w])/)
    await expect(api).toMatchFileSnapshot(`${ROOT}api/${report}`)
  },
)

test('no entry point has gone, and none lacks a report', () => {
  expect(entryPoints.map(({ report }) => report).sort()).toEqual(readdirSync(`${ROOT}api`).sort())
})
