// Puts the proxy together. Sessions outlive a reload, and each request is judged by the newest settings.
import { isDeepStrictEqual } from 'node:util'
import { mcpScreen } from '@hwt/http/mcp'
import type { Verifier } from '@hwt/hwtr'
import { createMetrics } from '@hwt/server/guard/metrics'
import { startGuard } from '@hwt/server/guard/server'
import { log } from '@hwt/server/log'
import { createWatch } from './host/callers.js'
import { endpoint } from './host/endpoint.js'
import { createSessions } from './host/sessions.js'
import { createReport } from './report.js'
import { stopProcesses } from './server/process.js'
import { createUpstream, type Upstream } from './server/upstream.js'
import type { Settings } from './settings.js'
import { missingTools } from './tools.js'

/** The proxy does not wait for this, since a server may start later than it does. */
async function checkRoles(upstream: Upstream, { roles }: Settings): Promise<void> {
  try {
    const tools = await upstream.listTools()
    for (const missing of missingTools(tools, roles)) log('tool_missing', missing)
    log('server_checked', { tools: tools.length })
  } catch (error) {
    log('server_not_checked', { error: (error as Error).message })
  }
}

export async function startProxy(readSettings: () => Promise<Settings>) {
  const metrics = createMetrics()
  const watch = createWatch((): Verifier => guard.current().trusting.verifier)
  const sessions = createSessions(watch)
  const report = createReport(metrics, sessions.count)
  const open = new Map<string, number>()
  let last: { settings: Settings; upstream: Upstream } | undefined
  let checked: Promise<void> | undefined

  const guard = await startGuard(readSettings, metrics, (settings, checks) => {
    const { roles, allowRoots, limits } = settings
    const same = (...names: (keyof Settings)[]) =>
      names.every((name) => isDeepStrictEqual(settings[name], last?.settings[name]))
    const upstream = last && same('server', 'limits') ? last.upstream : createUpstream(settings)
    const screen = mcpScreen({ roles, allowRoots })
    const route = endpoint(
      settings,
      checks,
      { screen, upstream, limits, sessions, watch, report },
      open,
    )
    if (!same('server', 'roles')) checked = checked?.then(() => checkRoles(upstream, settings))
    last = { settings, upstream }
    return route
  })
  // Only now, so that a start that fails has started no process.
  checked = last && checkRoles(last.upstream, last.settings)

  async function close() {
    watch.close()
    await guard.close()
    await sessions.close()
    await stopProcesses()
  }
  return { ...guard, url: guard.url + new URL(guard.current().settings.resource).pathname, close }
}
