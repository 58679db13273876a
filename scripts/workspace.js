import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

export const readManifest = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))

/** Every package that is published, with its folder. */
export const publicPackages = () =>
  ['packages', 'apps']
    .flatMap((group) => readdirSync(ROOT + group).map((name) => `${ROOT}${group}/${name}`))
    .filter((folder) => existsSync(`${folder}/package.json`))
    .map((folder) => ({ folder, manifest: readManifest(folder) }))
    .filter(({ manifest }) => !manifest.private)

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
