// Follows a tutorial from top to bottom, as a reader would. Only the ports differ, and `npm install`
// links the workspace's copy of each package that it names.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, vi } from 'vitest'
import { publicPackages, withDependencies } from '../../scripts/workspace.js'
import { runRemoteClient, startExampleHost } from './example-host.js'
import { read, sectionOf } from './manual.js'
import { ROOT, run, scratchFolder, startServer } from './processes.js'
import { freePort } from './servers.js'

// npm would warn of the settings that pnpm leaves in the environment.
const env = {
  BROWSER: 'true',
  no_proxy: '*',
  npm_config_offline: 'true',
  npm_config_loglevel: 'error',
  npm_config_update_notifier: 'false',
}

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true })
  symlinkSync(target, path)
}

/** Links a package into `folder`. A version after its name must be the major version that we have. */
export function linkPackage(folder, specifier) {
  const [name, major = ''] = specifier.split(/(?<=.)@/)
  const source = ['tests', 'tests/support', 'apps/example-agent', '.']
    .map((owner) => join(ROOT, owner, 'node_modules', name))
    .find(existsSync)
  if (!source) throw new Error(`the workspace does not have ${name}`)
  const { version, bin } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'))
  if (major) expect(version.split('.')[0], name).toBe(major)
  link(source, join(folder, 'node_modules', name))
  for (const [command, file] of typeof bin === 'object' ? Object.entries(bin) : [])
    link(join(source, file), join(folder, 'node_modules/.bin', command))
}

/** Links what `tarballs/NAME/*.tgz` installs: that package of ours, and those that it needs. */
function linkSet(folder, set) {
  const needed = set && withDependencies(`@hwt/${set}`).map(({ name }) => name)
  for (const { folder: source, manifest } of publicPackages()) {
    const path = join(folder, 'node_modules', manifest.name)
    if (existsSync(path) || (needed && !needed.includes(manifest.name))) continue
    link(source, path)
    for (const [command, file] of Object.entries(manifest.publishConfig.bin ?? {})) {
      chmodSync(join(source, file), 0o755)
      link(join(source, file), join(folder, 'node_modules/.bin', command))
    }
  }
}

function install(folder, words) {
  for (const word of words.filter((one) => one !== '--save-dev')) {
    const ours = /\/tarballs\/(?:([\w-]+)\/)?\*\.tgz$/.exec(word)
    if (ours) linkSet(folder, ours[1])
    else linkPackage(folder, word)
  }
}

/** Removes the lines marked `-`, and adds those marked `+`. Each part of the change must fit in exactly one place. */
function patch(text, change) {
  return change.split(' …\n').reduce((before, part) => {
    const pieces = before.split(part.replace(/^\+.*\n/gm, '').replace(/^[- ]/gm, ''))
    expect(pieces, part).toHaveLength(2)
    return pieces.join(part.replace(/^-.*\n/gm, '').replace(/^[+ ]/gm, ''))
  }, text)
}

async function withFreePorts(text) {
  const ports = {}
  for (const port of new Set(text.match(/\b40\d\d\b/g))) ports[port] = await freePort()
  return text.replace(/\b40\d\d\b/g, (port) => ports[port])
}

/** The text under these headings of the second level, or else the whole page. */
const sectionsOf = (page, titles) =>
  titles ? titles.map((title) => sectionOf(page, title)).join('') : read(page)

const HEADING_OR_BLOCK = /^#+ (.*)|^```(\w+)\n(.*)\n([^]*?)^```/gm

/**
 * Saves the page's files and runs its commands, each of which must print what the page shows. A
 * command is repeated while its output matches `retryOn`. `onHeading` does what a section tells the
 * reader to do in a browser, and `choose` gives the reader's choices on the consent page. `jsonFiles`
 * names the JSON blocks. Gives the servers by their scripts' names, and the output of the other
 * commands.
 */
export async function follow(page, { sections, retryOn, onHeading, jsonFiles = [], choose } = {}) {
  const scratch = scratchFolder()
  onTestFinished(scratch.remove)
  let cwd = scratch.path
  const servers = {}
  const printed = []
  let host
  const files = join(realpathSync(scratch.path), 'files')
  const choices = choose?.(files)
  const shell = (command) => run('sh', ['-c', command], { cwd, env })

  async function setUp(command) {
    if (command.startsWith('npm install ')) return install(cwd, command.split(' ').slice(2))
    expect(await shell(command), command).toMatchObject({ code: 0 })
    cwd = join(cwd, /\bcd (\S+)/.exec(command)?.[1] ?? '')
  }

  async function serve(command, says) {
    const script = /[\w-]+\.m?js|hwt-issuer|hwt-mcp/.exec(command)[0]
    await servers[script]?.stop()
    servers[script] = await startServer('sh', ['-c', command], { cwd, env, says })
    onTestFinished(servers[script].stop)
  }

  async function execute(command, stdout) {
    const attempt = async () => {
      const result = await shell(command)
      return !retryOn?.test(result.stdout) && result
    }
    const result = await vi.waitUntil(attempt, { timeout: 120_000, interval: 500 })
    expect(result, command).toEqual({ code: 0, stdout, stderr: '' })
    printed.push(stdout)
  }

  async function type(line, shown) {
    const command = line.slice('$ '.length)
    if (line.startsWith('mcp> ')) printed.push(await host.call(line.slice('mcp> '.length), shown))
    else if (command.includes('OAuthClient')) host = await startExampleHost(command, cwd, choices)
    else if (command.includes('mcp-remote-client'))
      printed.push(await runRemoteClient(command, { cwd, env }, { shown, choices }))
    else if (/^(Ready|http:\S+)\n$/.test(shown)) await serve(command, shown)
    else await execute(command, shown)
  }

  const text = (await withFreePorts(sectionsOf(page, sections))).replaceAll('/tmp/files', files)
  for (const [, heading, language, first, rest] of text.matchAll(HEADING_OR_BLOCK)) {
    const file = () => join(cwd, first.slice('// '.length))
    if (heading) await onHeading?.(heading, host)
    else if (language === 'sh')
      for (const line of `${first}\n${rest}`.trim().split(/(?<!\\)\n/)) await setUp(line)
    else if (language === 'json') writeFileSync(join(cwd, jsonFiles.shift()), `${first}\n${rest}`)
    else if (['ts', 'js', 'jsonc'].includes(language)) writeFileSync(file(), `${first}\n${rest}`)
    else if (language === 'diff') writeFileSync(file(), patch(readFileSync(file(), 'utf8'), rest))
    else if (language === 'console') await type(first, rest)
    else expect(language).toBe('text')
  }
  return { servers, printed: printed.join('') }
}
