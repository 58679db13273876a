#!/usr/bin/env node
import { visible, word } from '@hwt/server/escape'
import { runServer } from '@hwt/server/listen'
import { EXIT, Problem, toProblem } from '@hwt/server/problem'
import { conceal } from '@hwt/server/secrets'
import { Command, CommanderError } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { startProxy } from './proxy.js'
import { ServerFault } from './server/connection.js'
import { createUpstream } from './server/upstream.js'
import { readSettings, type Flags } from './settings.js'
import { missingTools, rolesReaching } from './tools.js'

const HELP = `
Examples:
  hwt-mcp tools --config mcp.json
  hwt-mcp serve --config mcp.json

Exit status:
  0  success
  1  the server did not list its tools, or lacks one that a role lists
  2  wrong use, or a wrong config`

const printTo = (stream: NodeJS.WriteStream, line: string) => stream.write(`${visible(line)}\n`)

async function printTools(flags: Flags): Promise<void> {
  const settings = await readSettings(flags)
  const tools = await createUpstream(settings).listTools()
  const width = Math.max(...tools.map((tool) => word(tool).length))
  for (const tool of tools) {
    const roles = rolesReaching(tool, settings.roles).join(', ') || '(no role)'
    printTo(process.stdout, `${word(tool).padEnd(width)}  ${roles}`)
  }
  for (const { role, tool } of missingTools(tools, settings.roles)) {
    printTo(
      process.stderr,
      `error: roles.${role}.tools lists ${word(tool)}, which the server lacks`,
    )
    process.exitCode = EXIT.refused
  }
}

const args = process.argv.slice(2)
const program = new Command('hwt-mcp')
  .description('Put an MCP server behind a token, tool by tool.')
  .version(manifest.version)
  .addHelpText('after', HELP)
  .showHelpAfterError('Add --help for the options.')
  .configureOutput({ outputError: (text, write) => write(conceal(text, args)) })
  .exitOverride()

const command = (name: string, description: string) =>
  program
    .command(name)
    .description(description)
    .requiredOption('--config <FILE>', 'the settings, as JSON')

command('serve', 'run the proxy, and print its URL when it is ready')
  .option('--port <N>', '0 picks a free one (default: 8790)')
  .option('--host <H>', 'the address to listen on (default: 127.0.0.1)')
  .action((flags: Flags) => runServer(() => startProxy(() => readSettings(flags))))
command('tools', "list the server's tools, and the roles that reach each").action(printTools)

// A reader that has gone, as `head` does, is no failure.
process.stdout.on('error', () => undefined)

try {
  await program.parseAsync(args, { from: 'user' })
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT.wrongUse
  else {
    const isServer = error instanceof ServerFault
    const { message, hint, exitCode } = isServer
      ? new Problem(error.message, undefined, EXIT.refused)
      : toProblem(error)
    printTo(process.stderr, `error: ${message}`)
    if (hint) printTo(process.stderr, hint)
    process.exitCode = exitCode
  }
}
