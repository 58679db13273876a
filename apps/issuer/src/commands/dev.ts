import { randomBytes } from 'node:crypto'
import { isObject, readObject } from '@hwt/server/json'
import { runServer } from '@hwt/server/listen'
import { Problem } from '@hwt/server/problem'
import { Option, type Command } from 'commander'
import { isSecureUrl, ROLE_NAME } from '../settings/fields.js'
import { IN_MEMORY, readSettings } from '../settings/settings.js'
import { start } from './serve.js'

interface Flags {
  config?: string
  resource?: string[]
  onward?: string[]
  role?: string[]
  port: string
}

const each = (value: string, earlier: string[] = []) => [...new Set([...earlier, value])]

function checkFlags({ config, resource = [], onward = [], role = [], port }: Flags): void {
  if (config === undefined && !resource.length) throw new Problem('give --resource or --config')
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

function resourcesOfFlags({ resource = [], onward, role = ['reader', 'writer'] }: Flags) {
  const described = Object.fromEntries(role.map((name) => [name, `Use the role “${name}”`]))
  return resource.map((id) => ({ id, roles: described, onward, subagents: !onward }))
}

/** The rest of the config is not read. Without its workloads, a service that one runs passes nothing on. */
async function resourcesOfConfig(file: string): Promise<unknown> {
  const { resources } = await readObject(file)
  if (!Array.isArray(resources)) return resources
  return resources.map((one: unknown) =>
    isObject(one) && one.runBy ? { ...one, runBy: undefined, onward: undefined } : one,
  )
}

async function run(flags: Flags): Promise<void> {
  checkFlags(flags)
  const { config: file, port } = flags
  const origin = `http://127.0.0.1:${port}`
  const content = {
    issuer: origin,
    port: Number(port),
    database: IN_MEMORY,
    secret: randomBytes(32).toString('hex'),
    // Short, so that a revocation, and the new key after a restart, show at once.
    revocationMaxAge: '2s',
    keys: { maxAge: '2s' },
    limits: { registrationsPerHour: 1000 },
    allowLoopbackClients: true,
    resources: file === undefined ? resourcesOfFlags(flags) : await resourcesOfConfig(file),
  }
  const { resources } = readSettings(content, { file })
  const roles = [...new Set(resources.flatMap((resource) => Object.keys(resource.roles)))]
  const users = [
    { name: 'alice', roles },
    { name: 'bob', roles: roles.slice(0, 1) },
    { name: 'carol', roles: [] },
  ]
  const login = {
    issuer: origin,
    roles: users
      .filter((user) => user.roles.length)
      .map((user) => ({ when: { sub: user.name }, give: user.roles })),
  }
  const settings = readSettings({ ...content, login }, { file })
  const { devFlow } = await import('../code-flow.js')
  const read = () => Promise.resolve({ settings, createFlow: devFlow(users) })
  // It has no config to read again, so it ends with its terminal.
  const reload = () => void process.kill(process.pid, 'SIGTERM')
  await runServer(async () => ({ ...(await start(read)), reload }))
}

export function dev(program: Command): void {
  program
    .command('dev')
    .description(
      'run an issuer with test users on loopback, which needs no config and keeps nothing',
    )
    .addOption(
      new Option(
        '--config <FILE>',
        'take the resources and their tasks from this config',
      ).conflicts(['resource', 'role', 'onward']),
    )
    .option('--resource <URL>', 'a service to give tokens for; repeat it for more', each)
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
