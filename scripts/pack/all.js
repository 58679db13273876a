// Builds and packs every package that is not private.
import { execSync } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'
import { publicPackages, ROOT, tarballName, withDependencies } from '../workspace.js'

const tarballs = `${ROOT}tarballs`
const names = publicPackages().map(({ manifest }) => manifest.name)
const filters = names.map((name) => `--filter=${name}`).join(' ')
const run = (command) => execSync(command, { cwd: ROOT, stdio: ['ignore', 'inherit', 'inherit'] })

run(`turbo run build ${filters} --output-logs=errors-only`)
rmSync(tarballs, { recursive: true, force: true })
run(`pnpm ${filters} pack --pack-destination tarballs`)

// With no registry, npm finds one of our packages only if the command names its tarball. So each
// package gets a folder with its own tarball and those that it needs, for `tarballs/http/*.tgz`.
for (const name of names) {
  for (const file of withDependencies(name).map(tarballName)) {
    cpSync(`${tarballs}/${file}`, `${tarballs}/${name.slice('@hwt/'.length)}/${file}`)
  }
}

console.log(`Install one folder, as in: npm install ${tarballs}/issuer/*.tgz`)
