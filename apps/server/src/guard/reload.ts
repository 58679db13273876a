// When a server takes up new settings: on request, and when a key file changes.
import { stat } from 'node:fs/promises'
import { setTimeout } from 'node:timers/promises'
import { log } from '../log.js'
import { toProblem } from '../problem.js'
import type { Metrics } from './metrics.js'
import type { GuardSettings } from './settings.js'
import { setupMaker, type Build } from './setup.js'

const LOOK_EVERY_MS = 1000

/** `stat` follows links, so this sees Kubernetes swap a folder, which a watch on the file misses. */
async function versionOf(path: string): Promise<string> {
  const file = await stat(path).catch(() => undefined)
  return file?.isFile() ? [file.ino, file.size, file.mtimeMs, file.ctimeMs].join() : ''
}

async function keyFileVersions({ issuers }: GuardSettings): Promise<string> {
  const sources = issuers.flatMap(({ jwks, metadata }) => [jwks, metadata])
  const paths = sources.filter((source) => typeof source === 'string')
  return (await Promise.all(paths.map(versionOf))).join(' ')
}

/** Throws if the first settings are refused. Later ones that are refused change nothing. */
export async function reloadingSetup<Settings extends GuardSettings, Built>(
  readSettings: () => Promise<Settings>,
  metrics: Metrics,
  build: Build<Settings, Built>,
) {
  const makeSetup = await setupMaker(metrics, build)
  const first = await readSettings()
  // Always taken before the files are read, so that no change falls between the two.
  let seen = await keyFileVersions(first)
  let setup = await makeSetup(first)
  let wake = new AbortController()

  async function reloadConfig() {
    const settings = await readSettings()
    const versions = await keyFileVersions(settings)
    setup = await makeSetup(settings, setup)
    seen = versions
    if (settings.host !== first.host || settings.port !== first.port) {
      log('restart_needed', { error: 'host and port change only at a restart' })
    }
  }

  /** The config file is not read, since somebody may be in the middle of editing it. */
  async function reloadKeyFiles() {
    setup = await makeSetup(setup.settings, setup)
  }

  async function attempt(trigger: string, reload: () => Promise<void>) {
    try {
      await reload()
      metrics.countReload('ok')
      log('reloaded', { trigger })
    } catch (error) {
      metrics.countReload('failed')
      log('reload_failed', { trigger, error: toProblem(error).message })
    }
  }

  /** One loop does both kinds, so that two reloads never overlap and none queues up. */
  async function watch() {
    for (;;) {
      const pause = { ref: false, signal: wake.signal }
      await setTimeout(LOOK_EVERY_MS, undefined, pause).catch(() => undefined)
      if (wake.signal.aborted) {
        wake = new AbortController()
        await attempt('signal', reloadConfig)
      }
      const versions = await keyFileVersions(setup.settings)
      if (versions === seen) continue
      seen = versions
      await attempt('file', reloadKeyFiles)
    }
  }
  void watch()

  return {
    current: () => setup,
    reload: () => wake.abort(),
  }
}
