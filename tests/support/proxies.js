// The real nginx, Caddy and Traefik, with the configs of docs/guides/gateway.md and other addresses.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { send } from './gateway.js'
import { pageNamed, read } from './manual.js'
import { findProgram, scratchFolder, startServer } from './processes.js'
import { freePort } from './servers.js'

/** A page's blocks in one language, in their order. */
export function documented(language, name = 'gateway') {
  const page = read(pageNamed(name))
  const blocks = page.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))
  return [...blocks].map(([, block]) => block)
}

/** `options` has the ports `gateway`, `upstream`, and perhaps `port` and a `second` gateway. */
async function start(program, options, write) {
  const { gateway, second, upstream, port = await freePort(), edit = (same) => same } = options
  const { path: folder, remove } = scratchFolder()
  const file = join(folder, 'config.yml')
  const { config, args } = write({ port, folder, file })
  const ports = { 8787: gateway, 8788: second, 3000: upstream }
  const moved = edit(config).replace(/(?<=127\.0\.0\.1:)(8787|8788|3000)\b/g, (old) => ports[old])
  writeFileSync(file, moved)
  const env = { HOME: folder, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder }
  const server = await startServer(findProgram(program), args, { port, env })
  return { port, output: server.output, stop: () => server.stop().then(remove) }
}

const TEMP_PATHS = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']

export function startNginx(options) {
  const [main, forMcp, forTwo] = documented('nginx')
  const site = main
    .replace(/^upstream[^}]*\}/, (one) => (options.second ? forTwo : one))
    .replace(/^server \{/m, (opening) => opening + (options.mcp ? forMcp : ''))
  return startNginxWith(site, options)
}

/** `site` is what goes in the `http` block, and listens on 8080. */
export function startNginxWith(site, options) {
  return start('nginx', options, ({ port, folder, file }) => ({
    args: ['-p', folder, '-c', file, '-e', 'stderr'],
    config: `daemon off; master_process off; pid nginx.pid; events {}
      http {
        access_log off;
        ${TEMP_PATHS.map((name) => `${name}_temp_path ${name};`).join(' ')}
        ${site.replace('listen 8080', `listen 127.0.0.1:${port}`)}
      }`,
  }))
}

const CADDY_OPTIONS = '{\n\tadmin off\n\tauto_https off\n\tdefault_bind 127.0.0.1\n}\n'

export function startCaddy(options) {
  const [main, forMcp] = documented('caddyfile')
  return start('caddy', options, ({ port, file }) => ({
    args: ['run', '--adapter', 'caddyfile', '--config', file],
    config:
      CADDY_OPTIONS + main.replace(/^:8080 \{\n/m, `:${port} {\n${options.mcp ? forMcp : ''}`),
  }))
}

export async function startTraefik(options) {
  const [main, forMcp] = documented('yaml')
  let config = main
  for (const section of options.mcp ? forMcp.split(/^(?=\w)/m) : []) {
    const indented = section.replace(/^(?=.)/gm, '  ')
    config = config.replace(/.*\n/.exec(indented)[0], () => indented)
  }
  const proxy = await start('traefik', options, ({ port, file }) => ({
    config,
    args: [
      `--providers.file.filename=${file}`,
      `--entryPoints.web.address=127.0.0.1:${port}`,
      '--global.checkNewVersion=false',
      '--global.sendAnonymousUsage=false',
    ],
  }))
  // It listens before it has read its routes.
  for (let tries = 0; (await send(proxy.port, '/')).status === 404; tries++) {
    if (tries === 600) await proxy.stop().then(() => Promise.reject(new Error(proxy.output.stdout)))
    await setTimeout(50)
  }
  return proxy
}

export const PROXIES = [
  { name: 'nginx', start: startNginx, gatewayDown: 503 },
  { name: 'Caddy', start: startCaddy, gatewayDown: 502 },
  { name: 'Traefik', start: startTraefik, gatewayDown: 500 },
]
