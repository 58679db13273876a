// Writes the site to dist/. Its links are relative, so it works under any path.
import { rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

rmSync(new URL('../dist', import.meta.url), { recursive: true, force: true })
await build({
  absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
  entryPoints: ['src/index.html', 'src/main.ts', 'src/styles/style.css'],
  entryNames: '[name]',
  outdir: 'dist',
  loader: { '.html': 'copy' },
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'warning',
})
