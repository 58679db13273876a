import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ESLint } from 'eslint'
import tseslint from 'typescript-eslint'
import { describe, expect, test } from 'vitest'
import { conditions } from '../../scripts/pack/node-build.js'
import {
  bundledPaths,
  packageOf,
  publicPackages,
  readManifest,
  ROOT,
  withDependencies,
} from '../../scripts/workspace.js'
import { importsIn } from './imports.js'

const BUNDLED = bundledPaths()
const PRIVATE = ['common', 'server'].flatMap((name) => importsIn(`${ROOT}apps/${name}`))

/** Private packages are bundled, so the imports of the modules in use become the importer's own. */
function importedPackages(folder) {
  const modules = new Set(importsIn(folder))
  const names = new Set()
  for (const { file, specifiers } of modules) {
    for (const specifier of specifiers) {
      const path = BUNDLED[specifier]?.[0] ?? join(file, '..', specifier.replace(/js$/, 'ts'))
      const bundled = PRIVATE.find((one) => one.file === path)
      if (bundled) modules.add(bundled)
      else if (!/^([.#]|node:)/.test(specifier)) names.add(packageOf(specifier))
    }
  }
  return [...names]
}

describe.each(publicPackages())('$manifest.name', ({ folder, manifest }) => {
  test('depends on exactly what it imports', () => {
    const used = importedPackages(folder).filter((name) => !manifest.peerDependencies?.[name])
    expect(Object.keys(manifest.dependencies ?? {}).sort()).toEqual(used.sort())
  })

  test('is ESM under Apache-2.0, free of side effects, and has a README', () => {
    expect(manifest).toMatchObject({ type: 'module', license: 'Apache-2.0', sideEffects: false })
    expect(readFileSync(`${folder}/README.md`, 'utf8')).toContain(manifest.name)
  })
})

test('the root package depends on just what the facade and the command need from outside', () => {
  const outside = withDependencies('@hwt/cli')
    .flatMap(({ dependencies = {} }) => Object.entries(dependencies))
    .filter(([name]) => !name.startsWith('@hwt/'))
  expect(readManifest(ROOT).dependencies).toEqual(Object.fromEntries(outside))
})

test('the root package has the same export conditions as a tarball', () => {
  expect(JSON.stringify(readManifest(ROOT).exports)).toBe(
    JSON.stringify({
      '.': conditions('index'),
      './http': conditions('http'),
      './http/*': conditions('http/*'),
      './codec-*': conditions('codec-*'),
      './package.json': './package.json',
    }),
  )
})

test.each([
  ['packages/core', '@hwt/hwtr'],
  ['packages/core', 'node:crypto'],
  ['packages/keys', '@hwt/delegation'],
  ['packages/delegation', '@hwt/keys'],
  ['packages/hwtr', '@hwt/keys/internal'],
  ['packages/http', '@hwt/hwtr/internal'],
  ['packages/state-redis', '@hwt/hwtr'],
  ['apps/cli', '@hwt/core/internal/values'],
])('the linter keeps %s from importing %s', async (folder, specifier) => {
  const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked })
  const [{ messages }] = await eslint.lintText(`import '${specifier}'\n`, {
    filePath: `${folder}/src/new.ts`,
  })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['no-restricted-imports'])
})
