// Lays out the built package of the working directory as it is published. pnpm runs this before it
// packs or publishes, and then takes the folder that `publishConfig.directory` names.
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join, posix, relative, sep } from 'node:path'
import { buildForNode, conditions, write } from './node-build.js'
import { readManifest, ROOT, sourcePaths } from '../workspace.js'

const folder = process.cwd()
const manifest = readManifest(folder)
const stage = join(folder, manifest.publishConfig.directory)
const dist = join(stage, 'dist')

rmSync(stage, { recursive: true, force: true })
cpSync(join(folder, 'dist'), dist, { recursive: true })
cpSync(`${ROOT}LICENSE`, join(stage, 'LICENSE'))

// The manual and the source stay in the repository, so a link to either becomes its path there.
const readme = readFileSync(join(folder, 'README.md'), 'utf8').replace(
  /\[([^\][]*)\]\((\.[^)\s]*)\)/g,
  (_, label, path) =>
    `${label} (\`${posix.join(relative(ROOT, folder).replaceAll(sep, '/'), path)}\`)`,
)
write(join(stage, 'README.md'), readme)

/** TypeScript does not follow `imports` from CommonJS. All of an import's targets have one type. */
function resolveImportsInTypes() {
  for (const file of readdirSync(dist, { recursive: true })) {
    if (!file.endsWith('.d.ts')) continue
    const from = posix.dirname(`dist/${file.replaceAll(sep, '/')}`)
    const text = readFileSync(join(dist, file), 'utf8').replace(
      /from '(#\w+)'/g,
      (_, name) => `from './${posix.relative(from, manifest.imports[name].default)}'`,
    )
    write(join(dist, file), text)
  }
}

/** Core's entry points load together, so for a quick start our packages get them from one file. */
function joinInternals(sources) {
  const exportAll = (paths) =>
    paths.map((path) => `export * from ${JSON.stringify(path)}\n`).join('')
  for (const file of ['internal.js', 'internal.d.ts']) {
    write(join(dist, file), exportAll(Object.keys(sources).map((name) => `./${name}.js`)))
  }
  const source = join(stage, '../internal.js')
  write(source, exportAll(Object.values(sources)))
  manifest.exports['./internal'] = conditions('internal')
  return source
}

if (manifest.exports) {
  resolveImportsInTypes()
  const paths = sourcePaths('node')
  const isCore = manifest.name === '@hwt/core'
  const [entryPoints, internals, subpathTypes] = [{}, {}, {}]
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    if (!target.default) continue
    const name = target.default.slice('./dist/'.length, -'.js'.length)
    const isJoined = isCore && name.startsWith('internal/')
    const sources = isJoined ? internals : entryPoints
    sources[name] = paths[manifest.name + subpath.slice(1)][0]
    manifest.exports[subpath] = conditions(isJoined ? 'internal' : name)
    if (subpath !== '.') subpathTypes[subpath.slice(2)] = [target.types]
  }
  if (isCore) {
    entryPoints.internal = joinInternals({ ...internals, index: entryPoints.index })
    subpathTypes.internal = ['./dist/internal.d.ts']
  }
  // Our other packages stay outside, so that an application has one copy of each.
  const own = Object.entries(paths).filter(([specifier]) => specifier.startsWith('#'))
  await buildForNode({ folder, dist, entryPoints, paths: Object.fromEntries(own) })

  // TypeScript 5 does not read `exports` under `module: commonjs`.
  manifest.types = './dist/index.d.ts'
  if (Object.keys(subpathTypes).length) manifest.typesVersions = { '*': subpathTypes }
}

// In the workspace, pnpm would try to link the command before it is built.
manifest.bin = manifest.publishConfig.bin

// The folder holds just what is published, and nothing is built or tested from it.
for (const field of ['files', 'scripts', 'devDependencies']) delete manifest[field]
manifest.publishConfig = { access: 'public' }
write(join(stage, 'package.json'), JSON.stringify(manifest, null, 2))
