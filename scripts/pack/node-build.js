// What Node loads of an installed package. Node spends more time on finding and reading a hundred
// small modules than on running them, so it gets a few large ones. Other runtimes and bundlers for
// the web get the plain modules, which tree-shake best.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { build, transform } from 'esbuild'
import { packageOf, readManifest } from '../workspace.js'

/** These have no CommonJS form, so only ours inlines them. Elsewhere, users can update them. */
const ESM_ONLY = ['jose', 'canonicalize']

/** The `exports` of an entry point, such as `index`. Each file has its types beside it. */
export function conditions(name) {
  const portable = `./dist/${name}.js`
  const esm = `./dist/node-esm/${name}.js`
  return {
    workerd: portable,
    deno: portable,
    browser: portable,
    // Whatever can require() an ES module gets the same copy as an import does, so that there is
    // one HwtError. CommonJS is left for loaders that cannot, such as Jest's.
    node: {
      bun: esm,
      module: esm,
      'module-sync': esm,
      require: `./dist/node-cjs/${name}.js`,
      default: esm,
    },
    default: portable,
  }
}

export function write(path, contents) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, contents)
}

/**
 * Bundles from source. Entry points share chunks, so no module is there twice. `paths` has those
 * of our own specifiers that belong inside the bundle. Names are kept, for stack traces.
 */
export function bundle({ paths, inlined = [], ...options }) {
  const setup = ({ onResolve }) =>
    onResolve({ filter: /^[^./]/ }, ({ path, kind }) => {
      if (paths[path]) return { path: paths[path][0], sideEffects: false }
      const isInside = kind === 'entry-point' || inlined.includes(packageOf(path))
      // Node resolves each specifier anew, so all of core comes through one: see `joinInternals`.
      const joined = path.replace(/^@hwt\/core(\/internal\/.*)?$/, '@hwt/core/internal')
      return isInside ? undefined : { path: joined, external: true }
    })
  return build({
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    sourcemap: true,
    plugins: [{ name: 'from-source', setup }],
    ...options,
  })
}

/** The licence of each library that the bundle has code of. */
function licences(folder, { outputs }) {
  const libraries = Object.values(outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((input) => /^.*node_modules\/[^/]+/.exec(input) ?? [])
  return [...new Set(libraries)].sort().map((path) => {
    const library = resolve(folder, path)
    const { name, version } = readManifest(library)
    const file = readdirSync(library).find((file) => /^licen[cs]e/i.test(file))
    return `${name} ${version}\n\n${readFileSync(join(library, file), 'utf8').trim()}\n`
  })
}

/**
 * Adds `node-esm/` and `node-cjs/` to `dist`, which must hold the declarations already.
 * `folder` is the package's own, and source maps name their files as seen from there.
 */
export async function buildForNode({ folder, dist, entryPoints, paths }) {
  const outdir = join(folder, 'dist/node-esm')
  const options = {
    absWorkingDir: folder,
    entryPoints,
    outdir,
    paths,
    platform: 'node',
    write: false,
  }
  const [esm, forCommonJs] = await Promise.all([
    bundle(options),
    bundle({ ...options, inlined: ESM_ONLY, sourcemap: false, metafile: true }),
  ])

  for (const file of readdirSync(dist, { recursive: true })) {
    if (file.endsWith('.d.ts')) write(join(dist, 'node-cjs', file), readFileSync(join(dist, file)))
  }
  for (const name of Object.keys(entryPoints)) {
    const up = '../'.repeat(name.split('/').length)
    write(join(dist, `node-esm/${name}.d.ts`), `export * from '${up}${name}.js'\n`)
  }
  write(join(dist, 'node-cjs/package.json'), '{ "type": "commonjs", "sideEffects": false }\n')

  for (const { path, text } of esm.outputFiles) {
    write(join(dist, 'node-esm', relative(outdir, path)), text)
  }
  // esbuild shares chunks only between ES modules, so these are converted afterwards. Jest has no
  // import() without a flag, so that becomes require() too.
  const asCommonJs = { format: 'cjs', platform: 'node', supported: { 'dynamic-import': false } }
  for (const { path, text } of forCommonJs.outputFiles) {
    write(join(dist, 'node-cjs', relative(outdir, path)), (await transform(text, asCommonJs)).code)
  }

  const notices = licences(folder, forCommonJs.metafile)
  if (notices.length) {
    const heading = 'node-cjs/ includes parts of these libraries.\n'
    write(join(dist, 'THIRD-PARTY-LICENSES.txt'), [heading, ...notices].join('\n-----\n\n'))
  }
}
