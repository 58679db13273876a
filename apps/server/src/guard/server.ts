// A server that checks tokens: its setup, its monitoring routes, and its socket.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { listen } from '../listen.js'
import type { Metrics } from './metrics.js'
import { reloadingSetup } from './reload.js'
import type { GuardSettings } from './settings.js'
import type { Build } from './setup.js'

export type Route = (
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
) => Promise<void>

/** `build` gives the route for every path but `/healthz` and `/metrics`, anew at each reload. */
export async function startGuard<Settings extends GuardSettings>(
  readSettings: () => Promise<Settings>,
  metrics: Metrics,
  build: Build<Settings, Route>,
) {
  const { current, reload } = await reloadingSetup(readSettings, metrics, build)

  function answer(request: IncomingMessage, response: ServerResponse) {
    const [path = ''] = request.url?.split('?', 1) ?? []
    if (path === '/healthz') response.setHeader('Content-Type', 'text/plain').end('ok\n')
    else if (path === '/metrics') metrics.serve(response)
    else
      current()
        .built(request, response, path)
        .catch(() => response.destroy())
  }

  const listening = await listen(answer, current().settings).catch((error: unknown) => {
    current().redis?.close()
    throw error
  })
  return { ...listening, current, reload }
}
