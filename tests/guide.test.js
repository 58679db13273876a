// Follows docs/guide.md as a reader would. Only the ports differ, and the install is a link.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ROOT, run, scratchFolder, startServer } from './support/processes.js'
import { freePort } from './support/servers.js'

const ports = { 4001: await freePort(), 4002: await freePort() }
const page = readFileSync(join(ROOT, 'docs/guide.md'), 'utf8').replace(
  /\b400[12]\b/g,
  (port) => ports[port],
)

const blocks = (language, form) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, text]) =>
    form.exec(text).slice(1),
  )

const files = new Map(blocks('js', /^\/\/ (\S+)\n(.*)/s))
const commands = blocks('console', /^\$ node (\S+)\n(.*)/s)

test("the guide's commands give the output that it shows", async () => {
  const { path: cwd, remove } = scratchFolder()
  onTestFinished(remove)
  symlinkSync(join(ROOT, 'tests/node_modules'), join(cwd, 'node_modules'))
  for (const [name, code] of files) writeFileSync(join(cwd, name), code)

  const servers = {}
  for (const [name, stdout] of commands) {
    const port = Number(/port: (\d+)/.exec(files.get(name))?.[1])
    if (port) {
      servers[name] = await startServer(process.execPath, [name], { cwd, port })
      onTestFinished(servers[name].stop)
    } else {
      // The first service found its peer down, and a reader is slower than its back-off.
      await vi.waitUntil(
        async () => {
          const result = await run(process.execPath, [name], { cwd })
          if (result.stdout.includes('orders answered 503')) return false
          expect(result).toEqual({ code: 0, stdout, stderr: '' })
          return true
        },
        { timeout: 40_000, interval: 500 },
      )
    }
  }

  expect(commands.at(-1)[1]).toContain(': 200 ')
  await vi.waitFor(() =>
    expect(servers['billing.mjs'].output.stderr).toMatch(/aud does not name[^]*has no key/),
  )
})

test('the guide installs every package that it imports', () => {
  const [[installed]] = blocks('sh', /npm install <clone>\/tarballs\/\*\.tgz (.*)/)
  const imported = [...page.matchAll(/ from '(?!\.|node:|@hwt\/)(.+)'/g)].map(([, name]) => name)
  expect(new Set(imported)).toEqual(new Set(installed.split(' ')))
})
