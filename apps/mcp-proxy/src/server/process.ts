// Starts a server's process, and sees to it that nothing of it outlives its session, or us.
import { spawn } from 'node:child_process'
import type { Readable, Writable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { log, withoutTokens } from '@hwt/server/log'
import { systemCause } from '@hwt/server/problem'
import type { Command } from '../settings.js'
import { GRACE_MS, signalGroup } from './group.js'

/** The build puts every module in one folder. */
const REAPER = fileURLToPath(new URL('reaper.js', import.meta.url))
const STDERR_KEPT = 2000

export interface ServerProcess {
  input: Writable
  output: Readable
  /** Says how it ended. */
  ended: Promise<string>
  stop(): Promise<unknown>
}

const running = new Map<number, ServerProcess>()
const ignore = () => undefined
let reaper: Writable | undefined

function startReaper(): Writable | undefined {
  const child = spawn(process.execPath, [REAPER], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: {},
  })
  child.on('error', ignore).on('close', () => {
    log('reaper_ended')
    reaper = undefined
    setTimeout(tellReaper, GRACE_MS).unref()
  })
  if (!child.pid) return undefined
  child.unref()
  return child.stdin.on('error', ignore)
}

function tellReaper(): void {
  reaper ??= startReaper()
  reaper?.write(`${JSON.stringify([...running.keys()])}\n`)
}

/** Throws if the system cannot start it. */
export function startProcess({ command, args, env, cwd }: Command): ServerProcess {
  reaper ??= startReaper()
  // A group of its own lets us end its children too.
  const child = spawn(command, args, { env, cwd, detached: true })
  child.on('error', (error) => log('server_failed', { error: systemCause(error) }))
  const { pid } = child
  if (!pid) throw new Error(`no process for ${command}`)

  const timers: NodeJS.Timeout[] = []
  let stderr = ''
  child.stdin.on('error', ignore)
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    stderr = (stderr + text).slice(-STDERR_KEPT)
  })

  const ended = new Promise<string>((resolve) => {
    child.on('exit', (code, signal) => {
      signalGroup(pid, 'SIGKILL')
      running.delete(pid)
      tellReaper()
      const how = signal ?? `status ${String(code)}`
      if (!timers.length || code) log('server_ended', { how, stderr: withoutTokens(stderr) })
      timers.forEach(clearTimeout)
      child.stderr.destroy()
      resolve(how)
    })
  })

  const stop = () => {
    if (running.has(pid) && !timers.length) {
      child.stdin.end()
      timers.push(setTimeout(signalGroup, GRACE_MS, pid, 'SIGTERM'))
      timers.push(setTimeout(signalGroup, 2 * GRACE_MS, pid, 'SIGKILL'))
    }
    return ended
  }

  const started = { input: child.stdin, output: child.stdout, ended, stop }
  running.set(pid, started)
  tellReaper()
  return started
}

export const stopProcesses = (): Promise<unknown> =>
  Promise.all([...running.values()].map((one) => one.stop()))
