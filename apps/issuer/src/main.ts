#!/usr/bin/env node
import { createRequire } from 'node:module'
import { visible } from '@hwt/server/escape'
import { EXIT, Problem, systemCause, systemCode, toProblem } from '@hwt/server/problem'
import { conceal } from '@hwt/server/secrets'
import { Command, CommanderError } from 'commander'
import { check } from './commands/check.js'
import { dev } from './commands/dev.js'
import { keys } from './commands/keys.js'
import { lists } from './commands/lists.js'
import { revocations } from './commands/revoke.js'
import { serve } from './commands/serve.js'
import { Unavailable } from './errors.js'

const HELP = `
Examples:
  hwt-issuer dev --resource http://127.0.0.1:3000/mcp
  hwt-issuer check --config issuer.json
  hwt-issuer serve --config issuer.json
  hwt-issuer audit --user 4503 --since 24h --config issuer.json
  hwt-issuer revoke --agent svc:reports --config issuer.json

Exit status:
  0  success
  1  the database failed, check found a fault, or there is no such grant
  2  wrong use, or a wrong config`

const { version } = createRequire(import.meta.url)('../package.json') as { version: string }

function exitWith({ message, hint, exitCode }: Problem): void {
  const lines = [`error: ${message}`, ...(hint ? [hint] : [])].map(visible)
  // A server that fails to start may have a port or a connection open.
  process.stderr.write(`${lines.join('\n')}\n`, () => process.exit(exitCode))
}

const asProblem = (error: unknown) =>
  error instanceof Unavailable
    ? new Problem(error.message, undefined, EXIT.refused)
    : toProblem(error)

// A reader that has gone, as `head` does, is no failure.
process.stdout.on('error', (error) => {
  if (systemCode(error) !== 'EPIPE')
    exitWith(new Problem(`cannot write to standard output: ${systemCause(error)}`))
})
process.stderr.on('error', () => undefined)

const program = new Command('hwt-issuer')
  .description("Turn a login or a workload's JWT into a Hash Web Token.")
  .version(version)
  .addHelpText('after', HELP)
  .showHelpAfterError('Add --help for the options.')
  .configureOutput({ outputError: (text, write) => write(conceal(text, process.argv)) })
  .exitOverride()

for (const add of [dev, check, serve, lists, revocations, keys]) add(program)

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT.wrongUse
  else if (systemCode(error) !== 'EPIPE') exitWith(asProblem(error))
})
