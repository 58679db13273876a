import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { sep } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

export const readManifest = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))

/** The package that an import names: `zod` for `zod/mini`. */
export const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]

/** Every library and app, with its folder. */
export const allPackages = () =>
  ['packages', 'apps']
    .flatMap((group) => readdirSync(ROOT + group).map((name) => `${ROOT}${group}/${name}`))
    .filter((folder) => existsSync(`${folder}/package.json`))
    .map((folder) => ({ folder, manifest: readManifest(folder) }))

export const publicPackages = () => allPackages().filter(({ manifest }) => !manifest.private)

/** The manifest of one of our packages, and those of all of ours that installing it needs. */
export function withDependencies(name) {
  const ours = new Map(publicPackages().map(({ manifest }) => [manifest.name, manifest]))
  const needed = new Set([ours.get(name)])
  for (const { dependencies = {} } of needed) {
    for (const one of Object.keys(dependencies)) if (ours.has(one)) needed.add(ours.get(one))
  }
  return [...needed]
}

/** The name that pnpm gives a package's tarball. */
export const tarballName = ({ name, version }) =>
  `${name.slice(1).replace('/', '-')}-${version}.tgz`

/** Where each of our specifiers leads under an export condition, in source. */
export function sourcePaths(condition) {
  const paths = {}
  for (const { folder, manifest } of publicPackages()) {
    const source = (target) => [`${folder}/${target.replace(/^\.\/dist(.*)\.js$/, 'src$1.ts')}`]
    for (const [subpath, target] of Object.entries(manifest.exports ?? {})) {
      if (target.default) paths[manifest.name + subpath.slice(1)] = source(target.default)
    }
    for (const [name, targets] of Object.entries(manifest.imports ?? {})) {
      paths[name] = source(targets[condition])
    }
  }
  return paths
}

/** Where the specifiers of the private packages that the commands bundle lead, in source. */
export function bundledPaths() {
  const paths = { '@hwt/common': [`${ROOT}apps/common/src/index.ts`] }
  for (const file of readdirSync(`${ROOT}apps/server/src`, { recursive: true })) {
    if (!file.endsWith('.ts')) continue
    paths[`@hwt/server/${file.slice(0, -3).replaceAll(sep, '/')}`] = [
      `${ROOT}apps/server/src/${file}`,
    ]
  }
  return paths
}
