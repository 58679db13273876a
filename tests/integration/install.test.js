// What a user gets from npm, in folders outside the checkout.
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { publicPackages } from '../../scripts/workspace.js'
import { findProgram, ROOT, run, scratchFolder } from '../support/processes.js'

const scratch = scratchFolder()
afterAll(scratch.remove)

// pnpm passes its own settings to a script as npm's.
const env = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_(?!config_registry$)/.test(name))
    .map((name) => [name, undefined]),
)

async function succeed(cwd, command, ...args) {
  const { code, stdout, stderr } = await run(command, args, { cwd, env })
  expect(code, stdout + stderr).toBe(0)
  return stdout.trim()
}

async function newApp(name, ...dependencies) {
  const app = join(scratch.path, name)
  mkdirSync(app)
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }')
  await succeed(
    app,
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    ...dependencies,
  )
  return app
}

/** Type-checks a program against what is installed, libraries included, and then runs it. */
async function compileAndRun(app, source) {
  writeFileSync(join(app, 'main.ts'), source)
  const tsc = `${ROOT}node_modules/typescript/bin/tsc`
  await succeed(
    app,
    process.execPath,
    tsc,
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'main.ts',
  )
  return succeed(app, process.execPath, 'main.js')
}

const mainJob = (facade) => `
  import { createIssuer, createVerifier, generateKeys } from '${facade}'
  const origin = 'https://auth.example.com'
  const issuer = await createIssuer({ issuer: origin, keys: await generateKeys() })
  const verifier = await createVerifier({ audience: 'api', issuers: [{ issuer: origin, jwks: issuer.jwks() }] })
  const result = await verifier.verify(await issuer.issue({ sub: 'user:1', aud: 'api', authz: 'RBAC/1.0.2' }))
  // @ts-expect-error: only a result that is known to be ok has claims
  void result.data
  console.log(result.ok ? result.data.sub : result.error)`

async function signAndVerifyByCommand(app) {
  const hwt = (...args) => succeed(app, join(app, 'node_modules/.bin/hwt'), ...args)
  const issuer = ['--issuer', 'https://auth.example.com']
  await hwt('keygen', '--out', 'keys.json')
  await hwt('publish', '--keys', 'keys.json', ...issuer, '--out', 'site')
  const token = await hwt(
    'sign',
    '--keys',
    'keys.json',
    ...issuer,
    '--sub',
    'user:1',
    '--role',
    'editor',
    '--format',
    'cb',
  )
  const jwks = ['--jwks', 'site/.well-known/hwt-keys.json']
  return JSON.parse(
    await hwt(
      'verify',
      token,
      ...issuer,
      '--audience',
      'https://api.example.com',
      ...jwks,
      '--json',
    ),
  )
}

describe('the tarballs', () => {
  const packages = publicPackages().map(({ manifest }) => manifest)
  const tarball = (name) => {
    const { version } = packages.find((one) => one.name === name)
    return join(ROOT, 'tarballs', `${name.slice(1).replace('/', '-')}-${version}.tgz`)
  }
  let app
  beforeAll(async () => {
    await succeed(ROOT, 'pnpm', 'tarballs')
    app = await newApp('all', ...packages.map(({ name }) => tarball(name)))
  })

  test.each(packages)('$name passes publint and are-the-types-wrong', async ({ name, exports }) => {
    await succeed(app, findProgram('publint'), 'run', '--strict', tarball(name))
    if (exports)
      await succeed(
        app,
        findProgram('attw'),
        '--profile',
        'esm-only',
        '--no-definitely-typed',
        tarball(name),
      )
    expect(readdirSync(join(app, 'node_modules', name))).toEqual(
      expect.arrayContaining(['LICENSE', 'README.md', 'dist']),
    )
  })

  test('run the main job, with types', async () => {
    expect(await compileAndRun(app, mainJob('@hwt/hwtr'))).toBe('user:1')
  })

  test('give the hwt command', async () => {
    expect(await signAndVerifyByCommand(app)).toMatchObject({ ok: true, data: { sub: 'user:1' } })
  })

  test('load with require(), every entry point, with no framework installed', async () => {
    const specifiers = packages.flatMap(({ name, exports = {} }) =>
      Object.keys(exports).map((subpath) => name + subpath.slice(1)),
    )
    const program = `console.log(${JSON.stringify(specifiers)}.every((id) => Object.keys(require(id)).length))`
    expect(await succeed(app, process.execPath, '--input-type=commonjs', '-e', program)).toBe(
      'true',
    )
  })

  test('of core and codec-json bring nothing else, and sign and verify', async () => {
    const small = await newApp('small', tarball('@hwt/core'), tarball('@hwt/codec-json'))
    const installed = readdirSync(join(small, 'node_modules'), { recursive: true })
    const program = `
      import { json } from '@hwt/codec-json'
      import { createSigner, generateKeys } from '@hwt/core'
      const signer = await createSigner({ keys: await generateKeys(), codec: json })
      const result = await signer.verify(await signer.sign('hello', { expires: 4102444800 }))
      console.log(result.ok && result.data)`

    expect(installed.filter((path) => path.endsWith('package.json')).sort()).toEqual([
      '@hwt/codec-json/package.json',
      '@hwt/core/package.json',
    ])
    expect(await compileAndRun(small, program)).toBe('hello')
  })
})

describe('the repository, installed through git', () => {
  let app
  beforeAll(async () => {
    // A repository of the working tree, so that what is tested is what would be committed.
    const copy = join(scratch.path, 'repository')
    const files = await succeed(
      ROOT,
      'git',
      'ls-files',
      '--cached',
      '--others',
      '--exclude-standard',
    )
    for (const file of files.split('\n'))
      if (existsSync(ROOT + file)) cpSync(ROOT + file, join(copy, file))
    await succeed(copy, 'git', 'init')
    await succeed(copy, 'git', 'add', '.')
    await succeed(
      copy,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      'commit',
      '--no-gpg-sign',
      '-m',
      'Test',
    )
    app = await newApp('from-git', `git+${pathToFileURL(copy)}`)
  })

  test('is the facade, with types, under the name hwt', async () => {
    expect(await compileAndRun(app, mainJob('hwt'))).toBe('user:1')
    expect(await succeed(app, process.execPath, '--conditions=browser', 'main.js')).toBe('user:1')
  })

  test('gives the hwt command', async () => {
    expect(await signAndVerifyByCommand(app)).toMatchObject({ ok: true, data: { sub: 'user:1' } })
  })
})
