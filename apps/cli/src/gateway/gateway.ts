import { protectedResource } from '@hwt/http'
import { createMetrics } from '@hwt/server/guard/metrics'
import { startGuard } from '@hwt/server/guard/server'
import { sendError } from '@hwt/server/listen'
import { authRoute } from './auth.js'
import { readQuestion } from './question.js'
import { requestIdentities } from './repeats.js'
import type { Settings } from './settings.js'

export function startGateway(readSettings: () => Promise<Settings>) {
  const metrics = createMetrics()
  // This outlives a reload, which would otherwise turn nginx's second question into a replay.
  const identityOf = requestIdentities()

  return startGuard(readSettings, metrics, (settings, checks) => {
    const resource = settings.protectedResource && protectedResource(settings.protectedResource)
    const auth = authRoute(settings, { ...checks, protectedResource: resource, identityOf })

    return async (request, response, path) => {
      const question = readQuestion(request, path)
      if (question) {
        const start = performance.now()
        const code = await auth(question, request, response)
        metrics.countAnswer(code, (performance.now() - start) / 1000)
        return
      }
      const answer = resource?.metadata(request.method ?? '', path)
      if (answer) response.writeHead(answer.status, answer.headers).end(answer.body)
      else sendError(response, 404, 'not_found')
    }
  })
}
