// A ```ts block is type-checked. It is also run, unless it declares what it assumes or is marked
// as a server. The tutorial's blocks import each other, so an integration test checks those.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { inFolder, pageNamed, pages, read, withoutBlocks } from '@hwt/test-support/manual'
import { ROOT, run } from '@hwt/test-support/processes'
import { linkPackage } from '@hwt/test-support/reader'

const blocks = pages
  .filter((page) => page !== pageNamed('two-services'))
  .flatMap((page) =>
    Array.from(read(page).matchAll(/^```ts(.*)\n([^]*?)^```/gm), ([, marks, code], i) => ({
      name: `${page.replace(/\W/g, '-')}-${i + 1}`,
      code,
      runs: !marks.includes('server') && !/^declare /m.test(code),
    })),
  )

let folder, compiled
beforeAll(async () => {
  // Beside node_modules, so that the blocks find the packages as an application would.
  mkdirSync(`${ROOT}tests/.scratch`, { recursive: true })
  folder = mkdtempSync(`${ROOT}tests/.scratch/docs-`)
  for (const name of ['client', 'node', 'server'])
    linkPackage(folder, `@modelcontextprotocol/${name}`)
  for (const { name, code } of blocks) writeFileSync(join(folder, `${name}.ts`), code)
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    skipLibCheck: true,
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  compiled = await run(process.execPath, [`${ROOT}node_modules/typescript/bin/tsc`], {
    cwd: folder,
  })
}, 180_000)
afterAll(() => rmSync(folder, { recursive: true }))

test("the docs' code passes the type checker", () => {
  expect(compiled).toEqual({ code: 0, stdout: '', stderr: '' })
})

test.each(blocks.filter(({ runs }) => runs))('block $name runs', async ({ name }) => {
  const { code, stderr } = await run(process.execPath, [`${name}.js`], { cwd: folder })
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
})

const prose = (page) => withoutBlocks(read(page))
const anchors = (page) =>
  Array.from(prose(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

test.each(pages)('the links in %s lead somewhere', (page) => {
  const links = Array.from(prose(page).matchAll(/\]\((?!https:)([^)]+)\)/g), ([, link]) => link)
  const broken = links.filter((link) => {
    const [path, anchor] = link.split('#')
    const target = path ? join(dirname(page), path) : page
    return !existsSync(join(ROOT, target)) || (anchor && !anchors(target).includes(anchor))
  })
  expect(broken).toEqual([])
})

test('the conformance table names tests that exist', () => {
  const cited = Array.from(
    read('vectors/conformance.md').matchAll(/\]\(([^)]+\.test\.js)\) “([^”]+)”/g),
  )
  expect(cited.length).toBeGreaterThan(0)
  expect(
    cited
      .filter(([, file, title]) => !read(join('vectors', file)).includes(title))
      .map(([text]) => text),
  ).toEqual([])
})

test("the architecture's diagram has the dependencies of the manifests", () => {
  const drawn = Array.from(read(pageNamed('architecture')).matchAll(/^ +(.+) --> (.+)$/gm)).flatMap(
    ([, from, to]) => from.split(' & ').flatMap((a) => to.split(' & ').map((b) => `${a} ${b}`)),
  )
  const apps = ['cli', 'issuer', 'mcp-proxy', 'server', 'common'].map((name) => `apps/${name}`)
  const declared = [...inFolder('packages'), ...apps].flatMap((folder) => {
    const { name, dependencies, devDependencies } = JSON.parse(read(`${folder}/package.json`))
    // An app bundles the private packages, and so lists them for development only.
    const needed = { ...dependencies, ...(apps.includes(folder) && devDependencies) }
    const ours = Object.keys(needed).filter((one) => one.startsWith('@hwt/'))
    return ours.map((one) => `${name} ${one}`.replaceAll('@hwt/', ''))
  })
  expect(drawn.sort()).toEqual(declared.sort())
})

test('each page that the code or a vector names exists', async () => {
  const args = ['grep', '-ohE', '(docs|vectors)/[a-z/-]+[.]md', '--', ':!tests/fixtures']
  const named = new Set((await run('git', args, { cwd: ROOT })).stdout.trim().split('\n'))
  expect([...named].filter((page) => !pages.includes(page))).toEqual([])
})
