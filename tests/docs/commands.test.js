// The commands and flags that the pages name, against each program's own help.
import { expect, test } from 'vitest'
import {
  codeIn,
  namesIn,
  pageNamed,
  pages,
  read,
  tablesIn,
  withoutBlocks,
} from '@hwt/test-support/manual'
import { ROOT, run } from '@hwt/test-support/processes'

const PROGRAMS = { hwt: 'cli', 'hwt-issuer': 'issuer', 'hwt-mcp': 'mcp-proxy' }

const helps = {}
async function helpOf(words) {
  const [program, ...command] = words
  const args = [`${ROOT}apps/${PROGRAMS[program]}/dist/main.js`, ...command, '--help']
  const { stdout } = await (helps[words] ??= run(process.execPath, args))
  const under = (title) => stdout.split('\n\n').find((part) => part.startsWith(title)) ?? ''
  const commands = under('Commands:').match(/(?<=^ {2})(?!help\b)\w+/gm) ?? []
  return { commands, flags: flagsIn(under('Options:')) }
}

const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? []

/** The words of a command line that its program does not know. */
async function unknownIn(line) {
  const [program, ...rest] = line.split(/\s+/)
  const words = [program]
  let help = await helpOf(words)
  for (const word of rest) {
    if (!help.commands.length || !/^[a-z]/.test(word)) break
    if (!help.commands.includes(word)) return [word]
    words.push(word)
    help = await helpOf(words)
  }
  return flagsIn(line).filter((flag) => flag !== '--help' && !help.flags.includes(flag))
}

/** Those in blocks, in backticks, and in the first column of the issuer's tables of commands. */
function commandLinesIn(page) {
  const text = read(page)
  const blocks = text.match(/^```(sh|console)\n[^]*?^```/gm) ?? []
  const lines = blocks.flatMap((block) => block.replaceAll('\\\n', '').split(/\n|&&|\||#/))
  const rows = tablesIn(text)
    .filter(({ head }) => page.includes('issuer') && head[0] === 'Command')
    .flatMap((table) =>
      namesIn(table).map((name) => name.replace(/^(hwt-issuer )?/, 'hwt-issuer ')),
    )
  // The messages of `Hwtr` begin with "hwt" too.
  const inline = codeIn(withoutBlocks(text)).filter(
    (one) => !/^hwt (expired|invalid|unknown)/.test(one),
  )
  return [...lines, ...inline, ...rows].flatMap(
    (line) => /^\s*(?:\$ )?(?:npx )?(hwt(?:-issuer|-mcp)? [^]*)/.exec(line)?.[1] ?? [],
  )
}

const withCommands = pages.filter((page) => commandLinesIn(page).length)

test.each(withCommands)('the commands and flags in %s exist', async (page) => {
  for (const line of commandLinesIn(page)) expect.soft(await unknownIn(line), line).toEqual([])
})

test('the table of commands has each command of hwt', async () => {
  const [table] = tablesIn(read(pageNamed('cli')))
  expect(namesIn(table).sort()).toEqual((await helpOf(['hwt'])).commands.sort())
})

test.each(['hwt-issuer', 'hwt-mcp'])('the manual shows each command of %s', async (program) => {
  const lines = pages.flatMap(commandLinesIn)
  const isMissing = (command) => !lines.some((line) => line.startsWith(`${program} ${command}`))
  expect((await helpOf([program])).commands.filter(isMissing)).toEqual([])
})

const gatewayTable = (title) =>
  tablesIn(read(pageNamed('gateway'))).find(({ head }) => head[0] === title)

test("the gateway's table of settings has each flag of hwt serve", async () => {
  const { flags } = await helpOf(['hwt', 'serve'])
  const listed = [...namesIn(gatewayTable('Setting'), 1), '--aud', '--config', '--help']
  expect(new Set(listed)).toEqual(new Set(flags))
})

test("the gateway's table of metrics has each metric", () => {
  const source = ['metrics', 'guard/metrics'].map((file) => read(`apps/server/src/${file}.ts`))
  const metrics = source.join().match(/(?<=name: ')hwt_\w+/g)
  expect(namesIn(gatewayTable('Metric')).sort()).toEqual(metrics.sort())
})
