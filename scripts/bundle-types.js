import { rollup } from 'rollup'
import { dts } from 'rollup-plugin-dts'
import { ROOT, sourcePaths } from './workspace.js'

const isOurs = (id) => /^(@hwt\/|[.#/]|[A-Z]:)/.test(id)

/** The declarations that an entry point reaches, as one text. `inline` says which imports to follow. */
export async function bundleTypes(input, { inline = isOurs, paths = sourcePaths('browser') } = {}) {
  const plugin = dts({
    respectExternal: true,
    tsconfig: `${ROOT}scripts/tsconfig.json`,
    compilerOptions: { paths, rootDir: ROOT },
  })
  const bundle = await rollup({
    input,
    external: (id) => id !== input && !inline(id),
    treeshake: { moduleSideEffects: false },
    plugins: [plugin],
    logLevel: 'silent',
  })
  return (await bundle.generate({})).output[0].code
}
