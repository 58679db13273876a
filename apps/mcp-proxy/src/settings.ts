// The proxy's config file.
import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, dirname, resolve } from 'node:path'
import { canonicalResource } from '@hwt/http'
import { readPublicFile } from '@hwt/server/documents'
import { checkLists, DOCUMENTS, GUARD_SETTINGS, withFilesLocated } from '@hwt/server/guard/settings'
import { isObject } from '@hwt/server/json'
import { Problem } from '@hwt/server/problem'
import { pathName } from '@hwt/server/secrets'
import { parseSettings, PORT, section, SWITCH, text, url, wholeNumber } from '@hwt/server/settings'
import * as z from 'zod/mini'

const MIB = 2 ** 20
const DAY = 86_400

/** Names and their values. A bad name is told as a fault of the whole object. */
const table = <T extends z.ZodMiniType>(names: RegExp, value: T, what: string) =>
  z.pipe(
    z.custom(
      (given) => isObject(given) && Object.keys(given).every((name) => names.test(name)),
      what,
    ),
    z.record(z.string(), value),
  )

const TEXT = text('text', /^[^\0]*$/)
const OWN_HEADER = /^(?!(x.hwt.*|mcp-.*|accept.*|connection|content-.*|transfer-encoding)$)[\w-]+$/i

const SERVER = section(
  {
    command: z.optional(text('the name or path of a program', /^[^\0]+$/)),
    args: z.optional(z.array(TEXT, 'a list of texts')),
    env: z.optional(table(/^[^=\0]+$/, TEXT, 'an object of variables and their values')),
    cwd: z.optional(TEXT),
    url: z.optional(url('an HTTP URL, such as http://127.0.0.1:3001/mcp', /^https?:\/\//i)),
    headers: z.optional(
      table(
        OWN_HEADER,
        text('printable ASCII', /^[ -~]*$/),
        'an object of headers, with none that the proxy sets itself, such as X-Hwt-* or Mcp-*',
      ),
    ),
    allowRoots: SWITCH,
  },
  'an object with a command or a url',
)

const ROLE = section(
  {
    tools: z.optional(
      z.union(
        [
          z.literal('*'),
          z.array(
            text('the name of a tool; for all tools, write "*" without a list', /^(?!\*$)./s),
          ),
        ],
        'a list of the names of tools, or "*" for all',
      ),
    ),
    resources: SWITCH,
    prompts: SWITCH,
  },
  'an object such as { "tools": ["read_text_file"] }',
)

const LIMITS = section({
  sessions: z.optional(wholeNumber(1, 1e6)),
  sessionsPerRoot: z.optional(wholeNumber(1, 1e6)),
  requestsPerRoot: z._default(wholeNumber(1, 1e6), 128),
  idleSeconds: z._default(wholeNumber(1, DAY), 600),
  callSeconds: z._default(wholeNumber(1, DAY), 300),
  requestBytes: z._default(wholeNumber(1024, 256 * MIB), 4 * MIB),
  resultBytes: z._default(wholeNumber(1024, 256 * MIB), 128 * MIB),
})

export const SETTINGS = section({
  resource: url(
    'the URL that hosts call, such as https://files.example.com/mcp, with no query',
    /^https?:\/\/[^?#"\s]+$/i,
  ),
  server: SERVER,
  roles: table(
    /^(?!__proto__$)[!#-[\]-~]+$/,
    ROLE,
    'an object of roles, whose names are ASCII with no space or quote',
  ).check(z.refine((roles) => Object.keys(roles).length > 0, 'an object with one role or more')),
  ...GUARD_SETTINGS,
  authorizationServers: GUARD_SETTINGS.roots,
  allowedOrigins: z._default(
    z.array(
      text(
        'an origin with no path, such as https://app.example.com',
        /^[a-z][\w+.-]*:\/\/[^/?#\s*]+$/,
      ),
      'a list of origins',
    ),
    [],
  ),
  limits: z.prefault(LIMITS, {}),
  port: z._default(PORT, 8790),
})

export interface Command {
  command: string
  args: string[]
  env: Record<string, string>
  cwd: string
}

export interface Remote {
  url: string
  headers?: Record<string, string>
}

/** What a program needs to start. The rest of our environment may hold our own secrets. */
const INHERITED = ['HOME', 'LANG', 'LOGNAME', 'PATH', 'SHELL', 'TERM', 'TMPDIR', 'USER']

function canUse(path: string, kind: 'isFile' | 'isDirectory'): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path)[kind]()
  } catch {
    return false
  }
}

function serverOf(server: z.infer<typeof SERVER>, file: string): Command | Remote {
  const { command, url, headers, args = [] } = server
  function refuse(why: string): never {
    throw new Problem(`${pathName(file)}: ${why}`)
  }
  const others = url ? (['command', 'args', 'env', 'cwd'] as const) : (['headers'] as const)
  const stray = others.find((name) => server[name] !== undefined)
  if (stray) refuse(`server.${stray} ${url ? 'cannot go with' : 'needs'} server.url`)
  if (url) return { url, headers }
  if (!command) refuse('server must have a command or a url')

  const inherited = Object.entries(process.env).filter(([name]) => INHERITED.includes(name))
  const env = { ...Object.fromEntries(inherited), ...server.env } as Command['env']
  const cwd = resolve(dirname(file), server.cwd ?? '.')
  if (!canUse(cwd, 'isDirectory')) refuse('server.cwd must be a folder that exists')
  const folders = command.includes('/') ? ['.'] : (env.PATH ?? '/usr/bin:/bin').split(delimiter)
  if (!folders.some((folder) => canUse(resolve(cwd, folder, command), 'isFile'))) {
    refuse(
      "server.command must be a program that can be run; a path counts from server.cwd or the config's folder, and its arguments go in server.args",
    )
  }
  return { command, args, env, cwd }
}

export interface Flags {
  config: string
  port?: string
  host?: string
}

export async function readSettings({ config, ...flags }: Flags) {
  const content = await readPublicFile(config)
  const data = parseSettings(SETTINGS, content, { file: config, flags, documents: DOCUMENTS })
  const named = data.roots ?? data.issuers.map(({ issuer }) => issuer)
  if (!named.length) throw new Problem(`${pathName(config)}: issuers must list one issuer or more`)
  const server = serverOf(data.server, config)
  // A process costs far more than a session's id.
  const [sessions, sessionsPerRoot] = 'url' in server ? [10_000, 100] : [100, 10]
  const settings = {
    ...data,
    server,
    allowRoots: data.server.allowRoots,
    audience: [...new Set([data.resource, canonicalResource(data.resource)])],
    authorizationServers: data.authorizationServers ?? named,
    revocationLists: data.revocationLists ?? true,
    limits: { sessions, sessionsPerRoot, ...data.limits },
  }
  checkLists(settings)
  return withFilesLocated(settings, config)
}

export type Settings = Awaited<ReturnType<typeof readSettings>>
export type Limits = Settings['limits']
