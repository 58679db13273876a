import { randomBytes } from 'node:crypto'
import { Problem } from '@hwt/server/problem'
import type { Command } from 'commander'
import { isSecureUrl, ROLE_NAME } from '../settings/fields.js'
import { IN_MEMORY, readSettings } from '../settings/settings.js'
import { start } from './serve.js'

interface Flags {
  resource: string[]
  onward?: string[]
  role?: string[]
  port: string
}

const each = (value: string, earlier: string[] = []) => [...new Set([...earlier, value])]

function checkFlags({ resource, onward = [], role = [], port }: Flags): void {
  for (const [flag, urls] of Object.entries({ resource, onward })) {
    if (urls.every(isSecureUrl)) continue
    throw new Problem(`--${flag} must be an https:// URL, or an http:// URL on loopback`)
  }
  if (!role.every((name) => ROLE_NAME.test(name))) {
    throw new Problem('--role must be a name in ASCII, with no space, quote or backslash')
  }
  if (!/^[1-9]\d{0,4}$/.test(port) || Number(port) > 65_535) {
    throw new Problem('--port must be from 1 to 65535')
  }
}

async function run(flags: Flags): Promise<void> {
  checkFlags(flags)
  const { resource, onward, role: roles = ['reader', 'writer'], port } = flags
  const users = [
    { name: 'alice', roles },
    { name: 'bob', roles: roles.slice(0, 1) },
    { name: 'carol', roles: [] },
  ]
  const origin = `http://127.0.0.1:${port}`
  const described = Object.fromEntries(roles.map((name) => [name, `Use the role “${name}”`]))
  const settings = readSettings({
    issuer: origin,
    port: Number(port),
    database: IN_MEMORY,
    secret: randomBytes(32).toString('hex'),
    // Short, so that a revocation, and the new key after a restart, show at once.
    revocationMaxAge: '2s',
    keys: { maxAge: '2s' },
    limits: { registrationsPerHour: 1000 },
    allowLoopbackClients: true,
    login: {
      issuer: origin,
      roles: users
        .filter((user) => user.roles.length)
        .map((user) => ({ when: { sub: user.name }, give: user.roles })),
    },
    resources: resource.map((id) => ({ id, roles: described, onward })),
  })
  const { devFlow } = await import('../code-flow.js')
  await start({ settings, createFlow: devFlow(users) })
}

export function dev(program: Command): void {
  program
    .command('dev')
    .description(
      'run an issuer with test users on loopback, which needs no config and keeps nothing',
    )
    .requiredOption('--resource <URL>', 'a service to give tokens for; repeat it for more', each)
    .option(
      '--role <NAME>',
      'a role of those services; repeat it for more (default: reader and writer)',
      each,
    )
    .option(
      '--onward <URL>',
      'a service that those may pass their rights on to; repeat it for more',
      each,
    )
    .option('--port <PORT>', 'listen on this port of 127.0.0.1', '8700')
    .action(run)
}
