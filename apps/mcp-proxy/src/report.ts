// The proxy's log lines and metrics. Neither holds the value of an argument or of a result.
import type { AuthenticateFailure } from '@hwt/http'
import type { McpMessage } from '@hwt/http/mcp'
import { chainOf, type Link } from '@hwt/hwtr'
import type { Metrics } from '@hwt/server/guard/metrics'
import { log, withoutTokens } from '@hwt/server/log'
import { Counter, Gauge, Histogram } from 'prom-client'
import type { Caller } from './host/callers.js'
import type { Outcome } from './host/reply.js'
import { nameOf } from './protocol.js'

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300]

const linksOf = (chain?: readonly Link[]) => chain?.map(({ iss, sub, tid }) => ({ iss, sub, tid }))
const short = (text: unknown) =>
  typeof text === 'string' ? withoutTokens(text.slice(0, 300)) : undefined

export function createReport(metrics: Metrics, countSessions: () => number) {
  const { registers } = metrics
  const calls = new Counter({
    name: 'hwt_mcp_calls_total',
    help: 'Calls of tools, by outcome.',
    labelNames: ['outcome'],
    registers,
  })
  const duration = new Histogram({
    name: 'hwt_mcp_call_duration_seconds',
    help: 'The time from a call of a tool to its answer.',
    buckets: SECONDS,
    registers,
  })
  new Gauge({
    name: 'hwt_mcp_sessions',
    help: 'Open sessions. With a command as the server, each is a process.',
    registers,
    collect() {
      this.set(countSessions())
    },
  })

  return {
    acceptedToken: (start: number) => metrics.countAnswer('ok', (performance.now() - start) / 1000),

    refusedToken({ status, code, error, chain }: AuthenticateFailure) {
      metrics.countAnswer(code)
      log('refused', { status, code, error: withoutTokens(error), chain: linksOf(chain) })
    },

    request(
      { claims }: Caller,
      message: McpMessage | undefined,
      { outcome, why, start }: { outcome: Outcome; why?: string; start: number },
    ) {
      const ms = performance.now() - start
      const isCall = message?.method === 'tools/call'
      if (isCall) {
        calls.inc({ outcome })
        duration.observe(ms / 1000)
      }
      log(isCall ? 'call' : 'request', {
        ...(isCall ? { tool: short(nameOf(message)) } : { method: short(message?.method) }),
        outcome,
        error: short(why),
        ms: Math.round(ms * 10) / 10,
        chain: linksOf(chainOf(claims)),
      })
    },
  }
}

export type Report = ReturnType<typeof createReport>
