// Applications outside the checkout, which get our packages from npm as a user's would.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect } from 'vitest'
import { publicPackages, tarballName } from '../../scripts/workspace.js'
import { ROOT, run } from './processes.js'

export const packages = publicPackages().map(({ manifest }) => manifest)

// pnpm passes its own settings to a script as npm's, and its own modules in NODE_PATH.
const inherited = Object.keys(process.env).filter((name) =>
  /^(npm_(?!config_registry$)|NODE_PATH$|NODE_ENV$)/.test(name),
)
export const env = {
  ...Object.fromEntries(inherited.map((name) => [name, undefined])),
  NEXT_TELEMETRY_DISABLED: '1',
}

export async function succeed(cwd, command, ...args) {
  const { code, stdout, stderr } = await run(command, args, { cwd, env })
  expect(code, stdout + stderr).toBe(0)
  return stdout.trim()
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
  return folder
}

export const npmInstall = (app, ...dependencies) =>
  succeed(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...dependencies)

export async function newApp(folder, ...dependencies) {
  await npmInstall(writeFiles(folder, { 'package.json': '{ "type": "module" }' }), ...dependencies)
  return folder
}

export const node = (app, ...args) => succeed(app, process.execPath, ...args)

/** Type-checks a program against what is installed, libraries included, and then runs it. */
export async function compileAndRun(app, source, ...flags) {
  writeFiles(app, { 'main.ts': source })
  const options = [
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--skipDefaultLibCheck',
    ...flags,
  ]
  await node(app, `${ROOT}node_modules/typescript/bin/tsc`, ...options, 'main.ts')
  return node(app, 'main.js')
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())

/** The links of an installed page that lead to nothing that is installed. */
export function brokenLinks(app, page) {
  const modules = join(app, 'node_modules')
  const prose = readFileSync(join(modules, page), 'utf8').replace(/^```[^]*?^```|`[^`\n]*`/gm, '')
  return Array.from(prose.matchAll(/\]\((?![a-z]+:|#)([^)#]+)/g), ([, path]) => path).filter(
    (path) => {
      const target = join(modules, dirname(page), path)
      return !target.startsWith(modules) || !existsSync(target)
    },
  )
}

function packed(name) {
  const path = `${ROOT}tarballs/${name}`
  if (!existsSync(path)) throw new Error(`${path} is missing: run pnpm tarballs first`)
  return path
}

export const tarball = (name) => packed(tarballName(packages.find((one) => one.name === name)))

/** What a shell makes of `tarballs/NAME/*.tgz`. */
export const installSet = (name) =>
  readdirSync(packed(name)).map((file) => packed(`${name}/${file}`))

/** Commits the working tree to a repository in `folder`, and gives the URL to install it from. */
export async function gitUrlOfWorkingTree(folder) {
  const files = await succeed(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard')
  for (const file of files.split('\n')) {
    if (existsSync(ROOT + file)) cpSync(ROOT + file, join(folder, file))
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  await succeed(folder, 'git', 'init')
  await succeed(folder, 'git', 'add', '.')
  await succeed(folder, 'git', ...author, 'commit', '--no-gpg-sign', '-m', 'Test')
  return `git+${pathToFileURL(folder)}`
}
